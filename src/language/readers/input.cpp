#include "language/readers/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "base/suggest.hpp"
#include "language/draft/bridge_check.hpp"

namespace mcssolve::readers {

Input::Input(std::unique_ptr<Parsed> parsed, ReadOptions options, const GroundSettings& settings)
    : parsed_(std::move(parsed)), options_(std::move(options)), constants_(*parsed_->symbols) {
  request_.grounded = options_.semantics == Semantics::grounded;
  request_.limit = options_.ground_limit;
  request_.settings = settings;
  request_.threads = Threads{options_.threads};
  constants_.define(program().definitions, parsed_->sources, options_.stop);
  if (constants_.empty()) return;
  parsed_->program.contexts.rename([&](model::Symbol name) {
    const model::Symbol replaced = constants_.with_arguments_replaced(name, {});
    return replaced == model::no_symbol ? name : replaced;
  });
}

void Input::warn_of_constants() {
  using Rank = syntax::ConstantDefinition::Rank;
  const model::SymbolTable& symbols = *parsed_->symbols;
  for (const auto& [place, name] : constants_.negated_atoms()) {
    parsed_->sources.warn(place,
                          fmt::format("'{0}' is a constant, but '-{0}' stays the negation of the atom '{0}'; "
                                      "clingo would replace it here",
                                      source::excerpt(symbols.text(name))));
  }
  std::vector<std::string> declared;
  for (const syntax::ConstantDefinition& definition : program().definitions) {
    if (definition.rank != Rank::option) declared.push_back(symbols.text(definition.name));
  }
  for (const syntax::ConstantDefinition& definition : program().definitions) {
    if (definition.rank != Rank::option || constants_.used().contains(definition.name)) continue;
    const std::string name = symbols.text(definition.name);
    if (std::find(declared.begin(), declared.end(), name) != declared.end()) continue;
    parsed_->sources.warn(definition.place, fmt::format("the input has no constant '{}'{}",
                                                        source::excerpt(name), did_you_mean(name, declared)));
  }
}

void Input::warn_of_lookalikes(const draft::Draft& draft, const std::vector<bool>& derivable) {
  const draft::Contexts& contexts = draft.contexts();
  for (const syntax::Lookalike& lookalike : parsed_->lookalikes) {
    if (contexts.find(lookalike.name) == draft::no_context ||
        !parsed_->sources.takes_warning(lookalike.place))
      continue;
    const std::optional<model::Atom> atom = draft.find(contexts.renamed(lookalike.context), lookalike.name);
    if (atom && derivable[index(*atom)]) continue;
    parsed_->sources.warn(
        lookalike.place,
        fmt::format(
            "'{0}' does not name the context here; a context literal needs parentheses, as in ({0}:atom)",
            source::excerpt(draft.symbols().text(lookalike.name))));
  }
}

Grounding Input::ground(const std::shared_ptr<model::SymbolTable>& symbols, syntax::Constants& constants,
                        const ground::Request& request, const std::stop_token& stop) {
  source::Sources& sources = parsed_->sources;
  draft::Draft draft(*symbols, sources, program().contexts, stop);
  ground::Findings findings = [&] {
    ground::Grounder grounder(*symbols, sources, draft, request, stop);
    grounder.add(program().base, constants);
    grounder.ground();
    return grounder.finish();
  }();

  warn_of_constants();
  if (!draft.data().origins.empty() || !parsed_->lookalikes.empty()) {
    const std::vector<bool> derivable = derivable_atoms(draft, stop);
    warn_of_lookalikes(draft, derivable);
    check_bridge_rules(draft, derivable, *symbols, sources, stop);
  }
  if (draft.is_traced()) draft.set_quote(Quoter(sources, parsed_->dialects));
  Grounding grounding{draft.finish(), sources.take_warnings(), std::move(findings)};
  grounding.data.symbols = symbols;
  grounding.data.files = sources.names();
  grounding.data.grounded = request.grounded;
  for (const auto& [name, value] : constants.values())
    grounding.data.constants.emplace(symbols->text(name), symbols->text(value));
  return grounding;
}

Grounding Input::ground() {
  Grounding grounding = ground(parsed_->symbols, constants_, request_, options_.stop);
  request_.members = std::move(grounding.findings.members);
  request_.externals = std::move(grounding.findings.externals);
  return grounding;
}

/// Other threads may read the symbols of the first grounding, so this one adds to a copy.
Grounding Input::ground_again(const ground::Request& request, const std::stop_token& stop) {
  const auto symbols = std::make_shared<model::SymbolTable>(*parsed_->symbols);
  syntax::Constants constants(*symbols, constants_.values());
  return ground(symbols, constants, request, stop);
}

}  // namespace mcssolve::readers
