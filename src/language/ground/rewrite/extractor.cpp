#include "language/ground/rewrite/extractor.hpp"

#include <iterator>
#include <map>

namespace mcssolve::ground {

void Extractor::intervals(Term& term) {
  for (Term& operand : term.operands) intervals(operand);
  if (term.kind == TermKind::interval) extract(term, VariableKind::interval);
}

void Extractor::operations(Term& term) {
  if (term.kind == TermKind::operation) extract(term, VariableKind::helper);
  for (Term& operand : term.operands) operations(operand);
}

void Extractor::guards(std::vector<Guard>& guards) {
  for (Guard& guard : guards) {
    intervals(guard.term);
    operations(guard.term);
  }
}

void Extractor::move_into(std::vector<Literal>& literals) {
  std::move(equations_.begin(), equations_.end(), std::back_inserter(literals));
  equations_.clear();
}

void Extractor::extract(Term& term, VariableKind kind) {
  const Term variable = statement_.add_variable(kind, term.place);
  equations_.push_back(syntax::equation(variable, std::move(term)));
  term = variable;
}

void merge_element(Element element, const std::vector<bool>& global, Statement& statement) {
  std::map<std::uint32_t, std::uint32_t> renamed;
  for_each_local_term(element, [&](Term& term) {
    for_each_subterm(term, [&](Term& part) {
      if (part.kind != TermKind::variable || global[part.variable]) return;
      const auto [entry, fresh] = renamed.emplace(part.variable, size32(statement.variables));
      if (fresh) statement.variables.push_back(Variable{statement.variables[part.variable]});
      part.variable = entry->second;
    });
  });
  statement.heads.push_back(std::move(*element.head));
  statement.terms = std::move(element.tuple);
  std::move(element.condition.begin(), element.condition.end(), std::back_inserter(statement.body));
}

}  // namespace mcssolve::ground
