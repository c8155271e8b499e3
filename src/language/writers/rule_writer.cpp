#include "language/writers/rule_writer.hpp"

#include <fmt/format.h>

#include <ostream>

namespace mcssolve::writers {

std::string quoted(std::string_view text) {
  std::string result;
  model::append_quoted(text, result);
  return result;
}

std::string term_text(const model::SymbolTable& symbols, model::Symbol name) {
  const std::string text = symbols.text(name);
  return symbols.is_verbatim(name) ? quoted(std::string_view(text)) : text;
}

void write_rule(std::ostream& out, const model::Rule& rule, const SpellAtom& spell,
                const std::function<bool(model::Atom)>& tested) {
  const bool choice = rule.kind == model::RuleKind::choice;
  std::string line = choice ? "{ " : "";
  for (std::size_t i = 0; i < rule.head.size(); ++i) {
    line += i == 0 ? "" : choice ? "; " : " | ";
    line += spell(rule.head[i]);
  }
  if (choice) line += " }";
  if (!rule.body.empty()) line += line.empty() ? ":- " : " :- ";
  if (line.empty()) line = "#false";
  if (rule.weighted()) line += fmt::format("{} <= #sum {{ ", rule.bound);
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    line += i == 0 ? "" : rule.weighted() ? "; " : ", ";
    if (rule.weighted()) line += fmt::format("{},{} : ", rule.weights[i], i);
    line += rule.body[i].negated() ? "not " : tested && tested(rule.body[i].atom()) ? "not not " : "";
    line += spell(rule.body[i].atom());
  }
  out << line << (rule.weighted() ? " }.\n" : ".\n");
}

void write_free_choices(std::ostream& out, const model::GroundSystem& system, model::ContextId context,
                        const SpellAtom& spell) {
  for (const model::Atom atom : system.alphabet(context)) {
    if (!is_defined(system.info(atom).role)) out << "{ " << spell(atom) << " }.\n";
  }
}

}  // namespace mcssolve::writers
