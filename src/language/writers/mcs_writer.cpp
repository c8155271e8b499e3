#include "language/writers/mcs_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ostream>
#include <set>
#include <string>
#include <vector>

#include "base/stop.hpp"
#include "language/writers/directive_writer.hpp"
#include "language/writers/rule_writer.hpp"
#include "model/import_graph.hpp"

namespace mcssolve::writers {
namespace {

using model::Atom;
using model::AtomRole;
using model::ContextId;

/// The sets of one or two atoms that a constraint forbids, given the facts.
std::set<std::set<Atom>> excluded_sets(const model::GroundSystem& system, ContextId context) {
  std::set<Atom> facts;
  std::vector<std::set<Atom>> bodies;
  for (const model::RuleId id : system.rules(context)) {
    const model::Rule rule = system.rule(id);
    const auto body = rule.body;
    if (rule.kind != model::RuleKind::disjunctive || rule.weighted() || body.size() > 2) continue;
    if (body.empty() && rule.head.size() == 1) facts.insert(rule.head.front());
    if (!body.empty() && rule.head.empty() && !body.front().negated() && !body.back().negated())
      bodies.push_back({body.front().atom(), body.back().atom()});
  }
  std::set<std::set<Atom>> excluded(bodies.begin(), bodies.end());
  for (std::set<Atom>& body : bodies) {
    std::erase_if(body, [&](Atom atom) { return facts.contains(atom); });
    excluded.insert(body);
  }
  return excluded;
}

/// aspif may show `-a` and `a` together. In text they would exclude each other, so such a `-a` is marked.
void mark_contradictions(const model::GroundSystem& system, ContextId context, std::vector<bool>& marks) {
  const model::SymbolTable& symbols = system.symbols();
  const auto is_named = [&](Atom atom, bool negated) {
    const model::Symbol name = system.info(atom).name;
    return name != model::no_symbol && system.info(atom).role != AtomRole::term && symbols.is_atom(name) &&
           symbols.negated(name) == negated;
  };
  std::map<std::string, Atom> opposites;
  for (const Atom atom : system.alphabet(context)) {
    if (is_named(atom, true)) opposites.emplace(symbols.text(system.info(atom).name).substr(1), atom);
  }
  if (opposites.empty()) return;
  const std::set<std::set<Atom>> excluded = excluded_sets(system, context);
  for (const Atom atom : system.alphabet(context)) {
    const auto found =
        is_named(atom, false) ? opposites.find(symbols.text(system.info(atom).name)) : opposites.end();
    if (found == opposites.end()) continue;
    const Atom other = found->second;
    marks[index(other)] =
        !excluded.contains({atom, other}) && !excluded.contains({atom}) && !excluded.contains({other});
  }
}

class McsWriter {
 public:
  McsWriter(const model::GroundSystem& system, std::span<const ContextId> contexts,
            const std::stop_token& stop)
      : system_(system),
        symbols_(system.symbols()),
        directives_(system, false),
        contradicts_(system.atom_count()),
        mentioned_(model::interface(system, contexts)),
        stop_(stop) {
    for (const ContextId context : contexts) mark_contradictions(system, context, contradicts_);
    // Invented names start with more underscores than any of the user's.
    for (std::uint32_t atom = 0; atom < system.atom_count(); ++atom) {
      if (!has_plain_name(Atom{atom})) continue;
      const std::size_t underscores = symbols_.spelling(system.info(Atom{atom}).name).find_first_not_of('_');
      if (underscores >= prefix_.size() && underscores != std::string::npos)
        prefix_.assign(underscores + 1, '_');
    }
    renamed_.resize(system.atom_count());
    for (const ContextId context : contexts) rename_hidden_atoms(context);
  }

  /// In a classical context the defined atoms would be free too, once they have names. So it is written as
  /// ASP, and with it all others of its family, which must share their logic.
  void note_defined_atoms(ContextId context) {
    const auto is_defined_atom = [&](Atom atom) { return is_defined(system_.info(atom).role); };
    if (std::ranges::any_of(system_.alphabet(context), is_defined_atom))
      families_with_defined_atoms_.insert(system_.family_name(context));
  }

  void write(std::ostream& out, ContextId context) {
    const auto alphabet = system_.alphabet(context);
    const auto has = [&](AtomRole role) {
      return std::any_of(alphabet.begin(), alphabet.end(),
                         [&](Atom atom) { return system_.info(atom).role == role; });
    };
    const SpellAtom own = [&](Atom atom) { return spell(atom); };
    const SpellAtom qualified = [&](Atom atom) {
      return fmt::format("({}:{})", system_.name(system_.info(atom).context), spell(atom));
    };
    const bool classical = system_.logic(context) == model::LogicKind::classical;
    const bool as_asp = !classical || families_with_defined_atoms_.contains(system_.family_name(context));
    out << "#context " << system_.name(context) << (as_asp ? ".\n" : " : classical.\n");
    if (classical && as_asp) write_free_choices(out, system_, context, own);
    for (const model::RuleId id : system_.rules(context)) {
      throw_if_stopped(stop_);
      const model::Rule rule = system_.rule(id);
      if (directives_.replaces(id)) continue;
      const bool bridge = rule.kind == model::RuleKind::bridge;
      if (bridge && rule.head.size() + rule.body.size() > 0) write_label(out, id);
      write_rule(out, rule, bridge ? qualified : own);
      for (const Atom atom : rule.head) mentioned_[index(atom)] = true;
      for (const model::Literal literal : rule.body) mentioned_[index(literal.atom())] = true;
    }
    for (const Atom atom : alphabet) {  // only a context that is left out may have put it into the alphabet
      if (!as_asp && !mentioned_[index(atom)]) out << "{ " << spell(atom) << " }.\n";
    }
    directives_.write(out, context, own);
    if (!has(AtomRole::hidden) && !has(AtomRole::auxiliary) && !has(AtomRole::term)) return;
    out << "#show.\n";
    for (const Atom atom : alphabet) {
      if (system_.info(atom).role == AtomRole::term)
        out << fmt::format("#show {} : {}.\n", symbols_.text(system_.info(atom).name), spell(atom));
    }
    for (const std::string& signature : shown_signatures(context)) out << "#show " << signature << ".\n";
  }

 private:
  [[nodiscard]] bool has_plain_name(Atom atom) const {
    const model::Symbol name = system_.info(atom).name;
    return name != model::no_symbol && system_.info(atom).role != AtomRole::term && symbols_.is_atom(name) &&
           !contradicts_[index(atom)];
  }

  [[nodiscard]] std::set<std::string> shown_signatures(ContextId context) const {
    std::set<std::string> signatures;
    for (const Atom atom : system_.alphabet(context)) {
      const model::AtomInfo& info = system_.info(atom);
      if (info.role != AtomRole::shown) continue;
      signatures.insert(has_plain_name(atom) ? symbols_.signature(info.name) : prefix_ + "shown/1");
    }
    return signatures;
  }

  /// A hidden atom keeps its name unless `#show` would then reveal it.
  void rename_hidden_atoms(ContextId context) {
    throw_if_stopped(stop_);
    const std::set<std::string> shown = shown_signatures(context);
    for (const Atom atom : system_.alphabet(context)) {
      const model::AtomInfo& info = system_.info(atom);
      renamed_[index(atom)] = info.role != AtomRole::shown &&
                              (!has_plain_name(atom) || shown.contains(symbols_.signature(info.name)));
    }
  }

  [[nodiscard]] std::string spell(Atom atom) const {
    const model::AtomInfo& info = system_.info(atom);
    if (renamed_[index(atom)]) return fmt::format("{}aux({})", prefix_, index(atom));
    return has_plain_name(atom) ? symbols_.text(info.name)
                                : fmt::format("{}shown({})", prefix_, term_text(symbols_, info.name));
  }

  /// The instances of one rule cannot all have its label, so none gets it.
  void write_label(std::ostream& out, model::RuleId id) const {
    const auto& origins = system_.data().origins;
    const auto origin = std::partition_point(origins.begin(), origins.end(),
                                             [&](const auto& other) { return other.rule < id; });
    if (origin != origins.end() && origin->rule == id && origin->label != model::no_symbol && !origin->copy &&
        origin->values == model::no_symbol) {
      out << symbols_.text(origin->label) << ": ";
    }
  }

  const model::GroundSystem& system_;
  const model::SymbolTable& symbols_;
  DirectiveWriter directives_;
  std::string prefix_ = "_";
  std::set<std::string> families_with_defined_atoms_;
  std::vector<bool> renamed_;
  std::vector<bool> contradicts_;
  std::vector<bool> mentioned_;
  const std::stop_token& stop_;
};

}  // namespace

void write_mcs(std::ostream& out, const model::GroundSystem& system, std::span<const ContextId> contexts,
               const std::stop_token& stop) {
  McsWriter writer(system, contexts, stop);
  for (const ContextId context : contexts) writer.note_defined_atoms(context);
  if (system.data().grounded) out << "% Read this with --semantics=grounded.\n";
  if (contexts.empty()) out << "#context none(I) :- I = 1..0.\n";  // an empty text would be one context
  for (const ContextId context : contexts) {
    if (context != contexts.front()) out << '\n';
    writer.write(out, context);
  }
}

}  // namespace mcssolve::writers
