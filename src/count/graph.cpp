#include "count/graph.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::count {
namespace {

using cdcl::Lit;

class GraphBuilder {
 public:
  GraphBuilder(const Task& task, const std::stop_token& stop) : task_(task), stop_(stop) {}

  Graph build() && {
    graph_.variables = task_.variables();
    for (std::uint32_t var = 0; var < graph_.variables; ++var)
      graph_.traits.push_back({.projected = task_.projects(cdcl::Var{var})});
    const cdcl::Formula& formula = task_.theory.formula;
    for (std::uint32_t i = 0; i < formula.clauses().size(); ++i) add(formula.clauses()[i], {});
    for (std::uint32_t i = 0; i < formula.linears().size(); ++i)
      add_sum(formula.linears().terms[i], formula.linears().bounds[i]);
    for (const logic::Loop& loop : task_.theory.loops) add_loop(loop);
    for (const cdcl::LazyConstraint& lazy : task_.theory.lazy) add_opaque(lazy.lits);
    for (const Factor& factor : task_.factors) add_opaque(factor.lits);
    list_neighbours();
    return std::move(graph_);
  }

 private:
  void add(std::span<const Lit> lits, Graph::Traits traits) {
    constexpr std::size_t widest_clique = 4;
    throw_if_stopped(stop_);
    scope_.clear();
    for (const Lit lit : lits) {
      if (index(lit.var()) > task_.boundary_size) scope_.push_back(index(lit.var()));
    }
    if (scope_.size() > widest_clique) {
      for (const Vertex var : scope_) {
        edges_.emplace_back(graph_.size(), var);
        traits.projected = traits.projected && graph_.traits[var].projected;
      }
      graph_.traits.push_back(traits);
      return;
    }
    for (std::size_t i = 0; i < scope_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (scope_[i] != scope_[j]) edges_.emplace_back(scope_[i], scope_[j]);
      }
    }
  }

  void add_sum(std::span<const cdcl::Term> terms, cdcl::Weight bound) {
    lits_.clear();
    cdcl::Weight slack = -bound;
    for (const cdcl::Term& term : terms) {
      lits_.push_back(term.lit);
      slack += term.weight;
    }
    const cdcl::Weight states = std::min(bound, slack) / terms.back().weight + 1;
    add(lits_, {.bits = std::log2(static_cast<float>(states)), .sticky = true});
  }

  void add_opaque(std::span<const Lit> lits) {
    add(lits, {.bits = static_cast<float>(lits.size()) / 2, .sticky = true});
  }

  void add_loop(const logic::Loop& loop) {
    for (const Lit lit : loop.atoms) {
      Graph::Traits& traits = graph_.traits[index(lit.var())];
      traits.bits = 2;  // true atoms differ in what they are connected to
      traits.sticky = true;
    }
    for (std::uint32_t support = 0; support < loop.supports.size(); ++support) {
      lits_.assign(1, loop.supports[support].guard);
      for (const std::uint32_t head : loop.heads[support]) lits_.push_back(loop.atoms[head]);
      for (const logic::Premise& premise : loop.premises[support]) lits_.push_back(premise.lit);
      add(lits_, {.sticky = true});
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
  Graph graph_;
  std::vector<std::pair<Vertex, Vertex>> edges_;
  std::vector<Vertex> scope_;
  std::vector<Lit> lits_;
};

}  // namespace

Graph make_graph(const Task& task, const std::stop_token& stop) { return GraphBuilder(task, stop).build(); }

}  // namespace mcssolve::count
