#include "language/source/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/stop.hpp"
#include "language/source/encoding.hpp"

namespace mcssolve::source {
namespace {

constexpr int poll_milliseconds = 50;
constexpr std::size_t smallest_read = std::size_t{1} << 16U;
constexpr std::size_t largest_read = std::size_t{1} << 24U;

[[noreturn]] void fail(int error) { throw std::system_error(error, std::generic_category()); }

class Descriptor {
 public:
  /// Without O_NONBLOCK, opening a named pipe would wait for a writer and miss a stop.
  explicit Descriptor(const std::filesystem::path& path)
      : owned_(path != "-"),
        number_(owned_ ? ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK) : STDIN_FILENO) {
    if (number_ < 0) fail(errno);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (owned_) ::close(number_);
  }

  [[nodiscard]] std::string read_all(const std::stop_token& stop) const {
    struct stat status {};
    if (::fstat(number_, &status) != 0) fail(errno);
    const bool regular = S_ISREG(status.st_mode);
    const auto expected = static_cast<std::size_t>(regular ? status.st_size : 0);
    if (expected > max_file_size) fail(EFBIG);
    std::string bytes;
    bytes.reserve(expected + 1);
    for (std::size_t size = 0;;) {
      throw_if_stopped(stop);
      if (!regular && !wait()) continue;
      if (size == bytes.size()) {
        const std::size_t room = expected > 0 && size <= expected ? expected + 1 - size : smallest_read;
        bytes.resize(size + std::min(room, largest_read));
      }
      const ssize_t count = ::read(number_, bytes.data() + size, bytes.size() - size);
      if (count < 0 && errno != EINTR && errno != EAGAIN) fail(errno);
      size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
      if (size >= max_file_size) fail(EFBIG);
      if (count == 0) {
        bytes.resize(size);
        return bytes;
      }
    }
  }

 private:
  /// Whether a read will return at once.
  [[nodiscard]] bool wait() const {
    pollfd request{number_, POLLIN, 0};
    const int ready = ::poll(&request, 1, poll_milliseconds);
    if (ready < 0 && errno != EINTR) fail(errno);
    return ready > 0;
  }

  bool owned_;
  int number_;
};

std::string too_large() {
  return fmt::format("it reaches the limit of {} GiB for one file", max_file_size >> 30U);
}

}  // namespace

std::uint32_t Files::open(const std::filesystem::path& path, std::optional<Place> asked_at) {
  if (const auto known = opened_.find(path.string()); known != opened_.end()) return known->second;
  const std::string name = path == "-" ? "<stdin>" : path.string();
  std::string bytes;
  try {
    bytes = Descriptor(path).read_all(stop_);
  } catch (const std::system_error& error) {
    const std::string cause = error.code().value() == EFBIG ? too_large() : error.code().message();
    if (asked_at) sources_.fail(*asked_at, fmt::format("cannot read '{}': {}", name, cause));
    fail_file(name, fmt::format("cannot read it: {}", cause));
  }
  const std::uint32_t file = sources_.add(name, decode(std::move(bytes), name, stop_));
  opened_.emplace(path.string(), file);
  return file;
}

std::optional<std::uint32_t> Files::as_windows_1252(std::uint32_t file) {
  if (const auto known = recoded_.find(file); known != recoded_.end()) return known->second;
  std::optional<std::string> text = from_windows_1252(sources_.text(file));
  if (!text) return std::nullopt;
  if (text->size() >= max_file_size) fail_file(sources_.name(file), too_large());
  return recoded_.emplace(file, sources_.add(sources_.name(file), std::move(*text))).first->second;
}

std::uint32_t Files::add_text(std::string name, std::string_view text) {
  if (text.size() >= max_file_size) fail_file(name, too_large());
  std::string decoded = decode(std::string(text), name, stop_);
  return sources_.add(std::move(name), std::move(decoded));
}

std::optional<std::filesystem::path> find_file(const std::vector<std::filesystem::path>& candidates) {
  for (const std::filesystem::path& candidate : candidates) {
    std::error_code error;
    if (std::filesystem::exists(candidate, error) && !std::filesystem::is_directory(candidate, error))
      return candidate;
  }
  return std::nullopt;
}

std::filesystem::path identity(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path resolved = std::filesystem::canonical(path, error);
  return error ? path : resolved;
}

void Files::forget_from(std::uint32_t first) {
  std::erase_if(opened_, [&](const auto& entry) { return entry.second >= first; });
}

}  // namespace mcssolve::source
