#include "engines/count/circuit.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "engines/count/node_sets.hpp"

namespace mcssolve::count {
namespace {

/// A gate over the variables first..last-1, and its solutions as bit sets.
struct Built {
  Gate gate = Gate::none;
  std::set<unsigned> solutions;
};

Built random_product(Circuit& circuit, unsigned first, unsigned last, unsigned prefix, Random& random);

/// Its inputs differ in the first variables.
Built random_sum(Circuit& circuit, unsigned first, unsigned last, Random& random) {
  const unsigned decided = std::min(1 + random.below(4), last - first);
  Built sum;
  std::vector<Gate> gates;
  for (unsigned values = 0; values < 1U << decided; ++values) {
    if (values > 0 && random.below(4) == 0) continue;
    Built product = random_product(circuit, first + decided, last, values << first, random);
    gates.push_back(product.gate);
    sum.solutions.merge(product.solutions);
  }
  sum.gate = circuit.sum(gates);
  return sum;
}

Built random_product(Circuit& circuit, unsigned first, unsigned last, unsigned prefix, Random& random) {
  Built product{Gate::none, {prefix}};
  std::vector<Circuit::Input> inputs;
  for (unsigned var = 0; var < first; ++var) {
    if ((prefix >> var & 1U) != 0) inputs.push_back(Circuit::Input::is_true(cdcl::Var{var}));
  }
  for (unsigned end = 0; first < last; first = end) {
    end = first + 1 + random.below(last - first);
    const Built factor =
        end == first + 1 ? Built{Gate::none, {0, 1U << first}} : random_sum(circuit, first, end, random);
    inputs.push_back(end == first + 1 ? Circuit::Input::is_free(cdcl::Var{first})
                                      : Circuit::Input(factor.gate));
    for (const unsigned earlier : std::exchange(product.solutions, {})) {
      for (const unsigned more : factor.solutions) product.solutions.insert(earlier | more);
    }
  }
  product.gate = circuit.product(inputs);
  return product;
}

TEST(Circuit, HasEachSolutionAtOneRankAndKnowsTheirShares) {
  constexpr unsigned variables = 9;
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Circuit circuit;
    const Built root = random_sum(circuit, 0, variables, random);
    ASSERT_EQ(circuit.count(root.gate), root.solutions.size());
    std::set<unsigned> ranked;
    std::vector<BigInteger> shares(variables);
    for (std::size_t rank = 0; rank < root.solutions.size(); ++rank) {
      unsigned solution = 0;
      for (const cdcl::Var var : circuit.solution(root.gate, rank)) {
        solution |= 1U << index(var);
        ++shares[index(var)];
      }
      ranked.insert(solution);
    }
    ASSERT_EQ(ranked, root.solutions);
    ASSERT_EQ(circuit.shares(root.gate, std::vector<bool>(variables, true), {}), shares);
  }
}

TEST(NodeSets, UnpackAsTheyWerePacked) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random(seed);
    DenseSet set;
    for (unsigned stretch = 0; stretch < 6; ++stretch) {
      const Word word = std::array{Word{0}, ~Word{0}, random.next()}[random.below(3)];
      set.insert(set.end(), random.below(8) == 0 ? 600 : 1 + random.below(3), word);
    }
    insert(set, random.below(size32(set) * word_bits));
    std::vector<Word> packed;
    pack(set, 0, size32(set) - 1, packed);
    DenseSet unpacked(set.size());
    visit_blocks(packed.data(), [&](NodeWord block) {
      unpacked[block.word] = block.mask;
      return true;
    });
    ASSERT_EQ(unpacked, set);
  }
}

}  // namespace
}  // namespace mcssolve::count
