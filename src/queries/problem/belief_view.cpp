#include "queries/problem/belief_view.hpp"

#include <algorithm>
#include <mcssolve/errors.hpp>
#include <utility>

namespace mcssolve::solve {

BeliefView::BeliefView(const model::GroundSystem& system, const Scope& scope,
                       const std::vector<cdcl::Lit>& literals)
    : system_(system), scope_(scope), literals_(literals), evaluated_(system.context_count()) {
  for (const model::ContextId context : scope.contexts) evaluated_[index(context)] = true;
}

bool BeliefView::evaluated(std::size_t context) const {
  if (context >= evaluated_.size())
    throw UsageError("there is no context at position " + std::to_string(context));
  return evaluated_[context];
}

void BeliefView::spell() const {
  Lists<Printed> printed;
  std::vector<std::pair<model::Symbol, model::Atom>> atoms;
  for (std::uint32_t context = 0; context < evaluated_.size(); ++context) {
    atoms.clear();
    for (const model::Atom atom : system_.alphabet(model::ContextId{context})) {
      const model::AtomInfo& info = system_.info(atom);
      const cdcl::Lit lit = literals_[index(atom)];
      if (is_printed(info.role) && scope_.prints(atom) && lit != cdcl::false_lit) {
        atoms.emplace_back(info.name, atom);
      }
    }
    std::sort(atoms.begin(), atoms.end(),
              [&](const auto& a, const auto& b) { return system_.symbols().compare(a.first, b.first) < 0; });
    for (const auto& [name, atom] : atoms) {
      const auto [entry, is_new] = texts_.try_emplace(name);
      if (is_new) entry->second = system_.symbols().text(name);
      printed.push({literals_[index(atom)], scope_.projected[index(atom)], entry->second});
    }
    printed.close();
  }
  believed_.resize(printed.items().size());
  printed_ = std::move(printed);
}

std::span<const BeliefView::Printed> BeliefView::printed(model::ContextId context) const {
  if (printed_.empty()) spell();
  return printed_[index(context)];
}

std::span<const std::string_view> BeliefView::beliefs(std::size_t context) const {
  if (!evaluated(context)) return {};
  if (printed_.empty()) spell();
  const auto list = static_cast<std::uint32_t>(context);
  std::string_view* const first = believed_.data() + printed_.offset(list);
  std::string_view* next = first;
  for (const Printed& atom : printed_[list]) {  // without a branch, which would often be mispredicted
    *next = atom.text;
    next += values_[atom.lit.code()] == cdcl::Value::yes ? 1 : 0;
  }
  return {first, next};
}

}  // namespace mcssolve::solve
