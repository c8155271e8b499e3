// Large-neighbourhood search (Shaw): keeps most choices of the best solution, and searches briefly for better
// values of the others. It starts from the choices that cause a random cost. Each way to do so has its own
// size of neighbourhood, which grows while searches are refuted, and is taken more often the more it has
// gained.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "engines/optimize/bounded_search.hpp"
#include "engines/optimize/neighbourhoods.hpp"

namespace mcssolve::optimize {

class NeighbourhoodSearch {
 public:
  /// Both must outlive this.
  NeighbourhoodSearch(const Task& task, const Neighbourhoods& neighbourhoods, std::uint64_t seed);

  /// `best` must exist. It may also be replaced by a solution of equal cost.
  void run(std::uint64_t work, Incumbent& best);

 private:
  enum class Style : std::uint8_t {
    cautious,    ///< tries the old values first
    optimistic,  ///< first decides that nothing costs, the heaviest first
    sideways,    ///< must avoid one cost, and may end at an equal total
  };
  static constexpr std::uint32_t styles = 3;

  struct Method {
    Neighbourhoods::Kind kind{};
    Style style{};
    double size = 8;
    // Both fade.
    double gain = 0;
    double work = 0;
  };

  Method& pick_method();
  Lit pick_cost(const Incumbent& best);
  std::vector<Lit> causes(Lit cost, std::vector<Lit> chosen, std::size_t most);
  void step(Method& method, Incumbent& best);

  const Task& task_;
  const Neighbourhoods& neighbourhoods_;
  BoundedSearch search_;
  Random random_;
  std::vector<Method> methods_;
  std::vector<Lit> free_of_cost_;
  std::uint64_t failures_ = 0;  // in a row
  std::uint64_t end_ = 0;
  std::uint64_t overhead_ = 0;  // the work outside the solver
};

}  // namespace mcssolve::optimize
