#include "symmetry/group/least_image.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::group {

LeastImage::LeastImage(std::uint32_t degree, std::vector<Permutation> generators, const BigInteger& order,
                       const SymmetrySettings& settings, const std::stop_token& stop)
    : degree_(degree),
      generators_(std::move(generators)),
      chain_(degree, generators_),
      words_per_level_(settings.image_words_per_level) {
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();
  while (!chain_.try_to_reach(order, steps, stop)) {
  }
}

/// Applies generators that fix the first `fixed` points while they make the image smaller. That stays within
/// one coset, and lets candidates that differ only in the order of their remaining rows coincide.
void LeastImage::descend(Images& element, const Bits& values, std::uint32_t fixed) const {
  std::vector<std::uint32_t> moved;
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Permutation& generator : generators_) {
      if (generator.front().from < fixed) continue;
      const auto differs = std::find_if(generator.begin(), generator.end(), [&](Move move) {
        return move.from >= values.size() || values[element[move.from]] != values[element[move.to]];
      });
      if (differs == generator.end() || differs->from >= values.size() || values[element[differs->from]] == 0)
        continue;
      moved.clear();
      for (const Move move : generator) moved.push_back(element[move.to]);
      for (std::size_t i = 0; i < moved.size(); ++i) element[generator[i].from] = moved[i];
      changed = true;
    }
  }
}

std::optional<Images> LeastImage::smaller(const Bits& values, const std::stop_token& stop) const {
  // By depth: one element for each image that equals `values` on the points before that level's base.
  std::vector<std::map<Bits, Images>> waiting(1);
  waiting[0][values].resize(degree_);
  std::iota(waiting[0][values].begin(), waiting[0][values].end(), 0U);
  const auto& levels = chain_.levels();
  while (!waiting.empty()) {
    const std::size_t depth = waiting.size() - 1;
    if (waiting.back().empty() || depth == levels.size() || levels[depth].base >= values.size()) {
      waiting.pop_back();
      continue;
    }
    const StabilizerChain::Level& level = levels[depth];
    // Breadth first merges equal images, but takes memory. So a level goes on in batches.
    std::map<Bits, Images> candidates;
    do {
      candidates.insert(waiting.back().extract(waiting.back().begin()));
    } while (!waiting.back().empty() && candidates.size() * level.orbit.size() * degree_ < words_per_level_);
    const std::uint32_t settled =
        std::min(size32(values), depth + 1 < levels.size() ? levels[depth + 1].base : degree_);
    std::map<Bits, Images> next;
    for (const std::uint32_t point : level.orbit) {
      Images step;
      for (const auto& [known, element] : candidates) {
        throw_if_stopped(stop);
        if (known[point] > values[level.base]) continue;
        if (step.empty()) step = chain_.transversal(level, point);
        Images extended = step;
        for (std::uint32_t& target : extended) target = element[target];
        descend(extended, values, settled);
        Bits image(values.size(), 0);
        for (std::size_t i = 0; i < image.size(); ++i) image[i] = values[extended[i]];
        const auto differs = std::mismatch(image.begin(), image.end(), values.begin()).first;
        if (differs != image.end() && *differs == 0) return extended;
        if (differs - image.begin() >= settled) next.try_emplace(std::move(image), std::move(extended));
      }
    }
    waiting.push_back(std::move(next));
  }
  return std::nullopt;
}

}  // namespace mcssolve::group
