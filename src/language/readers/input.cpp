#include "language/readers/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/suggest.hpp"
#include "language/draft/bridge_check.hpp"
#include "language/syntax/snippet.hpp"

namespace mcssolve::readers {

using Rank = syntax::ConstantDefinition::Rank;

Input::Input(ReadOptions options) : options_(std::move(options)), files_(sources_, options_.stop) {
  request_.grounded = options_.semantics == Semantics::grounded;
  request_.limit = options_.ground_limit;
  request_.threads = Threads{options_.threads};
  for (const auto& [name, value] : options_.constants) {
    const model::Symbol constant =
        syntax::parse_snippet("<constant>", name, *symbols_, [&](syntax::Lexer& lexer, syntax::TermParser&) {
          const std::string_view word = lexer.text();
          lexer.expect(syntax::Token::identifier, "a name that starts with a lower-case letter");
          return symbols_->constant(word);
        });
    definitions_.push_back(
        {constant, {sources_.add(fmt::format("<constant {}>", name), value), 0}, Rank::option});
  }
  try {
    resolve_constants();
  } catch (const InputError& error) {
    throw source::as_usage_error(error);
  }
}

void Input::resolve_constants() {
  constants_ =
      syntax::resolve_constants(definitions_, *symbols_, sources_, uses_in_definitions_, options_.stop);
}

model::Symbol Input::context_name(std::string_view name) {
  return syntax::parse_snippet("<context name>", name, *symbols_,
                               [](syntax::Lexer& lexer, syntax::TermParser& terms) {
                                 return ground_name(terms.context_name(), lexer);
                               });
}

void Input::start(std::shared_ptr<model::SymbolTable> symbols, const ground::Request& request,
                  const std::stop_token& stop) {
  reading_.reset();
  sources_.take_warnings();
  current_symbols_ = std::move(symbols);
  reading_.emplace(*current_symbols_, sources_, files_, request, stop, constants_, knows_constants_);
  for (const Call& call : calls_) call(*reading_);
}

void Input::add(Call call) {
  const std::uint32_t known_files = sources_.size();
  try {
    if (!reading_) start(symbols_, request_, options_.stop);
    call(*reading_);
  } catch (...) {
    reading_.reset();
    files_.forget_from(known_files);
    throw;
  }
  calls_.push_back(std::move(call));
}

void Input::warn_of_constants() {
  const syntax::ConstantUses& uses = reading_->parsing.constant_uses;
  for (const auto& [name, place] : uses.negated_atoms) {
    sources_.warn(place, fmt::format("'{0}' is a constant, but '-{0}' stays the negation of the atom '{0}'; "
                                     "clingo would replace it here",
                                     source::excerpt(symbols_->text(name))));
  }
  std::vector<std::string> declared;
  for (const syntax::ConstantDefinition& definition : definitions_) {
    if (definition.rank != Rank::option) declared.push_back(symbols_->text(definition.name));
  }
  for (const syntax::ConstantDefinition& definition : definitions_) {
    const std::string name = symbols_->text(definition.name);
    if (uses.replaced.contains(definition.name) || uses_in_definitions_.replaced.contains(definition.name))
      continue;
    if (std::find(declared.begin(), declared.end(), name) != declared.end()) continue;
    sources_.warn(definition.value, fmt::format("the input has no constant '{}'{}", source::excerpt(name),
                                                did_you_mean(name, declared)));
  }
}

void Input::warn_of_lookalikes(const std::vector<bool>& derivable) {
  const draft::Draft& draft = reading_->draft;
  for (const syntax::Lookalike& lookalike : reading_->parsing.lookalikes) {
    if (draft.contexts().find(lookalike.name) == draft::no_context ||
        !sources_.takes_warning(lookalike.place))
      continue;
    const std::optional<model::Atom> atom = draft.find(lookalike.context, lookalike.name);
    if (atom && derivable[index(*atom)]) continue;
    sources_.warn(
        lookalike.place,
        fmt::format(
            "'{0}' does not name the context here; a context literal needs parentheses, as in ({0}:atom)",
            source::excerpt(current_symbols_->text(lookalike.name))));
  }
}

/// It adds to the request the aggregates that turn out to need saturation.
Grounding Input::finish(ground::Request& request, const std::stop_token& stop) {
  if (reading_->draft.contexts().empty()) {
    reading_->default_context({});
    // A grounder that fails at the other end of a pipe leaves this.
    const std::uint32_t last = sources_.size() - 1;
    if (!calls_.empty() && sources_.text(last).empty()) sources_.warn({last, 0}, "the input is empty");
  }
  ground::Findings findings = reading_->grounder.finish();
  while (!findings.need_saturation.empty()) {
    request.saturated.merge(findings.need_saturation);
    start(current_symbols_, request, stop);
    findings = reading_->grounder.finish();
  }

  draft::Draft& draft = reading_->draft;
  if (const auto place = reading_->default_place();
      place && draft.contexts().declared_families().size() > 1) {
    sources_.warn(*place,
                  "this input has no #context, so it forms a context of its own, named 1; to add it to a "
                  "context, #include it there");
  }
  warn_of_constants();
  reading_->repeated_rows.warn(sources_);
  if (!draft.data().origins.empty() || !reading_->parsing.lookalikes.empty()) {
    const std::vector<bool> derivable = derivable_atoms(draft, stop);
    warn_of_lookalikes(derivable);
    check_bridge_rules(draft, derivable, *current_symbols_, sources_, stop);
  }
  if (request.traced) draft.set_quote(Quoter(sources_, reading_->dialects));
  Grounding grounding{draft.finish(), sources_.take_warnings(), std::move(findings)};
  grounding.data.symbols = current_symbols_;
  grounding.data.files = sources_.names();
  grounding.data.grounded = request.grounded;
  for (const auto& [name, value] : constants_)
    grounding.data.constants.emplace(current_symbols_->text(name), current_symbols_->text(value));
  reading_.reset();
  return grounding;
}

Grounding Input::ground() {
  if (!reading_) start(symbols_, request_, options_.stop);
  const std::vector<syntax::ConstantDefinition>& found = reading_->definitions;
  definitions_.insert(definitions_.end(), found.begin(), found.end());
  knows_constants_ = true;
  if (!found.empty()) {
    resolve_constants();
    start(symbols_, request_, options_.stop);
  }
  Grounding grounding = finish(request_, options_.stop);
  request_.members = std::move(grounding.findings.members);
  request_.externals = std::move(grounding.findings.externals);
  return grounding;
}

Grounding Input::ground_again(ground::Request request, const std::stop_token& stop) {
  assert(knows_constants_);
  try {
    start(std::make_shared<model::SymbolTable>(*symbols_), request, stop);
    return finish(request, stop);
  } catch (...) {
    reading_.reset();
    throw;
  }
}

}  // namespace mcssolve::readers
