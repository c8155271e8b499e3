// Turns the statements of a whole system into ground rules.
//
// A rule without variables goes into the draft at once, as written. The other statements wait until all
// contexts are known, and then take two passes: `Derivation` finds what can be derived and what is certain,
// and `Emitter` joins each body once more and writes the instances, simplified by that knowledge.
#pragma once

#include <cstdint>
#include <set>
#include <stop_token>
#include <vector>

#include "language/ground/derive/derivation.hpp"
#include "language/ground/emit/emitter.hpp"
#include "language/ground/rewrite/families.hpp"
#include "language/ground/rewrite/rewriter.hpp"
#include "language/ground/warnings.hpp"
#include "language/syntax/program.hpp"

namespace mcssolve::ground {

/// What a grounding has learned that bears on another one of the same input.
struct Findings {
  Members members;
  ExternalStatus externals;
  /// If there are any, the ground system is wrong, and the input must be ground again with these saturated.
  std::set<Place> need_saturation;
  /// The greatest detail that the result has.
  Detail detail = Detail::diagnosis;
  bool has_presentation = false;
  /// In the items of a limit.
  std::uint64_t size = 0;
};

class Grounder {
 public:
  /// The request must outlive this.
  Grounder(model::SymbolTable& symbols, Sources& sources, Draft& draft, const Request& request,
           const std::stop_token& stop);
  Grounder(const Grounder&) = delete;
  Grounder& operator=(const Grounder&) = delete;

  void add(const syntax::Part& part, syntax::Constants& constants);
  /// Grounds the statements that have waited.
  Findings finish();

 private:
  void add(const syntax::PredicateDirective& directive);
  void add(Statement& statement, bool is_known_safe);
  void add_plain(const Statement& statement);
  void resolve(Statement& statement);
  void define_if_empty(std::uint32_t id);
  void wait(Statement statement);
  void add_family_statements();
  void mark_protected();
  void derive_and_emit();
  void emit(const Statement& statement, const Treatment& treatment, bool only_facts);

  Sources& sources_;
  Draft& draft_;
  const Request& request_;
  Budget budget_;
  Rewriter rewriter_;
  Evaluator evaluator_;
  Domain domain_;
  Families families_;
  Indexes indexes_;
  Planner planner_;
  Join join_;
  ParallelJoin parallel_join_;
  Instances instances_;
  Emitter emitter_;
  std::vector<Statement> waiting_;
  std::vector<Statement> variable_heads_;  // a variable names the context of their heads

  ShownPredicates shown_;
  Findings findings_;
  std::vector<Atom> heads_;
  std::vector<model::Literal> body_;
};

}  // namespace mcssolve::ground
