#include "engines/count/graph.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::count {
namespace {

using cdcl::Lit;

cdcl::Weight states_of(std::span<const cdcl::WeightedLit> terms, cdcl::Weight bound) {
  cdcl::Weight slack = -bound;
  for (const cdcl::WeightedLit& term : terms) slack += term.weight;
  return std::min(bound, slack) / terms.back().weight + 1;
}

/// The same in any order. Taking one clause for another would only spoil the order of branching.
std::uint64_t fingerprint(std::span<const Lit> clause) {
  std::uint64_t sum = 0;
  for (const Lit lit : clause) sum += mix(lit.code());
  return sum;
}

/// The sorted fingerprints of the clauses "this atom of a loop is false, or one of its rules applies".
std::vector<std::uint64_t> demands_for_support(const cdcl::Theory& theory) {
  std::vector<std::uint64_t> demands;
  std::vector<Lit> clause;
  for (const auto& constraint : theory.constraints) {
    if (logic::as_loop(*constraint) == nullptr) continue;
    const logic::Loop& loop = *logic::as_loop(*constraint);
    const auto guards = Lists<Lit>::grouped(size32(loop.atoms), [&](auto emit) {
      for (std::uint32_t support = 0; support < loop.supports.size(); ++support) {
        for (const std::uint32_t head : loop.heads[support]) emit(head, loop.supports[support].guard);
      }
    });
    for (std::uint32_t atom = 0; atom < loop.atoms.size(); ++atom) {
      clause.assign(guards[atom].begin(), guards[atom].end());
      clause.push_back(~loop.atoms[atom]);
      if (cdcl::normalize_clause(clause)) demands.push_back(fingerprint(clause));
    }
  }
  std::ranges::sort(demands);
  return demands;
}

class GraphBuilder {
 public:
  GraphBuilder(const Task& task, const std::stop_token& stop) : task_(task), stop_(stop) {}

  PrimalGraph build() && {
    graph_.variables = task_.variables();
    for (std::uint32_t var = 0; var < graph_.variables; ++var)
      graph_.traits.push_back({.projected = task_.projects(cdcl::Var{var})});
    const cdcl::Formula& formula = task_.theory.formula;
    // Such a clause only waits while its atom is not founded, so the atom's vertex stands for it.
    const std::vector<std::uint64_t> demands = demands_for_support(task_.theory);
    for (std::uint32_t i = 0; i < formula.clauses().size(); ++i) {
      const auto clause = formula.clauses()[i];
      if (demands.empty() || !std::ranges::binary_search(demands, fingerprint(clause)))
        add(clause, {.sticky = true});
    }
    add_sums(formula.linears());
    for (const auto& constraint : task_.theory.constraints) {
      if (const logic::Loop* const loop = logic::as_loop(*constraint)) {
        add_loop(*loop);
      } else {
        add_opaque(constraint->lits());
      }
    }
    for (const TableFactor& factor : task_.factors) add_opaque(factor.lits);
    list_neighbours();
    return std::move(graph_);
  }

 private:
  [[nodiscard]] bool is_fixed(Lit lit) const { return index(lit.var()) <= task_.boundary_size; }

  void add_to_scope(Lit lit) {
    if (!is_fixed(lit)) scope_.push_back(index(lit.var()));
  }

  void add(std::span<const Lit> lits, PrimalGraph::Traits traits) {
    for (const Lit lit : lits) add_to_scope(lit);
    close_scope(traits);
  }

  void close_scope(PrimalGraph::Traits traits) {
    throw_if_stopped(stop_);
    if (scope_.size() > task_.settings().widest_clique) {
      for (const Vertex var : scope_) {
        edges_.emplace_back(graph_.size(), var);
        traits.projected = traits.projected && graph_.traits[var].projected;
      }
      graph_.traits.push_back(traits);
    } else {
      for (std::size_t i = 0; i < scope_.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          if (scope_[i] != scope_[j]) edges_.emplace_back(scope_[i], scope_[j]);
        }
      }
    }
    scope_.clear();
  }

  /// The bounds on one sum have one state between them. They differ in the terms that meet a bound alone,
  /// which the literal that it defines is among.
  void add_sums(const cdcl::Linears& linears) {
    std::vector<std::pair<std::uint64_t, std::uint32_t>> by_terms;
    for (std::uint32_t linear = 0; linear < linears.size(); ++linear) {
      std::uint64_t hash = 0;
      for (const cdcl::WeightedLit& term : linears.terms[linear]) {
        if (term.weight < linears.bounds[linear])
          hash += mix(index(term.lit.var()), static_cast<std::uint64_t>(term.weight));
      }
      by_terms.emplace_back(hash, linear);
    }
    std::ranges::sort(by_terms);
    cdcl::Weight states = 0;
    for (std::size_t i = 0; i < by_terms.size(); ++i) {
      const auto [hash, linear] = by_terms[i];
      for (const cdcl::WeightedLit& term : linears.terms[linear]) add_to_scope(term.lit);
      states = std::max(states, states_of(linears.terms[linear], linears.bounds[linear]));
      if (i + 1 < by_terms.size() && by_terms[i + 1].first == hash) continue;
      std::ranges::sort(scope_);
      scope_.erase(std::unique(scope_.begin(), scope_.end()), scope_.end());
      close_scope({.bits = std::log2(static_cast<float>(states)), .sticky = true});
      states = 0;
    }
  }

  void add_opaque(std::span<const Lit> lits) {
    add(lits, {.bits = static_cast<float>(lits.size()) / 2, .sticky = true});
  }

  void add_loop(const logic::Loop& loop) {
    // True atoms differ in what they are connected to. So even one that must be true has states.
    std::vector<Vertex> atoms;
    for (const Lit lit : loop.atoms) {
      atoms.push_back(is_fixed(lit) ? graph_.size() : index(lit.var()));
      if (is_fixed(lit)) graph_.traits.emplace_back();
      graph_.traits[atoms.back()].bits = 2;
      graph_.traits[atoms.back()].sticky = true;
    }
    const auto add_atom = [&](std::uint32_t atom) {
      if (loop.atoms[atom] != cdcl::false_lit) scope_.push_back(atoms[atom]);
    };
    for (std::uint32_t support = 0; support < loop.supports.size(); ++support) {
      if (loop.supports[support].guard == cdcl::false_lit) continue;
      add_to_scope(loop.supports[support].guard);
      for (const std::uint32_t head : loop.heads[support]) add_atom(head);
      for (const logic::Premise& premise : loop.premises[support]) {
        if (premise.atom == no_index) {
          add_to_scope(premise.lit);
        } else {
          add_atom(premise.atom);
        }
      }
      close_scope({.sticky = true});
      const auto is_inside = [](const logic::Premise& premise) { return premise.atom != no_index; };
      if (std::ranges::any_of(loop.premises[support], is_inside)) continue;
      for (const std::uint32_t head : loop.heads[support]) graph_.traits[atoms[head]].is_source = true;
    }
  }

  void list_neighbours() {
    auto repeated = Lists<Vertex>::grouped(graph_.size(), [&](auto emit) {
      for (const auto& [a, b] : edges_) {
        emit(a, b);
        emit(b, a);
      }
    });
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      throw_if_stopped(stop_);
      const auto list = repeated[vertex];
      std::ranges::sort(list);
      graph_.neighbours.add({list.begin(), std::unique(list.begin(), list.end())});
    }
  }

  const Task& task_;
  const std::stop_token& stop_;
  PrimalGraph graph_;
  std::vector<std::pair<Vertex, Vertex>> edges_;
  std::vector<Vertex> scope_;
};

}  // namespace

PrimalGraph make_graph(const Task& task, const std::stop_token& stop) {
  return GraphBuilder(task, stop).build();
}

}  // namespace mcssolve::count
