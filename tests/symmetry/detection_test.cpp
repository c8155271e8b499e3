#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "base/big_integer.hpp"
#include "front/api/access.hpp"
#include "model/import_graph.hpp"
#include "support/asking.hpp"
#include "symmetry/detection/verifier.hpp"

namespace small {
namespace {

std::string context_name(int context) { return std::string(1, 'c') + std::to_string(context); }

std::vector<Permutation> generators_of(const mcssolve::SymmetryGroup& group, std::size_t degree) {
  std::vector<Permutation> generators;
  for (const mcssolve::AtomLists& cycles : group.generators) {
    Permutation& pi = generators.emplace_back(degree);
    std::iota(pi.begin(), pi.end(), 0);
    for (const auto& cycle : cycles) {
      for (std::size_t i = 0; i < cycle.size(); ++i) {
        pi[static_cast<std::size_t>(number_in(cycle[i].atom))] =
            number_in(cycle[(i + 1) % cycle.size()].atom);
      }
    }
  }
  return generators;
}

std::string check_group(const System& system, const mcssolve::SymmetryOptions& options, const Group& wanted) {
  const mcssolve::SymmetryGroup group = symmetries(mcssolve::System::parse(system.text()), options);
  const std::size_t degree = system.owner.size();
  const std::vector<Permutation> generators = generators_of(group, degree);
  for (std::size_t i = 0; i < generators.size(); ++i) {
    std::vector<Permutation> rest = generators;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    if (generated(rest, degree) == wanted) return "a generator is redundant";
  }
  return mismatch("order", group.order, std::to_string(wanted.size())) +
         mismatch("group", generated(generators, degree), wanted);
}

/// The paper's join of two sets of partial symmetries, element by element.
Group literal_join(const Group& left, Atoms left_domain, const Group& right, Atoms right_domain) {
  const std::vector<int> shared = members(left_domain & right_domain);
  Group joined;
  for (const Permutation& pi : left) {
    for (const Permutation& sigma : right) {
      const auto agree = [&](int atom) {
        return pi[static_cast<std::size_t>(atom)] == sigma[static_cast<std::size_t>(atom)];
      };
      if (!std::all_of(shared.begin(), shared.end(), agree)) continue;
      Permutation theta = pi;
      for (const int atom : members(right_domain))
        theta[static_cast<std::size_t>(atom)] = sigma[static_cast<std::size_t>(atom)];
      joined.insert(theta);
    }
  }
  return joined;
}

TEST(Lsd, FindsThePartialSymmetriesOfOneContext) {
  for_random_systems(300, {.weights = false}, [](const System& system, Random& random) {
    const int context = below(random, system.contexts());
    return check_group(system, {.context = context_name(context)}, partial_symmetries(system, bit(context)));
  });
}

TEST(Dsd, EqualsThePapersJoinOfElementSets) {
  for_random_systems(300, {.weights = false}, [](const System& system, Random& random) {
    const int root = below(random, system.contexts());
    Group joined = generated({}, system.owner.size());
    Atoms domain = 0;
    for (const int context : members(import_closure(system, root))) {
      const Atoms own = atoms_of(system, bit(context)) | interface(system, bit(context));
      joined = literal_join(joined, domain, partial_symmetries(system, bit(context)), own);
      domain |= own;
    }
    return check_group(system, {.root = context_name(root)}, joined) +
           mismatch("the join", joined, partial_symmetries(system, import_closure(system, root)));
  });
}

TEST(Dsd, LocalSymmetriesFixTheInterface) {
  for_random_systems(200, {.weights = false}, [](const System& system, Random&) {
    const Contexts all = import_closure(system, std::nullopt);
    std::vector<Atoms> read;
    for (const int atom : members(interface(system, all))) read.push_back(bit(atom));
    return check_group(system, {.symmetry = mcssolve::Symmetry::local},
                       stabilizer(partial_symmetries(system, all), read));
  });
}

TEST(Dsd, UnderSmallBudgetsGivesASubgroupOnlyIfItSaysSo) {
  int subgroups = 0;
  for_random_systems(600, {.weights = false}, [&](const System& system, Random& random) {
    const Group wanted = partial_symmetries(system, import_closure(system, std::nullopt));
    const auto parsed = mcssolve::System::parse(system.text());
    const mcssolve::SymmetrySettings settings(random());
    const mcssolve::SymmetryGroup group = mcssolve::detail::Access::symmetries(parsed, {}, settings);
    const mcssolve::SymmetryGroup brief =
        mcssolve::detail::Access::symmetries(parsed, {.order_only = true}, settings);
    const Group found = generated(generators_of(group, system.owner.size()), system.owner.size());
    subgroups += found != wanted ? 1 : 0;
    return mismatch("order", group.order, std::to_string(found.size())) +
           mismatch("a subgroup", std::ranges::includes(wanted, found), true) +
           mismatch("the whole group, or not exact", found == wanted || !group.exact, true) +
           mismatch("the order alone", std::pair(brief.order, brief.exact),
                    std::pair(group.order, group.exact)) +
           mismatch("generators beside the order alone", brief.generators.size() + brief.matrices.size(), 0U);
  });
  EXPECT_GT(subgroups, 0);
}

TEST(Orders, HaveAllTheirDigitsAndHeedAStop) {
  mcssolve::BigInteger power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, 200'000);
  const mcssolve::BigInteger large = mcssolve::BigInteger::factorial(100'000);
  for (const mcssolve::BigInteger& number :
       std::vector<mcssolve::BigInteger>{0, power - 1, power, power + 1, large})
    EXPECT_TRUE(mcssolve::decimal(number, {}) == number.get_str());
  std::stop_source source;
  source.request_stop();
  EXPECT_THROW(mcssolve::decimal(large, source.get_token()), mcssolve::Stopped);
  EXPECT_THROW(mcssolve::product(std::vector{2, 3}, source.get_token()), mcssolve::Stopped);
}

std::string order_of(const std::string& text, const mcssolve::SymmetryOptions& options = {}) {
  return symmetries(mcssolve::System::parse(text), options).order;
}

TEST(Dsd, SeesWeightsBoundsAndWhoseRuleItIs) {
  EXPECT_EQ(order_of("{a;b;c}. d :- 3 <= #sum {2,1 : a; 2,2 : b; 1,3 : c}."), "2");
  EXPECT_EQ(order_of("{a;b;c}. d :- 3 <= #sum {3,1 : a; 2,2 : b; 1,3 : c}."), "1");
  EXPECT_EQ(order_of("1 {a;b;c} 2. 1 {d;e;f} 2."), "72");
  EXPECT_EQ(order_of("1 {a;b;c} 2. 1 {d;e;f} 1."), "36");
  EXPECT_EQ(order_of("#context 1. {a;b;c;d}. #context 2. :- (1:a), (1:b). #context 3. :- (1:c), (1:d)."),
            "4");
  EXPECT_EQ(order_of("#context 1. {a;b;c;d}. #context 2. :- (1:a), (1:b). :- (1:c), (1:d)."), "8");
  EXPECT_EQ(order_of("{a;b}. c :- a. c :- (1:b)."), "1");
  EXPECT_EQ(order_of("asp 1 0 0\n1 1 3 1 2 3 0 0\n1 0 0 1 2 3 1 1 2 1 3 1\n4 1 a 1 1\n0\n"), "6");
}

TEST(Dsd, GivesTheRunningExampleItsGroups) {
  const auto example = mcssolve::System::read(MCSSOLVE_DATA "/example.mcs");
  EXPECT_EQ(symmetries(example).order, "2");
  EXPECT_EQ(symmetries(example, {.root = "1"}).order, "4");
  EXPECT_EQ(symmetries(example, {.context = "2"}).order, "4");
  EXPECT_EQ(symmetries(example, {.context = "3"}).order, "1");
  EXPECT_EQ(equilibria_of(example, {.root = "1", .breaking = mcssolve::Breaking::complete}).size(), 2U);
}

TEST(Dsd, GivesExactOrdersOfLargeGroups) {
  using mcssolve::BigInteger;
  const auto pigeons =
      symmetries(generated_system({.family = mcssolve::Family::pigeons, .size = 20, .seed = 3}));
  EXPECT_EQ(pigeons.order, BigInteger(BigInteger::factorial(21) * BigInteger::factorial(20)).get_str());
  EXPECT_EQ(pigeons.generators.size(), 20U + 19U);
  const auto repairs =
      symmetries(generated_system({.family = mcssolve::Family::repairs, .size = 300, .seed = 3}));
  EXPECT_EQ(repairs.order, BigInteger(BigInteger::factorial(300) << 300).get_str());
  EXPECT_TRUE(pigeons.exact && repairs.exact);
}

TEST(Dsd, FindsRowsAndColumnsOfAMatrixThatCanBeTransposed) {
  std::vector<std::string> rules;
  for (int i = 0; i < 7; ++i) {
    testing::Message row;
    testing::Message column;
    for (int k = 0; k < 7; ++k) {
      row << (k == 0 ? "p(" : " | p(") << i << ',' << k << ')';
      column << (k == 0 ? "p(" : " | p(") << k << ',' << i << ')';
    }
    rules.insert(rules.end(), {row.GetString(), column.GetString()});
  }
  Random random;
  for (int order = 0; order < 20; ++order) {
    std::shuffle(rules.begin(), rules.end(), random);
    std::string text;
    for (const std::string& rule : rules) text.append(rule).append(". ");
    const auto group = symmetries(mcssolve::System::parse(text));
    EXPECT_EQ(group.order, std::to_string(2 * 5040 * 5040));
    ASSERT_EQ(group.matrices.size(), 2U) << text;
    EXPECT_TRUE(group.matrices[0].size() == 7 && group.matrices[1].size() == 7) << text;
  }
}

TEST(Dsd, FollowsAChainOfManyContextsWithAnyNumberOfThreads) {
  testing::Message text;
  constexpr int length = 20'000;
  for (int i = 1; i < length; ++i)
    text << "#context " << i << ". a :- (" << i + 1 << ":a). b :- (" << i + 1 << ":b).\n";
  text << "#context " << length << ". a | b.";
  for (const unsigned threads : {1U, 2U})
    EXPECT_EQ(order_of(text.GetString(), {.root = "1", .threads = threads}), "2");
}

TEST(Verifier, AcceptsExactlyThePartialSymmetries) {
  for_random_systems(200, {.proper_sums = true}, [](const System& system, Random& random) {
    const auto parsed = mcssolve::System::parse(system.text());
    const mcssolve::model::GroundSystem& ground = mcssolve::detail::Access::ground(parsed);
    mcssolve::symmetry::AtomClasses classes(ground.atom_count());
    Atoms marked = 0;
    for (std::uint32_t atom = 0; atom < classes.size(); ++atom) {
      if (below(random, 6) != 0) continue;
      classes[atom] = 1;
      marked |= bit(number_in(ground.text(mcssolve::model::Atom{atom})));
    }
    mcssolve::symmetry::Verifier verifier(ground, mcssolve::model::import_closure(ground, std::nullopt),
                                          classes, {});
    const Group wanted =
        stabilizer(partial_symmetries(system, import_closure(system, std::nullopt)), {marked});
    std::string faults;
    for (int tries = 0; tries < 20 && ground.atom_count() > 1; ++tries) {
      const auto b = static_cast<std::uint32_t>(1 + below(random, static_cast<int>(ground.atom_count()) - 1));
      const auto a = static_cast<std::uint32_t>(below(random, static_cast<int>(b)));
      const auto number = [&](std::uint32_t atom) {
        return static_cast<std::size_t>(number_in(ground.text(mcssolve::model::Atom{atom})));
      };
      Permutation swap = *wanted.begin();
      std::swap(swap[number(a)], swap[number(b)]);
      faults += mismatch("verdict", verifier.is_partial_symmetry({{a, b}, {b, a}}), wanted.contains(swap));
    }
    return faults;
  });
}

}  // namespace
}  // namespace small
