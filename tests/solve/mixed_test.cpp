// Systems that mix all features and take real search. One plain listing is held against the definition, and
// then every query under random options against that listing.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>

#include "front/api/access.hpp"
#include "support/asking.hpp"
#include "support/mixed_system.hpp"
#include "support/seeds.hpp"

namespace mixed {
namespace {

using mcssolve::Engine;
using mcssolve::Symmetry;
using small::below;
using small::mismatch;
using States = std::set<State>;

State state_of(const mcssolve::BeliefState& beliefs) {
  State state(System::atoms);
  for (std::size_t context = 0; context < beliefs.contexts().size(); ++context) {
    for (const std::string_view atom : beliefs.beliefs(context))
      state[static_cast<std::size_t>(small::number_in(atom))] = true;
  }
  return state;
}

void append(std::string& literals, Literal literal) {
  literals += (literals.empty() ? "" : ", ") + System::name(literal);
}

std::uint64_t conflicts_in(const mcssolve::Summary& summary) {
  const auto found =
      std::ranges::find(summary.statistics, "conflicts", &mcssolve::Statistics::value_type::first);
  return found == summary.statistics.end() ? 0 : std::stoull(found->second);
}

mcssolve::System parsed(const System& system) {
  mcssolve::ReadOptions reading;
  if (system.grounded) reading.semantics = mcssolve::Semantics::grounded;
  return mcssolve::System::parse(system.text(), reading);
}

/// Values for the externals, and all the equilibria under them.
struct Reference {
  Externals externals;
  std::string setting;  // what a query says to get those values
  States states{};
  mcssolve::Summary summary{};
};

/// It declares the values, so that it shares no way of setting them with the queries.
Reference reference_for(System system, const Externals& changes, std::uint64_t limit) {
  Reference reference;
  for (const auto& [atom, value] : changes) {
    system.externals[atom] = value;
    append(reference.setting, {atom, value == Value::no});
  }
  reference.externals = system.externals;
  system.heuristics.clear();
  mcssolve::Solver solver(
      parsed(system), {.symmetry = Symmetry::off, .engine = Engine::search, .optimize = false, .workers = 1});
  reference.summary =
      solver.solve([&](const mcssolve::BeliefState& beliefs) { reference.states.insert(state_of(beliefs)); },
                   {.limit = limit});
  return reference;
}

/// One query, and what its answers must be.
class Trial {
 public:
  /// It assumes so many `clues`, which an equilibrium satisfies, and perhaps some literals at random.
  Trial(const System& system, const Reference& reference, const mcssolve::Options& options, int clues,
        Random& random)
      : system_(system),
        options_(options),
        query_{.externals = reference.setting},
        wanted_(reference.states) {
    const auto assume = [&](Literal literal) {
      append(query_.assume, literal);
      std::erase_if(wanted_, [&](const State& state) { return !literal.holds_in(state); });
    };
    for (; clues > 0 && !wanted_.empty(); --clues) {
      const int atom = below(random, System::atoms);
      assume({atom, !(*wanted_.begin())[at(atom)]});
    }
    for (int count = below(random, 2) * below(random, 4); count > 0; --count)
      assume({below(random, System::atoms), below(random, 2) == 0});
    if (!options.optimize) return;
    for (const State& state : wanted_)
      least_ = std::min(least_.value_or(system.cost(state)), system.cost(state));
    std::erase_if(wanted_, [&](const State& state) { return system.cost(state) != least_; });
  }

  [[nodiscard]] bool is_satisfiable() const { return !wanted_.empty(); }

  std::string first(mcssolve::Solver& solver) const {
    mcssolve::Query query = query_;
    query.limit = 1;
    std::vector<State> found;
    const mcssolve::Summary summary = solver.solve(collecting(found), query);
    return check(summary) + mismatch("listed under a limit", found.size(), is_satisfiable() ? 1U : 0U) +
           mismatch("the first is wanted", found.empty() || wanted_.contains(found[0]), true);
  }

  std::string list(mcssolve::Solver& solver) const {
    std::vector<State> sequence;
    const mcssolve::Summary summary = solver.solve(collecting(sequence), query_);
    const States found(sequence.begin(), sequence.end());
    return check(summary) + mismatch("distinct equilibria", found.size(), sequence.size()) +
           mismatch("all are wanted", std::ranges::includes(wanted_, found), true) +
           mismatch("kinds of equilibria", invariants(found), invariants(wanted_)) +
           (options_.symmetry == Symmetry::off ? mismatch("listed", found.size(), wanted_.size()) : "");
  }

  std::string count(mcssolve::Solver& solver) const {
    const mcssolve::Summary summary = solver.count(query_);
    return check(summary) + mismatch("count", summary.count, std::to_string(wanted_.size()));
  }

  std::string consequences(mcssolve::Solver& solver) const {
    std::vector<State> found;
    std::string faults = check(solver.brave(collecting(found), query_));
    faults += check(solver.cautious(collecting(found), query_));
    std::vector<State> wanted;
    if (is_satisfiable()) wanted.assign(2, *wanted_.begin());
    for (const State& state : wanted_) {
      for (std::size_t atom = 0; atom < state.size(); ++atom) {
        wanted[0][atom] = wanted[0][atom] || state[atom];
        wanted[1][atom] = wanted[1][atom] && state[atom];
      }
    }
    return faults + mismatch("brave and cautious", found, wanted);
  }

 private:
  static mcssolve::OnBeliefState collecting(std::vector<State>& states) {
    return [&states](const mcssolve::BeliefState& beliefs) { states.push_back(state_of(beliefs)); };
  }

  /// What no symmetry changes: how many atoms each context believes, in whichever order of the contexts.
  static std::set<std::multiset<std::ptrdiff_t>> invariants(const States& states) {
    std::set<std::multiset<std::ptrdiff_t>> all;
    for (const State& state : states) {
      std::multiset<std::ptrdiff_t> sizes;
      for (auto first = state.begin(); first != state.end(); first += System::atoms_per_context)
        sizes.insert(std::count(first, first + System::atoms_per_context, true));
      all.insert(sizes);
    }
    return all;
  }

  [[nodiscard]] std::string check(const mcssolve::Summary& summary) const {
    using mcssolve::Result;
    std::string faults =
        mismatch("result", summary.result, is_satisfiable() ? Result::satisfiable : Result::unsatisfiable);
    if (!least_ || system_.objective[1].empty()) return faults;
    std::array<int, 2> cost{};
    for (std::size_t i = 0; summary.bounds.cost && i < summary.bounds.priorities.size(); ++i)
      cost[summary.bounds.priorities[i] == 1 ? 0 : 1] = static_cast<int>((*summary.bounds.cost)[i]);
    return faults + mismatch("cost", cost, *least_) + mismatch("optimal", summary.bounds.optimal, true);
  }

  const System& system_;
  const mcssolve::Options& options_;
  mcssolve::Query query_;
  States wanted_;
  std::optional<std::array<int, 2>> least_;
};

mcssolve::Options random_options(Random& random) {
  return {
      .symmetry = std::array{Symmetry::off, Symmetry::local, Symmetry::global, Symmetry::full}[random() % 4],
      .breaking = below(random, 3) == 0 ? mcssolve::Breaking::complete : mcssolve::Breaking::generators,
      .engine = std::array{Engine::automatic, Engine::search, Engine::decompose}[random() % 3],
      .threads = 1 + static_cast<unsigned>(below(random, 2)),
      .optimize = below(random, 3) != 0,
      .workers = static_cast<unsigned>(below(random, 5))};
}

/// Constrains the system until its equilibria can be listed, with the declared externals and with others.
std::array<Reference, 2> references_for(Generator& generator, Random& random) {
  constexpr std::uint64_t most_equilibria = 1000;
  Externals changes;
  for (const auto& entry : generator.system().externals) {
    if (below(random, 3) == 0) changes[entry.first] = below(random, 2) == 0 ? Value::yes : Value::no;
  }
  for (generator.constrain(700);; generator.constrain(70)) {
    const Reference declared = reference_for(generator.system(), {}, most_equilibria);
    if (!declared.summary.exhausted) continue;
    const Reference changed = reference_for(generator.system(), changes, most_equilibria);
    if (changed.summary.exhausted) return {declared, changed};
  }
}

class MixedSystem : public testing::TestWithParam<unsigned> {};

TEST_P(MixedSystem, HasTheSameAnswersUnderAllOptions) {
  Random random(GetParam());
  Generator generator(random);
  const std::array<Reference, 2> references = references_for(generator, random);
  const System& system = generator.system();
  EXPECT_GT(conflicts_in(references[0].summary), 1000U);
  ASSERT_TRUE(references[0].states.contains(generator.planted()));
  for (const Reference& reference : references) {
    ASSERT_EQ(reference.states.size(), reference.summary.listed);
    for (const State& state : reference.states)
      ASSERT_TRUE(is_equilibrium(system, reference.externals, state));
  }

  const mcssolve::System read = parsed(system);
  for (int round = 0; round < 3; ++round) {
    mcssolve::Options options = random_options(random);
    // Tables of the usual width take seconds on constraints that are so entangled.
    if (round == 0 && options.engine == Engine::decompose) options.engine = Engine::automatic;
    if (round > 0) options.threads = 1;
    const mcssolve::Settings settings(round == 0 ? 0 : random());
    mcssolve::Solver solver = mcssolve::detail::Access::make_solver(read, options, settings);
    for (int query = 0; query < 3; ++query) {
      // Shrunk thresholds make a search many times slower, so it gets help.
      const Trial trial(system, references[random() % 2], options, round == 0 ? 0 : 12, random);
      const auto ask =
          std::array{&Trial::first, &Trial::list, &Trial::count, &Trial::consequences}[random() % 4];
      ASSERT_EQ((trial.*ask)(solver), "") << "round " << round << ", query " << query;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, MixedSystem, testing::Range(0U, small::seeds_to_try(18U)));

/// The checker must be able to say no.
TEST(MixedChecker, RefusesWhatIsUnfoundedOrNotMinimal) {
  const auto accepts = [](const System& system, const Externals& externals,
                          const std::vector<std::size_t>& atoms) {
    State state(System::atoms);
    for (const std::size_t atom : atoms) state[atom] = true;
    return is_equilibrium(system, externals, state);
  };
  System system;
  system.rules = {{.head = {0, 1}},
                  {.head = {0}, .body = {{1}}},
                  {.kind = Rule::Kind::bridge, .head = {2}, .body = {{2}}}};
  EXPECT_TRUE(accepts(system, {}, {0}));
  EXPECT_FALSE(accepts(system, {}, {1}));
  EXPECT_FALSE(accepts(system, {}, {0, 1}));
  EXPECT_FALSE(accepts(system, {{3, Value::yes}}, {0}));
  EXPECT_FALSE(accepts(system, {{3, Value::no}}, {0, 3}));
  EXPECT_TRUE(accepts(system, {{3, Value::free}}, {0, 2, 3}));
  system.grounded = true;
  EXPECT_FALSE(accepts(system, {}, {0, 2}));
  system.rules.push_back({.head = {1}, .body = {{0}}});
  EXPECT_TRUE(accepts(system, {}, {0, 1}));
}

}  // namespace
}  // namespace mixed
