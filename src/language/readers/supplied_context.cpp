#include "language/readers/supplied_context.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/make_set.hpp"
#include "language/syntax/snippet.hpp"

namespace mcssolve::readers {
namespace {

using model::Atom;
using AtomSet = model::SuppliedLogic::AtomSet;

/// Numbers the names of a context from 0, and translates both ways. It has its own copy of the names, since
/// solver threads use it.
class Alphabet {
 public:
  explicit Alphabet(std::string context) : context_(std::move(context)) {}

  model::Symbol parse(std::string_view text, model::SymbolTable& symbols) const {
    return syntax::parse_snippet(fmt::format("<an atom of context {}>", context_), text, symbols,
                                 [](syntax::Lexer& lexer, syntax::TermParser& terms) {
                                   return syntax::ground_atom(terms.atom(), lexer);
                                 });
  }

  /// Returns whether it is new.
  bool add(const std::string& name) {
    if (!atoms_.emplace(name, Atom{size32(names_)}).second) return false;
    names_.push_back(name);
    return true;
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

  [[nodiscard]] const std::string& name(Atom atom) const { return names_[index(atom)]; }

  [[noreturn]] void fail(std::string_view cause) const {
    throw UsageError(fmt::format("the supplied context '{}' {}", context_, cause));
  }

 private:
  std::string context_;
  std::unordered_map<std::string, Atom> atoms_;
  std::vector<std::string> names_;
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

/// The logic over the atoms of one grounding, which has `atoms[i]` for the alphabet's atom i.
std::shared_ptr<const model::SuppliedLogic> renumbered(
    const std::shared_ptr<const model::SuppliedLogic>& logic, const std::vector<Atom>& atoms) {
  std::unordered_map<Atom, Atom> numbers;
  for (const Atom atom : atoms) numbers.emplace(atom, Atom{size32(numbers)});
  const auto translate = [atoms](std::vector<AtomSet> sets) {
    for (AtomSet& set : sets) {
      for (Atom& atom : set) atom = atoms[index(atom)];
      make_set(set);
    }
    return sets;
  };
  auto accept = [logic, translate, numbers = std::move(numbers)](AtomSet heads) {
    for (Atom& head : heads) head = numbers.at(head);
    make_set(heads);
    std::vector<AtomSet> accepted = translate(logic->acceptable(heads));
    make_set(accepted);
    return accepted;
  };
  return std::make_shared<model::SuppliedLogic>(std::move(accept), translate(logic->interchangeable()));
}

}  // namespace

syntax::Insertion::Insert read_supplied(SuppliedContext description, const std::string& name,
                                        model::SymbolTable& symbols) {
  const auto alphabet = std::make_shared<Alphabet>(name);
  if (!description.accept) alphabet->fail("has no function 'accept'");
  std::vector<model::Symbol> names;
  for (const std::string& text : description.alphabet) {
    const model::Symbol symbol = alphabet->parse(text, symbols);
    if (alphabet->add(symbols.text(symbol))) names.push_back(symbol);
  }
  auto accept = [alphabet, function = std::move(description.accept)](const AtomSet& heads) {
    BeliefSet texts;
    for (const Atom head : heads) texts.push_back(alphabet->name(head));
    std::vector<AtomSet> accepted;
    for (const BeliefSet& beliefs : function(texts)) accepted.push_back(alphabet->atoms(beliefs, "believes"));
    return accepted;
  };
  auto logic = std::make_shared<const model::SuppliedLogic>(std::move(accept),
                                                            interchangeable_sets(description, *alphabet));
  return [names = std::move(names), logic = std::move(logic)](model::ContextId context, draft::Draft& draft,
                                                              const std::stop_token&) {
    std::vector<Atom> atoms;
    for (const model::Symbol symbol : names) {
      atoms.push_back(draft.atom(context, symbol));
      draft.mark(atoms.back(), draft::Trait::input);
    }
    draft.supply(context, renumbered(logic, atoms));
  };
}

}  // namespace mcssolve::readers
