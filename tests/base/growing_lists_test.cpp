#include "base/growing_lists.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "base/random.hpp"

namespace mcssolve {
namespace {

TEST(GrowingLists, HoldWhatVectorsWould) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    std::vector<std::vector<std::uint32_t>> wanted(1 + random.below(5));
    GrowingLists<std::uint32_t> lists;
    lists.resize(wanted.size());
    for (std::uint32_t step = 0; step < 1000; ++step) {
      const std::uint32_t list = random.below(size32(wanted));
      const std::uint32_t action = random.below(40);
      if (action == 0) {
        wanted.emplace_back();
        lists.resize(wanted.size());
      } else if (action == 1) {
        wanted[list].resize(random.below(size32(wanted[list]) + 1));
        lists.truncate(list, wanted[list].size());
      } else {
        wanted[list].push_back(step);
        lists.push(list, step);
      }
    }
    for (std::uint32_t list = 0; list < wanted.size(); ++list)
      ASSERT_TRUE(std::ranges::equal(lists[list], wanted[list])) << "seed " << seed;
  }
}

}  // namespace
}  // namespace mcssolve
