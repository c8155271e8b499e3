#include "formats/mcs_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <set>
#include <string>
#include <vector>

#include "base/stop.hpp"
#include "formats/rule_writer.hpp"
#include "model/import_graph.hpp"

namespace mcssolve::formats {
namespace {

using model::Atom;
using model::AtomRole;
using model::ContextId;

class McsWriter {
 public:
  McsWriter(const model::GroundSystem& system, std::span<const ContextId> contexts,
            const std::stop_token& stop)
      : system_(system),
        symbols_(system.symbols()),
        mentioned_(model::interface(system, contexts)),
        stop_(stop) {
    // Invented names start with more underscores than any of the user's.
    for (const model::AtomInfo& info : system.data().atoms) {
      if (!has_plain_name(info)) continue;
      const std::size_t underscores = symbols_.spelling(info.name).find_first_not_of('_');
      if (underscores >= prefix_.size() && underscores != std::string::npos)
        prefix_.assign(underscores + 1, '_');
    }
    renamed_.resize(system.atom_count());
    for (const ContextId context : contexts) rename_hidden_atoms(context);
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
    // In a classical context the auxiliary atoms would be free too, once they have names.
    const bool classical = system_.logic(context) == model::LogicKind::classical;
    const bool as_asp = !classical || has(AtomRole::auxiliary);
    out << "#context " << system_.name(context) << (as_asp ? ".\n" : " : classical.\n");
    if (classical && as_asp) write_free_choices(out, system_, context, own);
    for (const model::RuleId id : system_.rules(context)) {
      throw_if_stopped(stop_);
      const model::Rule rule = system_.rule(id);
      const bool bridge = rule.kind == model::RuleKind::bridge;
      if (bridge && rule.head.size() + rule.body.size() > 0) write_label(out, id);
      write_rule(out, rule, bridge ? qualified : own);
      for (const Atom atom : rule.head) mentioned_[index(atom)] = true;
      for (const model::Literal literal : rule.body) mentioned_[index(literal.atom())] = true;
    }
    for (const Atom atom : alphabet) {  // only a context that is left out may have put it into the alphabet
      if (!as_asp && !mentioned_[index(atom)]) out << "{ " << spell(atom) << " }.\n";
    }
    if (!has(AtomRole::hidden) && !has(AtomRole::auxiliary)) return;
    out << "#show.\n";
    for (const std::string& signature : shown_signatures(context)) out << "#show " << signature << ".\n";
  }

 private:
  [[nodiscard]] bool has_plain_name(const model::AtomInfo& info) const {
    return info.name != model::no_symbol && symbols_.is_atom(info.name);
  }

  [[nodiscard]] std::set<std::string> shown_signatures(ContextId context) const {
    std::set<std::string> signatures;
    for (const Atom atom : system_.alphabet(context)) {
      const model::AtomInfo& info = system_.info(atom);
      if (info.role != AtomRole::shown) continue;
      signatures.insert(has_plain_name(info) ? symbols_.signature(info.name) : prefix_ + "shown/1");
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
                              (!has_plain_name(info) || shown.contains(symbols_.signature(info.name)));
    }
  }

  [[nodiscard]] std::string spell(Atom atom) const {
    const model::AtomInfo& info = system_.info(atom);
    if (renamed_[index(atom)]) return fmt::format("{}aux({})", prefix_, index(atom));
    return has_plain_name(info) ? symbols_.text(info.name)
                                : fmt::format("{}shown({})", prefix_, term_text(symbols_, info.name));
  }

  /// The instances of one rule cannot all have its label, so none gets it.
  void write_label(std::ostream& out, model::RuleId id) const {
    const auto& origins = system_.data().origins;
    const auto origin = std::partition_point(origins.begin(), origins.end(),
                                             [&](const auto& other) { return other.rule < id; });
    if (origin != origins.end() && origin->rule == id && origin->label != model::no_symbol &&
        origin->values == model::no_symbol) {
      out << symbols_.text(origin->label) << ": ";
    }
  }

  const model::GroundSystem& system_;
  const model::SymbolTable& symbols_;
  std::string prefix_ = "_";
  std::vector<bool> renamed_;
  std::vector<bool> mentioned_;
  const std::stop_token& stop_;
};

}  // namespace

void write_mcs(std::ostream& out, const model::GroundSystem& system, std::span<const ContextId> contexts,
               const std::stop_token& stop) {
  McsWriter writer(system, contexts, stop);
  for (const ContextId context : contexts) {
    if (context != contexts.front()) out << '\n';
    writer.write(out, context);
  }
}

}  // namespace mcssolve::formats
