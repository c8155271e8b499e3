#include "engines/logic/unfounded_sets.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "engines/logic/external_support.hpp"

namespace mcssolve::logic {

using cdcl::Lit;
using cdcl::Trail;

void UnfoundedSets::add(const Loop& loop) {
  const std::uint32_t base = size32(nodes_);
  for (const Lit lit : loop.atoms) {
    lost_.push_back(size32(nodes_));
    nodes_.push_back({lit});
  }
  for (std::uint32_t support = 0; support < loop.supports.size(); ++support) {
    if (loop.supports[support].guard == cdcl::false_lit) continue;
    for (const std::uint32_t head : loop.heads[support]) edges_.push_back({size32(supports_), base + head});
    for (Premise premise : loop.premises[support]) {
      if (premise.atom != no_index) premise.atom += base;
      premises_.push(premise);
    }
    premises_.close();
    supports_.push_back(loop.supports[support]);
  }
}

void UnfoundedSets::start(cdcl::Control& /*control*/) {
  std::vector<Edge> edges = std::move(edges_);
  // A support from outside the loop comes first: as a source it depends on nothing.
  std::stable_partition(edges.begin(), edges.end(),
                        [&](const Edge& edge) { return premises_[edge.support].empty(); });
  supports_of_ = Lists<std::uint32_t>::grouped(size32(nodes_), [&](auto emit) {
    for (const Edge& edge : edges) emit(edge.head, edge.support);
  });
  dependents_ = Lists<Edge>::grouped(size32(nodes_), [&](auto emit) {
    for (const Edge& edge : edges) {
      for (const Premise& premise : premises_[edge.support]) {
        if (premise.atom != no_index) emit(premise.atom, edge);
      }
    }
  });
  watches_.add_all([&](auto watch) {
    for (const Edge& edge : edges) {
      watch(~supports_[edge.support].guard, edge);
      if (!supports_[edge.support].weighted) continue;
      for (const Premise& premise : premises_[edge.support]) watch(~premise.lit, edge);
    }
  });
}

inline void UnfoundedSets::lose(const Edge& edge, const Trail& trail) {
  Node& node = nodes_[edge.head];
  if (node.source != edge.support || node.state != State::sourced || trail.is_false(node.lit)) return;
  node.state = State::lost;
  lost_.push_back(edge.head);
}

inline bool UnfoundedSets::is_viable(std::uint32_t support, const Trail& trail) const {
  if (trail.is_false(supports_[support].guard)) return false;
  const auto available = [&](const Premise& premise) {
    const bool sourced = premise.atom == no_index || nodes_[premise.atom].state == State::sourced;
    return sourced && !trail.is_false(premise.lit);
  };
  return surplus(supports_[support], premises_[support], available) >= 0;
}

bool UnfoundedSets::propagate(cdcl::Control& control) {
  const Trail& trail = control.trail();
  while (watches_.taken() < trail.size()) {
    for (const Edge& edge : watches_.take(trail)) lose(edge, trail);
  }
  if (lost_.empty()) return true;
  for (std::size_t next = 0; next < lost_.size(); ++next) {
    for (const Edge& edge : dependents_[lost_[next]]) lose(edge, trail);
  }
  find_sources(trail);

  // What is still lost is unfounded. A true atom among it makes the rest moot.
  std::erase_if(lost_, [&](std::uint32_t atom) { return nodes_[atom].state == State::sourced; });
  const auto believed = std::find_if(lost_.begin(), lost_.end(),
                                     [&](std::uint32_t atom) { return trail.is_true(nodes_[atom].lit); });
  bool consistent = believed == lost_.end() || falsify(*believed, control);
  for (const std::uint32_t atom : lost_) {
    if (consistent && !trail.is_false(nodes_[atom].lit)) consistent = falsify(atom, control);
  }
  for (const std::uint32_t atom : lost_) nodes_[atom].state = State::sourced;
  lost_.clear();
  return consistent;
}

void UnfoundedSets::find_sources(const Trail& trail) {
  const auto adopt = [&](const Edge& edge) {
    Node& node = nodes_[edge.head];
    if (node.state == State::sourced || !is_viable(edge.support, trail)) return;
    node.source = edge.support;
    node.state = State::sourced;
    work_.push_back(edge.head);
  };
  work_.clear();
  for (const std::uint32_t atom : lost_) {
    for (const std::uint32_t support : supports_of_[atom]) adopt({support, atom});
  }
  // Breadth first, since short chains of sources lose less when one link breaks.
  for (std::size_t next = 0; next < work_.size(); ++next) {
    for (const Edge& edge : dependents_[work_[next]]) adopt(edge);
  }
}

/// Collects in `work_` a small unfounded set around a lost atom: just enough to block each of its supports.
void UnfoundedSets::gather(std::uint32_t start, const Trail& trail) {
  work_.assign(1, start);
  nodes_[start].state = State::gathered;
  for (std::size_t next = 0; next < work_.size(); ++next) {
    for (const std::uint32_t support : supports_of_[work_[next]]) {
      if (trail.is_false(supports_[support].guard)) continue;
      const auto premises = premises_[support];
      const auto usable = [&](const Premise& premise) {
        return !trail.is_false(premise.lit) &&
               (premise.atom == no_index || nodes_[premise.atom].state != State::gathered);
      };
      cdcl::Weight spare = surplus(supports_[support], premises, usable);
      for (const Premise& premise : premises) {
        if (spare < 0) break;
        if (premise.atom == no_index || nodes_[premise.atom].state != State::lost || !usable(premise))
          continue;
        nodes_[premise.atom].state = State::gathered;
        work_.push_back(premise.atom);
        spare -= premise.weight;
      }
      assert(spare < 0);
    }
  }
}

/// Adds the false literals that keep a support from deriving the gathered set from outside.
void UnfoundedSets::add_to_reason(std::uint32_t support, const Trail& trail) {
  const auto gathered = [&](std::uint32_t atom) { return nodes_[atom].state == State::gathered; };
  const Lit guard = supports_[support].guard;
  explain_lack_of_support(supports_[support], premises_[support], gathered,
                          trail.is_false(guard) ? guard : cdcl::no_lit, trail, reason_lits_);
}

bool UnfoundedSets::falsify(std::uint32_t start, cdcl::Control& control) {
  const Trail& trail = control.trail();
  gather(start, trail);
  const std::uint32_t reason = size32(reasons_);
  reasons_.push_back({size32(reason_lits_), trail.size()});
  for (const std::uint32_t atom : work_) {
    for (const std::uint32_t support : supports_of_[atom]) add_to_reason(support, trail);
  }
  for (const std::uint32_t atom : work_) {
    const Lit lit = nodes_[atom].lit;
    if (trail.is_open(lit)) control.imply(~lit, reason);
    if (trail.is_true(lit)) {
      std::vector<Lit>& conflict = control.conflict().lits;
      conflict.assign(reason_lits_.begin() + reasons_.back().first, reason_lits_.end());
      conflict.push_back(~lit);
      return false;
    }
    nodes_[atom].state = State::lost;
  }
  return true;
}

void UnfoundedSets::backtrack(const Trail& /*trail*/, std::uint32_t size) {
  watches_.backtrack(size);
  for (; !reasons_.empty() && reasons_.back().position >= size; reasons_.pop_back()) {
    reason_lits_.resize(reasons_.back().first);
  }
}

void UnfoundedSets::explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const {
  const std::uint32_t number = trail.reason(lit).data;
  const std::uint32_t end = number + 1 < reasons_.size() ? reasons_[number + 1].first : size32(reason_lits_);
  out.insert(out.end(), reason_lits_.begin() + reasons_[number].first, reason_lits_.begin() + end);
}

}  // namespace mcssolve::logic
