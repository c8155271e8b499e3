// Random programs with every kind of head and body, recursive in every way, against their formulas.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string>

#include "ground/formulas.hpp"
#include "ground/shaken.hpp"
#include "support/asking.hpp"

namespace formulas {
namespace {

constexpr int atoms = 6;
constexpr int external = atoms - 1;

struct Piece {
  std::string text;
  Formula meaning;
};

/// Atom i is `p<i>(1)`. With two contexts, the odd atoms belong to the second. The last may be an external.
class ProgramMaker {
 public:
  ProgramMaker(unsigned seed, int contexts, bool grounded)
      : random_(seed), contexts_(contexts), grounded_(grounded), has_external_(below(3) == 0) {}

  [[nodiscard]] bool has_external() const { return has_external_; }
  /// What the external of `program` is by default, which its meaning leaves out.
  [[nodiscard]] Formula default_of_external() const { return external_; }

  Piece program() {
    std::string text;
    std::vector<Formula> rules;
    for (context_ = 0; context_ < contexts_; ++context_) {
      text += (testing::Message() << "#context c" << context_ << ". d(1).\n").GetString();
      for (int count = 2 + below(6 / contexts_); count > 0; --count) {
        const Piece piece = rule();
        text += piece.text;
        rules.push_back(piece.meaning);
      }
      for (int i = context_; i < atoms; i += contexts_)
        text += (testing::Message() << "#show p" << i << "/1. ").GetString();
    }
    if (has_external_) {
      const auto value = static_cast<std::size_t>(below(3));
      text += std::string("#external p5(1). ") + std::array{"[false]", "[true]", "[free]"}[value];
      external_ = std::array{constant(true), atom(external),
                             any_of({atom(external), negation(atom(external))})}[value];
    }
    return {text, all_of(rules)};
  }

 private:
  int below(int bound) { return small::below(random_, bound); }

  static Piece joined(const std::vector<Piece>& pieces, const char* separator,
                      Formula (*connective)(const std::vector<Formula>&)) {
    std::string text;
    std::vector<Formula> parts;
    for (const Piece& piece : pieces) {
      text.append(parts.empty() ? "" : separator).append(piece.text);
      parts.push_back(piece.meaning);
    }
    return {text, connective(parts)};
  }

  Piece any_atom(bool own) {
    int number = own ? context_ + contexts_ * below(atoms / contexts_) : below(atoms);
    if (own && has_external_ && number == external) number -= contexts_;
    testing::Message text;
    const bool imported = !own && (number % contexts_ != context_ || below(12) == 0);
    if (imported) text << "(c" << number % contexts_ << ':';
    text << 'p' << number << '(' << argument_ << (imported ? "))" : ")");
    return {text.GetString(), imported && !grounded_ ? negation(negation(atom(number))) : atom(number)};
  }

  Piece with_sign(Piece piece, int rarity) {
    for (int count = below(rarity) == 0 ? 1 + below(3) / 2 : 0; count > 0; --count)
      piece = {"not " + piece.text, negation(piece.meaning)};
    return piece;
  }

  Piece literal() { return with_sign(any_atom(false), 3); }

  Piece condition(int least) {
    std::vector<Piece> literals;
    for (int count = least + below(2); count > 0; --count) literals.push_back(literal());
    return literals.empty() ? Piece{"#true", constant(true)} : joined(literals, ", ", all_of);
  }

  /// Equal literals count once, but equal comparisons each.
  std::pair<Tuple, Formula> in_braces(int position, std::map<std::string, int>& literals,
                                      std::vector<Formula>* choices, testing::Message& text) {
    const Piece premise = condition(0);
    if (below(2) == 0) {
      const bool holds = below(4) != 0;
      text << argument_ << (holds ? " = 1 : " : " < 1 : ") << premise.text;
      return {{1, position}, all_of({premise.meaning, constant(holds)})};
    }
    const Piece counted = with_sign(any_atom(choices != nullptr), 4);
    if (choices != nullptr)
      choices->push_back(implies(premise.meaning, any_of({counted.meaning, negation(counted.meaning)})));
    text << counted.text << " : " << premise.text;
    return {{0, literals.emplace(counted.text, position).first->second},
            all_of({premise.meaning, counted.meaning})};
  }

  /// In a head it also appends the choices.
  Piece any_aggregate(std::vector<Formula>* choices) {
    const int kind = below(6);
    testing::Message text;
    text << std::array{"#count", "#sum", "#sum+", "#min", "#max", ""}[static_cast<std::size_t>(kind)]
         << " { ";
    std::vector<std::pair<Tuple, Formula>> elements;
    std::map<std::string, int> literals;
    for (int count = 1 + below(3); count > 0; --count) {
      if (kind == 5) {
        text << (elements.empty() ? "" : "; ");
        elements.push_back(in_braces(count, literals, choices, text));
        continue;
      }
      const Tuple tuple(below(5) - 2, below(2));
      text << (elements.empty() ? "" : "; ") << tuple.first << ',' << tuple.second << " : ";
      Piece counted = condition(choices == nullptr ? 1 : 0);
      if (choices != nullptr) {
        const Piece head = with_sign(any_atom(true), 6);
        choices->push_back(implies(counted.meaning, any_of({head.meaning, negation(head.meaning)})));
        text << head.text << " : ";
        counted.meaning = all_of({counted.meaning, head.meaning});
      }
      text << counted.text;
      elements.emplace_back(tuple, counted.meaning);
    }
    const auto relation = static_cast<std::size_t>(below(6));
    const int bound = below(4) - 1;
    text << " } " << std::array{"<", "<=", "=", "!=", ">=", ">"}[relation] << ' ' << bound;
    const auto accepts = [=](const std::set<Tuple>& tuples) {
      int value = kind == 3 ? 99 : kind == 4 ? -99 : 0;
      for (const auto& [weight, tag] : tuples) {
        value = std::array{value + 1,
                           value + weight,
                           value + std::max(weight, 0),
                           std::min(value, weight),
                           std::max(value, weight),
                           value + 1}[static_cast<std::size_t>(kind)];
      }
      return std::array{(value < bound), value <= bound, value == bound,
                        value != bound,  value >= bound, (value > bound)}[relation];
    };
    return {text.GetString(), aggregate(elements, accepts)};
  }

  Piece body_literal() {
    const int kind = below(5);
    if (kind < 2) return literal();
    if (kind < 4) return with_sign(any_aggregate(nullptr), 4);
    const Piece head = literal();
    const Piece premise = condition(1);
    return {head.text + " : " + premise.text, implies(premise.meaning, head.meaning)};
  }

  Piece disjunct() {
    Piece head = with_sign(any_atom(true), 7);
    if (below(2) == 0) return head;
    const Piece premise = condition(1);
    // A bare name before the colon would be a label, but these atoms have arguments.
    return {head.text + " : " + premise.text,
            all_of({implies(premise.meaning, head.meaning), negation(negation(premise.meaning))})};
  }

  Piece head() {
    const int kind = below(10);
    if (kind < 4) return any_atom(true);
    if (kind < 6) {
      const Piece chosen = any_atom(true);
      return {"{ " + chosen.text + " }", any_of({chosen.meaning, negation(chosen.meaning)})};
    }
    if (kind < 7) {
      std::vector<Formula> parts;
      const Piece bounds = any_aggregate(&parts);
      parts.push_back(negation(negation(bounds.meaning)));
      return {bounds.text, all_of(parts)};
    }
    std::vector<Piece> disjuncts;
    for (int count = 1 + below(3); count > 0; --count) disjuncts.push_back(disjunct());
    return joined(disjuncts, "; ", any_of);
  }

  /// Half of the rules have a variable, and so are simplified.
  Piece rule() {
    argument_ = below(2) == 0 ? "X" : "1";
    const Piece conclusion = head();
    std::vector<Piece> body;
    if (argument_ == "X") body.push_back({"X = 1", constant(true)});
    for (int count = below(3); count > 0; --count) body.push_back(body_literal());
    const Piece premise = joined(body, "; ", all_of);
    return {conclusion.text + (body.empty() ? "" : " :- ") + premise.text + ".\n",
            implies(premise.meaning, conclusion.meaning)};
  }

  small::Random random_;
  int contexts_;
  bool grounded_;
  bool has_external_;
  Formula external_ = constant(true);
  int context_ = 0;
  std::string argument_;
};

std::multiset<World> listed_worlds(const mcssolve::System& system, mcssolve::Options options = {},
                                   const mcssolve::Query& query = {}) {
  options.symmetry = mcssolve::Symmetry::off;
  mcssolve::Solver solver(system, options);
  const std::vector<small::Atoms> states = small::listed(solver, query);
  return {states.begin(), states.end()};
}

void expect_stable_models(unsigned seeds, int contexts, mcssolve::Semantics semantics) {
  unsigned consistent = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    ProgramMaker maker(seed, contexts, semantics == mcssolve::Semantics::grounded);
    const Piece program = maker.program();
    SCOPED_TRACE(testing::Message() << "seed " << seed << '\n' << program.text);
    const std::set<World> models =
        stable_models(all_of({program.meaning, maker.default_of_external()}), atoms);
    const std::multiset<World> wanted(models.begin(), models.end());
    const auto system =
        mcssolve::parse_shaken(program.text, seed % 3 == 0 ? 0 : seed, {.semantics = semantics});
    for (int value = 0; value < 2 && maker.has_external(); ++value) {
      const std::set<World> with_value =
          stable_models(all_of({program.meaning, value == 1 ? atom(external) : constant(true)}), atoms);
      const std::string setting =
          (testing::Message() << (value == 1 ? "(c" : "not (c") << external % contexts << ":p5(1))")
              .GetString();
      ASSERT_EQ(listed_worlds(system, {}, {.externals = setting}),
                std::multiset<World>(with_value.begin(), with_value.end()));
    }
    ASSERT_EQ(listed_worlds(
                  system, {.engine = seed % 2 == 0 ? mcssolve::Engine::search : mcssolve::Engine::decompose}),
              wanted);
    ASSERT_EQ(listed_worlds(mcssolve::System::parse(converted(system), {.semantics = semantics})), wanted)
        << converted(system);
    ASSERT_EQ(mcssolve::Solver(system).solve({}).listed > 0, !models.empty());
    ASSERT_EQ(diagnose(system, {}, {}, {.limit = 1}).result == mcssolve::Result::satisfiable,
              !models.empty());
    for (int atom = 0; atom < atoms && seed % 4 == 0; ++atom) {
      const auto derivation = derive(
          system, (testing::Message() << "(c" << atom % contexts << ":p" << atom << "(1))").GetString());
      ASSERT_EQ(!derivation.steps.empty(),
                std::ranges::any_of(models, [&](World model) { return (model >> atom & 1U) != 0; }));
    }
    ASSERT_EQ(conflicts(system, [](const mcssolve::Conflict&) {}).listed == 0, !models.empty());
    consistent += models.empty() ? 0U : 1U;
  }
  EXPECT_GT(consistent, seeds / 4);
}

TEST(Language, HasTheStableModelsOfItsFormulas) {
  expect_stable_models(3000, 1, mcssolve::Semantics::equilibrium);
}
TEST(Language, ReadsOtherContextsWithoutAFoundation) {
  expect_stable_models(2000, 2, mcssolve::Semantics::equilibrium);
}
TEST(Language, PastesContextsTogetherUnderGroundedSemantics) {
  expect_stable_models(2000, 2, mcssolve::Semantics::grounded);
}

}  // namespace
}  // namespace formulas
