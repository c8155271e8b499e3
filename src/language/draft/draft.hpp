// The ground system while it is grounded. It numbers contexts as `Contexts` does, until it is
// finished.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "language/draft/contexts.hpp"

namespace mcssolve::draft {

using model::Atom;
using model::no_symbol;
using model::RuleKind;

/// For the atoms, and for the rules with their literals. It leaves the solver room for its own variables.
constexpr std::uint32_t max_size = 1U << 30U;

struct Signature {
  Symbol name = no_symbol;
  std::uint32_t arity = 0;
  bool negated = false;
  auto operator<=>(const Signature&) const = default;
};

/// Of a compound symbol.
inline Signature signature_of(const model::SymbolTable& symbols, Symbol atom) {
  return {symbols.name(atom), size32(symbols.arguments(atom)), symbols.negated(atom)};
}

/// What is known about an atom beyond the rules.
enum class Trait : std::uint8_t {
  input,     ///< its context expects bridge rules to add it: an external, or in a supplied alphabet
  compiled,  ///< named by aspif, whose grounder has already kept it from its strong negation
};

class Draft {
 public:
  /// It starts with a copy of the declared contexts.
  Draft(model::SymbolTable& symbols, const source::Sources& sources, const Contexts& declared,
        std::stop_token stop);

  [[nodiscard]] model::SymbolTable& symbols() const { return symbols_; }
  [[nodiscard]] Contexts& contexts() { return contexts_; }
  [[nodiscard]] const Contexts& contexts() const { return contexts_; }
  [[nodiscard]] const model::SystemData& data() const { return data_; }
  model::Directives& directives() { return data_.directives; }

  /// Adds the atom to the context's alphabet if it is new.
  Atom atom(ContextId context, Symbol name);
  [[nodiscard]] std::optional<Atom> find(ContextId context, Symbol name) const;
  Atom unnamed_atom(ContextId context, model::AtomRole role) { return append({context, no_symbol, role}); }
  /// A term of #show. An atom of that name, if the context shows one, is printed through it.
  Atom shown_term(ContextId context, Symbol term) { return append({context, term, model::AtomRole::term}); }
  void mark(Atom atom, Trait trait);
  [[nodiscard]] bool has(Atom atom, Trait trait) const;

  model::RuleId add_rule(const model::Rule& rule);
  void add_bridge_rule(const model::Rule& rule, model::BridgeOrigin origin);
  /// From now on, `trace` has an effect.
  void start_trace() { trace_ = std::make_shared<model::Trace>(); }
  [[nodiscard]] bool is_traced() const { return trace_ != nullptr; }
  /// Notes where the last rule was written.
  void trace(source::Place place, Symbol label = no_symbol,
             std::span<const model::Trace::Binding> bindings = {}, std::uint32_t alternative = 0);
  /// After `start_trace`: how to get the text of a source.
  void set_quote(decltype(model::Trace::quote) quote) { trace_->quote = std::move(quote); }
  void add_external(Atom atom, model::ExternalValue value);
  void supply(ContextId context, std::shared_ptr<const model::SuppliedLogic> logic) {
    supplied_[context] = std::move(logic);
  }

  /// Without an atom, it only notes that there is a #project.
  void project(std::optional<Atom> atom);

  // The next three take a family or a section too.

  /// Hides the context's other atoms. The default signature, which no atom has, stands for `#show.`
  void show(ContextId context, Signature signature) { shown_.emplace_back(context, signature); }
  void project(ContextId context, Signature signature);
  /// Silences the warnings that nothing derives the predicate.
  void define(ContextId context, Signature signature) {
    defined_.emplace(contexts_.family(context), signature);
  }
  [[nodiscard]] bool is_defined(ContextId context, Signature signature) const {
    return defined_.contains({contexts_.family(context), signature});
  }
  /// Notes that the context was ground elsewhere, so that only its inputs should be bridge heads.
  void mark_compiled(ContextId context) { compiled_.insert(context); }
  [[nodiscard]] bool is_compiled(ContextId context) const { return compiled_.contains(context); }

  /// All but the symbols and the files. Every context must be declared by now.
  model::SystemData finish();

 private:
  using Selection = std::vector<std::pair<ContextId, Signature>>;

  Atom append(const model::AtomInfo& info);
  [[nodiscard]] Lists<Signature> by_context(const Selection& selection) const;
  [[nodiscard]] bool is_among(const model::AtomInfo& info, const Lists<Signature>& selected) const;
  void forbid_contradictions();
  void hide_atoms();
  void merge_shown_terms();
  void project_predicates();
  void renumber_contexts();

  model::SymbolTable& symbols_;
  const source::Sources& sources_;
  std::stop_token stop_;
  std::shared_ptr<model::Trace> trace_;
  Contexts contexts_;
  model::SystemData data_;
  std::vector<IndexSet> alphabets_;  // one table for each context stays in the cache while that is read
  std::vector<std::uint8_t> traits_;
  std::map<ContextId, std::shared_ptr<const model::SuppliedLogic>> supplied_;
  std::set<ContextId> compiled_;
  Selection shown_;
  Selection projected_;
  std::set<std::pair<ContextId, Signature>> defined_;
  std::uint64_t rule_size_ = 0;
};

}  // namespace mcssolve::draft
