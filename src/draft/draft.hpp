// The ground system while it is read and grounded. Its interface numbers contexts as `Contexts` does.
#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <stop_token>
#include <tuple>
#include <vector>

#include "base/hash.hpp"
#include "draft/contexts.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::draft {

using model::Atom;
using model::no_symbol;
using model::RuleKind;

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
  Draft(model::SymbolTable& symbols, const source::Sources& sources, std::stop_token stop);

  [[nodiscard]] Contexts& contexts() { return contexts_; }
  [[nodiscard]] const Contexts& contexts() const { return contexts_; }
  /// The contexts of its rules are final, and those of its atoms are not.
  [[nodiscard]] const model::SystemData& data() const { return data_; }

  /// Adds the atom to the context's alphabet if it is new.
  Atom atom(ContextId context, Symbol name);
  Atom unnamed_atom(ContextId context, model::AtomRole role);
  void mark(Atom atom, Trait trait);
  [[nodiscard]] bool has(Atom atom, Trait trait) const;

  /// The context must be declared.
  void add_rule(model::Rule rule);
  void add_bridge_rule(model::Rule rule, model::BridgeOrigin origin);
  void supply(ContextId context, std::shared_ptr<const model::SuppliedLogic> logic);
  /// Hides the context's other atoms. The default signature, which no atom has, stands for `#show.`
  void show(ContextId context, Signature signature);
  /// Silences the warnings that nothing derives the predicate.
  void define(ContextId context, Signature signature) { defined_.emplace(context, signature); }
  [[nodiscard]] bool is_defined(ContextId context, Signature signature) const {
    return defined_.contains({context, signature});
  }
  /// Notes that the context was ground elsewhere, so that only its inputs should be bridge heads.
  void mark_compiled(ContextId context) { compiled_.insert(context); }
  [[nodiscard]] bool is_compiled(ContextId context) const { return compiled_.contains(context); }

  /// Ends the reading: every context must be declared by now, and every rule is in `data` from now on.
  void close_declarations();
  /// All but the symbols and the files.
  model::SystemData finish();

 private:
  [[nodiscard]] std::uint32_t find(ContextId context, Symbol name) const;
  Atom append(const model::AtomInfo& info);
  void count(const model::Rule& rule);
  void forbid_contradictions();
  void hide_atoms();

  model::SymbolTable& symbols_;
  std::stop_token stop_;
  Contexts contexts_;
  model::SystemData data_;
  std::vector<IndexSet> alphabets_;  // one table for each context stays in the cache while that is read
  std::vector<std::uint8_t> traits_;
  std::set<ContextId> compiled_;
  std::set<std::tuple<ContextId, Signature>> shown_;
  std::set<std::tuple<ContextId, Signature>> defined_;
  model::RuleStore early_rules_;  // bridge rules that came before the declaration of their context
  std::vector<model::BridgeOrigin> early_origins_;
  std::uint64_t rule_size_ = 0;
};

}  // namespace mcssolve::draft
