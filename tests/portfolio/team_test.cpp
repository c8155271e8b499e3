#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "engines/team/team.hpp"

namespace mcssolve::team {
namespace {

/// Finishes once it has had so many steps, and writes a line to the shared log for each round that it worked
/// in.
class Counted final : public Search {
 public:
  Counted(std::string name, std::uint64_t needed, std::string& log)
      : name_(std::move(name)), needed_(needed), log_(log) {}

  void work(std::uint64_t steps) override { done_ += steps; }
  void synchronize() override {
    if (std::exchange(logged_, done_) != done_) log_ += name_ + std::to_string(done_ / 100'000) + ' ';
  }
  [[nodiscard]] bool finished() const override { return done_ >= needed_; }

 private:
  std::string name_;
  std::uint64_t needed_;
  std::string& log_;
  std::uint64_t done_ = 0;
  std::uint64_t logged_ = 0;
};

TEST(Team, HearsNoWorkerBehindTheFirstThatFinishesOnAnyThreads) {
  const Settings settings;
  for (const unsigned threads : {1U, 2U, 3U}) {
    std::string log;
    Team team({.workers = 3,
               .threads = Threads{threads},
               .shortest_round = 100'000,
               .after_round = [&] { log += "| "; }},
              settings);
    team.add<Counted>(0, "a", 900'000, log);
    team.add<Counted>(1, "b", 200'000, log);
    team.add<Counted>(2, "c", 200'000, log);
    EXPECT_FALSE(team.run(1));
    EXPECT_FALSE(team.run(99'999));  // the first round has paid for these
    EXPECT_TRUE(team.run(1'000'000));
    EXPECT_EQ(log, "a1 b1 c1 | a2 b2 | ");
  }
}

TEST(Team, GivesASearchThatRestartsTwiceTheStepsAndNoMoreThanItsShare) {
  const Settings settings;
  Team team({.shortest_round = 1000}, settings);
  std::vector<std::uint64_t> attempts;
  std::uint64_t resumed = 0;
  team.add<Resuming>(0, half, [&](std::uint64_t steps) { return (resumed += steps) >= 20'000; });
  team.add<Restarting>(0, all, 1000, [&](std::uint64_t steps) { return attempts.emplace_back(steps) == 0; });
  EXPECT_TRUE(team.run(1'000'000));
  EXPECT_EQ(attempts, (std::vector<std::uint64_t>{1000, 2000, 4000, 8000, 16'000}));
}

TEST(Team, LetsRoundsGrowWithoutEnd) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Settings settings(seed);
    Team team({}, settings);
    team.add<Resuming>(0, all, [](std::uint64_t steps) { return steps > 100'000'000; });
    EXPECT_TRUE(team.run(std::uint64_t{1} << 50U)) << "seed " << seed;
  }
}

}  // namespace

}  // namespace mcssolve::team
