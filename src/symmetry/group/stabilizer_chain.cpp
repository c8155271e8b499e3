#include "symmetry/group/stabilizer_chain.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::group {
namespace {

// These give the random elements the quality that the stated chance of error needs, so they are not for
// tuning.
constexpr std::size_t spare_elements = 8;
constexpr std::size_t mixing_rounds = 10;
constexpr std::size_t fruitless_elements = 64;

Images identity(std::uint32_t degree) {
  Images images(degree);
  std::iota(images.begin(), images.end(), 0U);
  return images;
}

/// First `element`, then `next`.
void follow_with(Images& element, const Images& next) {
  for (std::uint32_t& point : element) point = next[point];
}

Images inverse(const Images& element) {
  Images result(element.size());
  for (std::uint32_t point = 0; point < element.size(); ++point) result[element[point]] = point;
  return result;
}

void spend(std::uint64_t& steps, std::uint64_t cost) { steps -= std::min(steps, cost); }

}  // namespace

StabilizerChain::StabilizerChain(std::uint32_t degree, const std::vector<Permutation>& generators)
    : degree_(degree), accumulator_(identity(degree)) {
  pool_.assign(generators.size() + spare_elements, accumulator_);
  for (std::size_t i = 0; i < generators.size(); ++i) {
    for (const Move move : generators[i]) pool_[i][move.from] = move.to;
  }
  for (std::size_t round = 0; round < mixing_rounds * pool_.size(); ++round) random_element();
}

/// Product replacement with an accumulator (Celler et al.; Leedham-Green and Murray).
const Images& StabilizerChain::random_element() {
  const std::uint32_t target = random_.below(size32(pool_));
  const std::uint32_t other = (target + 1 + random_.below(size32(pool_) - 1)) % size32(pool_);
  follow_with(pool_[target], pool_[other]);
  follow_with(accumulator_, pool_[target]);
  return accumulator_;
}

bool StabilizerChain::try_to_reach(const BigInteger& order, std::uint64_t& steps,
                                   const std::stop_token& stop) {
  // The generators themselves are sifted too, in the form of the pool, so that none is overlooked.
  const auto grow = [&] {
    for (std::size_t tries = 0; tries < fruitless_elements + pool_.size() && steps > 0; ++tries) {
      throw_if_stopped(stop);
      if (sift(tries < fruitless_elements ? random_element() : pool_[tries - fruitless_elements], steps))
        return true;
    }
    return false;
  };
  do {
    BigInteger reached = 1;
    for (const Level& level : levels_) reached *= level.orbit.size();
    if (reached == order) return true;
  } while (grow());
  return false;
}

/// Returns whether the chain has grown.
bool StabilizerChain::sift(Images element, std::uint64_t& steps) {
  spend(steps, degree_);
  auto level = levels_.begin();
  for (std::uint32_t point = 0; point < degree_; ++point) {
    if (element[point] == point) continue;
    while (level != levels_.end() && level->base < point) ++level;
    if (level == levels_.end() || level->base != point || level->reached_by[element[point]] == no_index) {
      add_strong_generator(std::move(element), point, steps);
      return true;
    }
    while (element[point] != point) {
      follow_with(element, strong_[level->reached_by[element[point]]].backward);
      spend(steps, degree_);
    }
  }
  return false;
}

void StabilizerChain::add_strong_generator(Images element, std::uint32_t base, std::uint64_t& steps) {
  Images backward = inverse(element);
  strong_.push_back({std::move(element), std::move(backward), base});
  auto place = std::partition_point(levels_.begin(), levels_.end(),
                                    [&](const Level& level) { return level.base < base; });
  if (place == levels_.end() || place->base != base) place = levels_.insert(place, {base, {}, {}});
  std::for_each(levels_.begin(), place + 1, [&](Level& level) {
    // A level is rebuilt breadth first, to keep its paths short, whenever its orbit grows.
    const Images& fresh = strong_.back().forward;
    const auto stays = [&](std::uint32_t point) { return level.reached_by[fresh[point]] != no_index; };
    if (level.base != base && std::all_of(level.orbit.begin(), level.orbit.end(), stays)) return;
    level.orbit.assign(1, level.base);
    level.reached_by.assign(degree_, no_index);
    level.reached_by[level.base] = 0;
    for (std::size_t next = 0; next < level.orbit.size(); ++next) {
      for (std::uint32_t i = 0; i < strong_.size(); ++i) {
        const std::uint32_t target = strong_[i].forward[level.orbit[next]];
        if (strong_[i].base < level.base || level.reached_by[target] != no_index) continue;
        level.reached_by[target] = i;
        level.orbit.push_back(target);
      }
    }
    spend(steps, level.orbit.size() * strong_.size());
  });
}

Images StabilizerChain::transversal(const Level& level, std::uint32_t point) const {
  Images back = identity(degree_);
  while (back[point] != level.base) follow_with(back, strong_[level.reached_by[back[point]]].backward);
  return inverse(back);
}

}  // namespace mcssolve::group
