#include "engines/count/circuit.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <mcssolve/errors.hpp>
#include <set>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "engines/count/node_sets.hpp"
#include "engines/count/sampler.hpp"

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

TEST(Circuit, KnowsItsCountAndItsShares) {
  constexpr unsigned variables = 9;
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Circuit circuit;
    const Built root = random_sum(circuit, 0, variables, random);
    ASSERT_EQ(circuit.count(root.gate, {}), root.solutions.size());
    std::vector<BigInteger> shares(variables);
    for (const unsigned solution : root.solutions) {
      for (unsigned var = 0; var < variables; ++var) shares[var] += solution >> var & 1U;
    }
    ASSERT_EQ(circuit.shares(root.gate, std::vector<bool>(variables, true), {}), shares) << "seed " << seed;
  }
}

// With few trusted bits, most choices are made by exact counts.
TEST(Sampler, DrawsEachSolutionAsOftenByEstimatesAndByExactCounts) {
  constexpr unsigned draws_of_each = 60;
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Circuit circuit;
    const Built root = random_sum(circuit, 0, 7, random);
    Settings settings;
    if (seed % 2 == 1) settings.trusted_sampling_bits = seed % 5;
    const Sampler sampler(circuit, root.gate, settings, {});
    std::map<unsigned, double> drawn;
    for (std::size_t draw = 0; draw < draws_of_each * root.solutions.size(); ++draw) {
      unsigned solution = 0;
      for (const cdcl::Var var : sampler.draw(random)) solution |= 1U << index(var);
      ASSERT_TRUE(root.solutions.contains(solution)) << "seed " << seed;
      ++drawn[solution];
    }
    double chi_square = 0;
    for (const unsigned solution : root.solutions)
      chi_square += std::pow(drawn[solution] - draws_of_each, 2) / draws_of_each;
    const auto freedom = static_cast<double>(root.solutions.size());
    EXPECT_LT(chi_square, freedom + 5 * std::sqrt(2 * freedom)) << "seed " << seed;
  }
}

// Each link has three solutions, and the first variable is true in one. The counts are beyond any double.
TEST(Sampler, KeepsProportionsAlongALongChain) {
  constexpr unsigned links = 30'000;
  Circuit circuit;
  Gate chain = circuit.product({});
  for (unsigned link = 0; link < links; ++link) {
    const Gate one =
        circuit.product(std::array{Circuit::Input(chain), Circuit::Input::is_true(cdcl::Var{2 * link})});
    const Gate two =
        circuit.product(std::array{Circuit::Input(chain), Circuit::Input::is_free(cdcl::Var{2 * link + 1})});
    chain = circuit.sum(std::array{one, two});
  }
  Random random(1);
  std::stop_source stop;
  const Sampler sampler(circuit, chain, Settings(), stop.get_token());
  const std::vector<cdcl::Var> drawn = sampler.draw(random);
  EXPECT_NEAR(
      static_cast<double>(std::ranges::count_if(drawn, [](cdcl::Var var) { return index(var) % 2 == 0; })),
      links / 3.0, 400);
  stop.request_stop();
  EXPECT_THROW(sampler.draw(random), Stopped);
  EXPECT_THROW(static_cast<void>(circuit.count(chain, stop.get_token())), Stopped);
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
