#include "language/readers/supplied_context.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <unordered_map>
#include <utility>

#include "base/make_set.hpp"
#include "language/syntax/snippet.hpp"

namespace mcssolve::readers {
namespace {

using model::Atom;
using AtomSet = model::SuppliedLogic::AtomSet;

/// Translates both ways. It has its own copy of the names, since solver threads use it.
class Alphabet {
 public:
  explicit Alphabet(std::string context) : context_(std::move(context)) {}

  model::Symbol parse(std::string_view text, model::SymbolTable& symbols) const {
    return syntax::parse_snippet(fmt::format("<an atom of context {}>", context_), text, symbols,
                                 [](syntax::Lexer& lexer, syntax::TermParser& terms) {
                                   return syntax::ground_atom(terms.atom(), lexer);
                                 });
  }

  void add(Atom atom, const std::string& name) {
    atoms_.emplace(name, atom);
    names_.emplace(atom, name);
  }

  /// `role` says, for the error, where the names come from.
  [[nodiscard]] AtomSet atoms(const BeliefSet& names, std::string_view role) const {
    AtomSet result;
    for (const std::string& name : names) {
      auto known = atoms_.find(name);
      if (known == atoms_.end()) {
        model::SymbolTable scratch;
        known = atoms_.find(scratch.text(parse(name, scratch)));
      }
      if (known == atoms_.end()) fail(fmt::format("{} '{}', which is not in its alphabet", role, name));
      result.push_back(known->second);
    }
    make_set(result);
    return result;
  }

  [[nodiscard]] const std::string& name(Atom atom) const { return names_.at(atom); }

  [[noreturn]] void fail(std::string_view cause) const {
    throw UsageError(fmt::format("the supplied context '{}' {}", context_, cause));
  }

 private:
  std::string context_;
  std::unordered_map<std::string, Atom> atoms_;
  std::unordered_map<Atom, std::string> names_;
};

std::vector<AtomSet> interchangeable_sets(const SuppliedContext& description, const Alphabet& alphabet) {
  std::vector<AtomSet> sets;
  std::set<Atom> seen;
  for (const BeliefSet& names : description.interchangeable) {
    for (const Atom atom : sets.emplace_back(alphabet.atoms(names, "declares interchangeable"))) {
      if (seen.insert(atom).second) continue;
      alphabet.fail(fmt::format("has '{}' in two sets of interchangeable atoms", alphabet.name(atom)));
    }
  }
  return sets;
}

}  // namespace

void add_supplied_context(const SuppliedContext& description, model::ContextId context, draft::Draft& draft,
                          model::SymbolTable& symbols) {
  const auto alphabet = std::make_shared<Alphabet>(draft.contexts().name(context));
  if (!description.accept) alphabet->fail("has no function 'accept'");
  for (const std::string& text : description.alphabet) {
    const model::Symbol name = alphabet->parse(text, symbols);
    const Atom atom = draft.atom(context, name);
    draft.mark(atom, draft::Trait::input);
    alphabet->add(atom, symbols.text(name));
  }
  auto accept = [alphabet, function = description.accept](const AtomSet& heads) {
    BeliefSet names;
    for (const Atom head : heads) names.push_back(alphabet->name(head));
    std::vector<AtomSet> accepted;
    for (const BeliefSet& beliefs : function(names)) accepted.push_back(alphabet->atoms(beliefs, "believes"));
    make_set(accepted);
    return accepted;
  };
  draft.supply(context, std::make_shared<model::SuppliedLogic>(std::move(accept),
                                                               interchangeable_sets(description, *alphabet)));
}

SuppliedContext with_memory(SuppliedContext context) {
  struct Memory {
    std::mutex mutex;
    std::map<BeliefSet, std::vector<BeliefSet>> answers;
  };
  if (!context.accept) return context;
  context.accept = [memory = std::make_shared<Memory>(), accept = std::make_shared<decltype(context.accept)>(
                                                             context.accept)](const BeliefSet& heads) {
    BeliefSet key = heads;
    make_set(key);
    const std::scoped_lock lock(memory->mutex);
    const auto known = memory->answers.find(key);
    return known != memory->answers.end()
               ? known->second
               : memory->answers.emplace(std::move(key), (*accept)(heads)).first->second;
  };
  return context;
}

}  // namespace mcssolve::readers
