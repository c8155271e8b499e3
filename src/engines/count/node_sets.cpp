#include "engines/count/node_sets.hpp"

#include <cassert>
#include <limits>

namespace mcssolve::count {

void pack(const DenseSet& set, std::uint32_t first, std::uint32_t last, std::vector<Word>& out) {
  constexpr Word full = ~Word{0};
  for (; set[last] == 0; --last) assert(last > first);
  for (std::uint32_t word = first; word <= last;) {
    while (set[word] == 0) ++word;
    PackedRun run{word};
    const std::size_t header = out.size();
    out.push_back(0);
    for (; word <= last && set[word] != 0 && set[word] != full; ++word) {
      if (run.masks == std::numeric_limits<std::uint16_t>::max()) break;
      out.push_back(set[word]);
      ++run.masks;
    }
    for (; word <= last && set[word] == full && run.full_words < std::numeric_limits<std::uint8_t>::max();
         ++word)
      ++run.full_words;
    run.is_last = word > last ? 1 : 0;
    out[header] = std::bit_cast<Word>(run);
  }
}

}  // namespace mcssolve::count
