// Where the threads that solve meet the Python threads that wait for them. A solving thread never runs
// Python: it posts its call of a context's function here, and a waiting thread answers. So the function runs
// on the thread that asked the query, as a database connection demands.
#pragma once

#include <unistd.h>
#include <mcssolve/system.hpp>

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace mcssolve::python {

struct Call {
  std::uint64_t number = 0;
  std::size_t function = 0;
  BeliefSet heads;
};

/// Passes through the library in place of what the function raised, which Python keeps under this number.
struct CallFailed : std::exception {
  explicit CallFailed(std::uint64_t call) : number(call) {}
  std::uint64_t number;
};

/// One for each system. The library does not tell for which query it calls, so any waiting thread may answer.
class Channel {
 public:
  /// Waits for the answer. Throws `CallFailed` if there is none, or if all jobs have been abandoned.
  std::vector<BeliefSet> call(std::size_t function, const BeliefSet& heads);
  /// Without belief sets, the call fails.
  void answer(std::uint64_t number, std::optional<std::vector<BeliefSet>> accepted);

 private:
  friend class Job;

  struct Posted {
    Call call;
    std::thread::id taken_by{};
    bool is_answered = false;
    std::optional<std::vector<BeliefSet>> accepted{};
  };

  /// Gives this thread a call to answer; the mutex must be held. It may be one that the thread has taken
  /// before, since Ctrl-C may have kept it from answering.
  std::optional<Call> take_call();
  /// The child of a fork has none of the parent's jobs, so this starts afresh there. Throws `UsageError` if
  /// one of them may have held a lock of the system, which nothing will release.
  void recover_from_fork();

  std::mutex mutex_;  // also guards the jobs
  std::condition_variable changed_;
  std::map<std::uint64_t, Posted*> posted_;
  std::uint64_t calls_ = 0;
  std::size_t live_jobs_ = 0;  // neither finished nor abandoned

  pid_t process_ = getpid();
  std::size_t working_jobs_ = 0;   // neither finished nor waiting for their results to be wanted
  std::size_t starting_jobs_ = 0;  // neither finished nor with a first result, so they may be grounding
};

}  // namespace mcssolve::python
