// Turns the statements of a whole system into ground rules.
//
// A statement without variables goes into the draft at once, as written. The others wait until all contexts
// are known, and then take two passes: `Derivation` finds what can be derived and what is certain, and
// `Emitter` joins each body once more and writes the instances, simplified by that knowledge.
#pragma once

#include <cstdint>
#include <set>
#include <stop_token>
#include <string>
#include <vector>

#include "ground/emit/emitter.hpp"
#include "ground/rewrite/rewriter.hpp"

namespace mcssolve::ground {

class Grounder {
 public:
  Grounder(model::SymbolTable& symbols, Sources& sources, Draft& draft, std::uint64_t limit,
           const std::stop_token& stop);
  Grounder(const Grounder&) = delete;
  Grounder& operator=(const Grounder&) = delete;

  /// Unless it is a bridge rule, its context must be declared. The statement is left to be cleared.
  void add(Statement& statement);
  /// Grounds the statements with variables. The draft's declarations must be closed.
  void finish();

 private:
  void add_plain(const Statement& statement);
  void add_rewritten(Statement statement, bool as_written, const model::BridgeOrigin& origin);
  [[nodiscard]] model::BridgeOrigin origin_of(const Statement& statement) const;
  void emit(const StatementPlan& plan, bool as_written, const model::BridgeOrigin& origin);
  /// The atom's predicate, as in `p/2`.
  [[nodiscard]] std::string spelled(const Term& atom) const;
  [[nodiscard]] bool deserves_warning(const Literal& literal);
  void warn_of_underivable(const Statement& bridge_rule);
  void warn_of_undefined(const Statement& rule);

  model::SymbolTable& symbols_;
  Sources& sources_;
  Draft& draft_;
  Budget budget_;
  Rewriter rewriter_;
  Evaluator evaluator_;
  Domain domain_;
  Indexes indexes_;
  Planner planner_;
  Join join_;
  RecursionCheck recursion_;
  Emitter emitter_;
  std::vector<Statement> waiting_;
  std::vector<model::BridgeOrigin> origins_;  // one for each waiting statement
  std::set<std::uint32_t> in_heads_;          // the predicates in the heads of rewritten statements
  std::vector<Atom> heads_;
  std::vector<model::Literal> body_;
};

}  // namespace mcssolve::ground
