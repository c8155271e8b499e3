// Turns the statements of a program into ground rules, one part after the other.
//
// A rule without variables goes into the draft as written. The other statements wait, and then take two
// passes: `Deriver` finds what can be derived and what is certain, and a sink joins each body once more
// and writes the instances. As in clingo, a further part is ground against what is there so far, and adds no
// rule to an earlier atom.
#pragma once

#include <cstdint>
#include <set>
#include <stop_token>
#include <vector>

#include "language/ground/derive/derivation.hpp"
#include "language/ground/emit/directive_sink.hpp"
#include "language/ground/emit/tracing_sink.hpp"
#include "language/ground/rewrite/families.hpp"
#include "language/ground/rewrite/rewriter.hpp"
#include "language/ground/warnings.hpp"
#include "language/syntax/program.hpp"

namespace mcssolve::ground {

/// What a grounding has learned that bears on another one of the same input.
struct Findings {
  Members members;
  ExternalStatus externals;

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

  /// Adds to what the next `ground` takes. A part may come again, with other values for its constants.
  void add(const syntax::ProgramPart& part, syntax::Constants& constants);
  /// Only if the request has further parts may more be added afterwards. If it throws, the grounder is of no
  /// more use.
  void ground();
  /// After the last part.
  Findings finish();

 private:
  void add(const syntax::PredicateDirective& directive);
  void add(Statement& statement, bool is_known_safe);
  void add(const syntax::PlainRule& plain);
  bool replace_constants(syntax::PlainRule& rule, syntax::Constants& constants);
  void replace_constants(Statement& statement, syntax::Constants& constants);
  void add_as_written(const Statement& statement);
  void resolve(Statement& statement);
  void define_if_empty(std::uint32_t id);
  void wait(Statement statement);
  void add_family_statements();
  void mark_carriers_of_facts();
  void derive_and_emit();
  void warn_of_predicates(const WrittenRules& written);
  void emit(const Statement& statement, const Treatment& treatment, bool only_facts);

  Sources& sources_;
  Draft& draft_;
  const Request& request_;
  Allowance allowance_;
  Rewriter rewriter_;
  Evaluator evaluator_;
  Domain domain_;
  Families families_;
  Indexes indexes_;
  JoinPlanner planner_;
  Join join_;
  ParallelJoin parallel_join_;
  Instances instances_;
  TruthFinder truths_;
  Lowering lowering_;
  InstanceWriter writer_;
  TracingSink tracing_;
  DirectiveSink directives_;
  std::vector<Statement> waiting_;
  std::vector<Statement> variable_heads_;  // a variable names the context of their heads

  ShownPredicates shown_;
  Findings findings_;
  std::vector<Atom> heads_;
  std::vector<model::Literal> body_;
};

}  // namespace mcssolve::ground
