#include "engines/count/cache.hpp"

#include <gtest/gtest.h>

#include <map>
#include <vector>

#include "base/random.hpp"

namespace mcssolve::count {
namespace {

// The hashes are so poor that most keys collide.
TEST(Cache, NeverGivesAWrongOrForgottenEntryAndKeepsToItsMemory) {
  using Words = std::vector<std::uint64_t>;
  for (const std::uint64_t bytes : {0U, 100U, 2000U, 1U << 20U}) {
    Random random(bytes);
    Cache cache(bytes);
    std::map<Words, std::pair<std::uint64_t, Words>> stored;  // with the mark before it
    std::uint64_t mark = 0;
    for (int round = 0; round < 5000; ++round) {
      const Words key(1 + random.below(4), random.below(100));
      const auto hash = static_cast<std::uint32_t>(key[0] % 7);
      if (const auto found = cache.find(key, hash)) {
        ASSERT_EQ(Words(found->amount.begin(), found->amount.end()), stored.at(key).second);
      } else {
        ASSERT_FALSE(bytes == 1U << 20U && stored.contains(key));
        stored[key] = {cache.mark(), Words(random.below(3), random.next())};
        cache.store(key, hash, {stored[key].second});
      }
      ASSERT_LE(cache.bytes(), bytes);
      if (random.below(40) == 0) mark = cache.mark();
      if (random.below(40) != 0) continue;
      cache.forget_since(mark);
      std::erase_if(stored, [&](const auto& entry) { return entry.second.first >= mark; });
    }
  }
}

}  // namespace
}  // namespace mcssolve::count
