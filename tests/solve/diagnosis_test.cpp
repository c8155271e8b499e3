#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <set>

#include "front/api/access.hpp"
#include "queries/diagnosis/diagnosis.hpp"
#include "readers/scratch_folder.hpp"
#include "support/asking.hpp"

namespace small {
namespace {

/// Two sets of bridge rules, as bits of their positions among the bridge rules.
using RuleSets = std::pair<std::uint32_t, std::uint32_t>;

bool within(const RuleSets& a, const RuleSets& b) {
  return (a.first & ~b.first) == 0 && (a.second & ~b.second) == 0;
}

std::multiset<RuleSets> minimal(const std::set<RuleSets>& all) {
  std::multiset<RuleSets> result;
  for (const RuleSets& pair : all) {
    if (std::none_of(all.begin(), all.end(),
                     [&](const RuleSets& other) { return other != pair && within(other, pair); }))
      result.insert(pair);
  }
  return result;
}

/// Diagnoses and explanations by their definitions.
class Repairs {
 public:
  explicit Repairs(const System& system) : system_(system) {
    for (std::size_t i = 0; i < system.rules.size(); ++i) {
      if (system.rules[i].bridge) bridges_.push_back(static_cast<int>(i));
    }
    const std::uint32_t all = bit(static_cast<int>(bridges_.size())) - 1;
    for (std::uint32_t removed = 0; removed <= all; ++removed) {
      for (std::uint32_t forced = 0; forced <= all; ++forced) {
        if (!equilibria_after({removed, forced}).empty()) diagnoses.emplace(removed, forced);
      }
    }
    // An explanation: inconsistent whenever its first rules are present and its second ones are not forced.
    for (std::uint32_t kept = 0; kept <= all; ++kept) {
      for (std::uint32_t unforced = 0; unforced <= all; ++unforced) {
        const auto escapes = [&](const RuleSets& repair) {
          return (repair.first & kept) == 0 && (repair.second & unforced) == 0;
        };
        if (std::none_of(diagnoses.begin(), diagnoses.end(), escapes)) explanations.emplace(kept, unforced);
      }
    }
  }

  [[nodiscard]] States equilibria_after(const RuleSets& repair) const {
    System repaired = system_;
    for (const int i : members(repair.second)) {
      const Rule& rule = system_.rules[position(i)];
      repaired.rules.push_back({rule.context, false, true, rule.head});
    }
    // A contradictory body disables a rule, and keeps the alphabets as they are.
    for (const int i : members(repair.first)) {
      Rule& rule = repaired.rules[position(i)];
      rule.pos = rule.neg = rule.pos | rule.neg | rule.head;
    }
    return equilibria(repaired, import_closure(repaired, std::nullopt));
  }

  [[nodiscard]] std::uint32_t bits(const std::vector<std::string>& labels) const {
    std::uint32_t set = 0;
    for (const std::string& label : labels)
      set |= bit(
          static_cast<int>(std::find(bridges_.begin(), bridges_.end(), number_in(label)) - bridges_.begin()));
    return set;
  }

  std::set<RuleSets> diagnoses;
  std::set<RuleSets> explanations;

 private:
  [[nodiscard]] std::size_t position(int bridge) const {
    return static_cast<std::size_t>(bridges_[static_cast<std::size_t>(bridge)]);
  }

  const System& system_;
  std::vector<int> bridges_;
};

TEST(Diagnosis, AgreesWithTheDefinitions) {
  int repaired = 0;
  for_random_systems(
      400, {.sizes = {{3, 3}, {2, 3}}, .most_rules = 2, .planted_symmetries = false},
      [&](System system, Random& random) {
        const int atom = below(random, static_cast<int>(system.owner.size()));
        const bool wanted = below(random, 2) == 0;
        system.rules.push_back({system.owner[static_cast<std::size_t>(atom)], false, false, 0,
                                wanted ? 0 : bit(atom), wanted ? bit(atom) : 0});
        const Repairs repairs(system);
        std::multiset<RuleSets> diagnoses;
        std::multiset<RuleSets> explanations;
        std::string faults;
        const auto parsed = mcssolve::System::parse(system.text());
        std::multiset<RuleSets> alone;
        const auto of_those = mcssolve::diagnosis::explain(
            mcssolve::detail::Access::ground(parsed),
            [&](const mcssolve::Explanation& explanation) {
              alone.emplace(repairs.bits(explanation.keep), repairs.bits(explanation.unforced));
            },
            {}, mcssolve::Settings(random()));
        const auto summary = diagnose(
            parsed,
            [&](const mcssolve::Diagnosis& diagnosis, const mcssolve::BeliefState& state) {
              const RuleSets repair(repairs.bits(diagnosis.remove), repairs.bits(diagnosis.force));
              diagnoses.insert(repair);
              faults += mismatch("an equilibrium after the repair",
                                 repairs.equilibria_after(repair).contains(atoms_in(state)), true);
            },
            [&](const mcssolve::Explanation& explanation) {
              explanations.emplace(repairs.bits(explanation.keep), repairs.bits(explanation.unforced));
            });
        repaired += !diagnoses.empty() && !diagnoses.contains({0, 0}) ? 1 : 0;
        return faults + mismatch("diagnoses", diagnoses, minimal(repairs.diagnoses)) +
               mismatch("explanations", explanations, minimal(repairs.explanations)) +
               mismatch("explanations alone", alone, explanations) +
               mismatch("their result", of_those.result, summary.result) +
               mismatch("their contexts", of_those.inconsistent_contexts, summary.inconsistent_contexts) +
               mismatch("a context is to blame", !summary.inconsistent_contexts.empty(), diagnoses.empty()) +
               mismatch("exhausted", summary.exhausted, true);
      });
  EXPECT_GT(repaired, 30);
}

TEST(Diagnosis, HeedsProtectionAssumptionsSizeAndParts) {
  int several = 0;
  for_random_systems(400, {.sizes = {{3, 3}, {2, 3}}, .most_rules = 2}, [&](System system, Random& random) {
    std::erase_if(system.rules, [count = 0](const Rule& rule) mutable { return rule.bridge && ++count > 3; });
    const std::vector<int> atoms = members(atoms_of(system, 3));
    if (atoms.empty()) return std::string();
    mcssolve::DiagnosisOptions options{.smallest = below(random, 2) == 0};
    System assuming = system;
    for (int count = 0; count < 2; ++count) {
      const int atom = atoms[random() % atoms.size()];
      options.assume += (count == 0 ? "" : ", not ") + system.literal(atom);
      assuming.rules.push_back({system.owner[static_cast<std::size_t>(atom)], false, false, 0,
                                count == 0 ? 0 : bit(atom), count == 0 ? bit(atom) : 0});
    }
    const Repairs repairs(assuming);
    for (std::size_t i = 0; i < system.rules.size(); ++i) {
      if (system.rules[i].bridge && below(random, 5) == 0)
        options.protect.push_back(std::string(1, 'r') + std::to_string(i));
    }
    std::set<RuleSets> wanted = repairs.diagnoses;
    std::erase_if(wanted, [&](const RuleSets& each) {
      return ((each.first | each.second) & repairs.bits(options.protect)) != 0;
    });
    const auto size = [](const RuleSets& each) {
      return std::popcount(each.first) + std::popcount(each.second);
    };
    int least = 99;
    for (const RuleSets& each : wanted) least = std::min(least, size(each));
    std::erase_if(wanted, [&](const RuleSets& each) { return options.smallest && size(each) > least; });

    const auto parsed = mcssolve::System::parse(system.text());
    const auto& ground = mcssolve::detail::Access::ground(parsed);
    const mcssolve::Settings settings(random());
    std::multiset<RuleSets> whole;
    mcssolve::diagnosis::diagnose(
        ground,
        [&](const mcssolve::Diagnosis& found, const mcssolve::BeliefState&) {
          whole.emplace(repairs.bits(found.remove), repairs.bits(found.force));
        },
        {}, options, settings);
    std::multiset<RuleSets> product{{0, 0}};
    const auto summary = mcssolve::diagnosis::diagnose_parts(
        ground,
        [&](const mcssolve::DiagnosisPart& part) {
          for (const RuleSets& others : std::exchange(product, {})) {
            for (const mcssolve::Diagnosis& found : part.diagnoses)
              product.emplace(others.first | repairs.bits(found.remove),
                              others.second | repairs.bits(found.force));
          }
        },
        options, settings);
    several += summary.parts > 1 ? 1 : 0;
    return mismatch("diagnoses", whole, minimal(wanted)) +
           mismatch("count", summary.count, std::to_string(whole.size())) +
           (whole.empty() ? "" : mismatch("product", product, whole));
  });
  EXPECT_GT(several, 0);
}

TEST(Diagnosis, LetsProtectedRulesCarryFacts) {
  const auto system = mcssolve::System::parse(
      "#context hr. w(1..60). #context pay. data: w(X) :- (hr:w(X)). t(S) :- S = #sum { X**5 \\ 99991 : w(X) "
      "}. "
      "#context law. cap: :- (pay:t(S)), S > 9.",
      {.ground_limit = 100'000});
  EXPECT_THROW(diagnose(system, {}), mcssolve::LimitError);
  for (const char* name : {"data", "pay"})
    EXPECT_EQ(diagnose(system, {}, {}, {.protect = {name}}).diagnoses, 1U);
  EXPECT_EQ(diagnose(system, {}, {}, {.protect = {"pay", "cpa"}}).warnings.size(), 1U);
}

std::set<std::string> diagnoses_of(const std::string& text, std::uint64_t limit = 0) {
  std::set<std::string> found;
  const auto note = [&](const mcssolve::Diagnosis& diagnosis, const mcssolve::BeliefState&) {
    std::string line;
    for (const std::string& rule : diagnosis.remove) line.append("-").append(rule);
    for (const std::string& rule : diagnosis.force) line.append("+").append(rule);
    found.insert(line);
  };
  diagnose(mcssolve::System::parse(text), note, {}, {.limit = limit});
  return found;
}

TEST(Diagnosis, NamesInstancesByTheirValuesAndSeesWhatForcingDerives) {
  const std::string text =
      "#context 1. p(1..2). q(2). #context 2. r: s(X) :- (1:p(X)), not (1:q(X)). t(X) :- s(X). :- t(1). :- "
      "not t(2).";
  EXPECT_EQ(diagnoses_of(text), std::set<std::string>{"-r[X=1]+r[X=2]"});
}

TEST(Diagnosis, TellsApartTwoRulesOnOneLineAndHeedsTheLimit) {
  const std::string text = ":- a, b, c.\n(1:a). (1:b).\n(1:c).";
  EXPECT_EQ(diagnoses_of(text), (std::set<std::string>{"-<text>:2:1", "-<text>:2:8", "-<text>:3"}));
  EXPECT_EQ(diagnoses_of(text, 2).size(), 2U);
  EXPECT_EQ(diagnoses_of(":- a, b, c.\nr: (1:a). s: (1:b).\nr: (1:c)."),
            (std::set<std::string>{"-r@<text>:2", "-s", "-r@<text>:3"}));
}

TEST(Diagnosis, NamesTheContextWhereTwoIncludeOneRule) {
  mcssolve::readers::ScratchFolder folder;
  const std::string include =
      "#include \"" + folder.write("ward.lp", "off: out(N) :- (hr:out(N)).").string() + "\".";
  EXPECT_EQ(diagnoses_of("#context hr. out(ann). #context icu. " + include + " #context er. " + include +
                         " both: :- (icu:out(ann)), (er:out(ann))."),
            (std::set<std::string>{"-both", "-er/off[N=ann]", "-icu/off[N=ann]"}));
}

TEST(Diagnosis, NamesTheContextsThatNoRepairHelps) {
  const auto system = mcssolve::System::parse(
      "#context a. x :- not x. #context b. :- y. y :- (a:x). #context c. :- z. :- not z. z :- (b:y).");
  EXPECT_EQ(diagnose(system, {}).inconsistent_contexts, (std::vector<std::string>{"a", "c"}));
}

}  // namespace
}  // namespace small
