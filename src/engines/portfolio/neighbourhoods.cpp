#include "engines/portfolio/neighbourhoods.hpp"

#include <algorithm>
#include <iterator>

#include "base/make_set.hpp"

namespace mcssolve::portfolio {

using cdcl::Var;

Neighbourhoods::Neighbourhoods(const cdcl::Theory& theory, Guidance guidance)
    : variables_(theory.formula.variables()),
      steps_per_choice_(theory.settings.walk_steps_per_choice),
      choices_(std::move(guidance.choices)) {
  const cdcl::Formula& formula = theory.formula;
  const bool unguided = choices_.empty();
  for (std::uint32_t var = 1; unguided && var < variables_; ++var) choices_.emplace_back(Var{var});
  make_set(choices_);
  std::vector<bool> is_choice(variables_);
  for (const Lit lit : choices_) is_choice[index(lit.var())] = true;

  std::vector<Var> edge;
  const auto take = [&](Lit lit) {
    if (is_choice[index(lit.var())]) edge.push_back(lit.var());
  };
  const auto close = [&](Hypergraph& graph) {
    if (edge.size() > 1) graph.edges.add(edge);
    edge.clear();
  };
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause) {
    std::ranges::for_each(formula.clauses()[clause], take);
    close(constraints_);
  }
  for (std::uint32_t linear = 0; linear < formula.linears().size(); ++linear) {
    for (const WeightedLit& term : formula.linears().terms[linear]) take(term.lit);
    close(constraints_);
  }
  for (std::uint32_t set = 0; set < guidance.related.size(); ++set) {
    std::ranges::for_each(guidance.related[set], take);
    close(relations_);
  }
  for (Hypergraph* graph : {&constraints_, &relations_}) {
    graph->edges_of = Lists<std::uint32_t>::grouped(variables_, [&](auto emit) {
      for (std::uint32_t i = 0; i < graph->edges.size(); ++i) {
        for (const Var var : graph->edges[i]) emit(index(var), i);
      }
    });
  }
}

std::vector<Lit> Neighbourhoods::chosen(const Incumbent& solution) const {
  std::vector<Lit> result;
  std::copy_if(choices_.begin(), choices_.end(), std::back_inserter(result),
               [&](Lit lit) { return solution.holds(lit); });
  return result;
}

/// Takes random edges of what it has reached, rather of what it reached early. Returns how many chosen ones
/// it met.
std::size_t Neighbourhoods::walk(const Hypergraph& graph, std::vector<Var> reached, std::size_t count,
                                 Random& random, std::vector<State>& states) const {
  std::size_t met = 0;
  for (std::size_t step = 0; step < steps_per_choice_ * count && met < count && !reached.empty(); ++step) {
    const auto edges = graph.edges_of[index(reached[random.below(1 + random.below(size32(reached)))])];
    if (edges.empty()) continue;
    const auto edge = graph.edges[edges[random.below(size32(edges))]];
    const std::uint32_t offset = random.below(size32(edge));
    for (std::size_t i = 0; i < edge.size() && met < count; ++i) {
      const Var var = edge[(offset + i) % edge.size()];
      const State before = std::exchange(states[index(var)], State::reached);
      if (before != State::reached) reached.push_back(var);
      if (before == State::chosen) ++met;
    }
  }
  return met;
}

void Neighbourhoods::release(Kind kind, std::span<const Lit> seeds, std::size_t count, Random& random,
                             std::vector<Lit>& chosen) const {
  std::vector<State> states(variables_, State::other);
  for (const Lit lit : chosen) states[index(lit.var())] = State::chosen;
  std::vector<Var> reached;
  for (const Lit seed : seeds) {
    states[index(seed.var())] = State::reached;
    reached.push_back(seed.var());
  }
  count -= std::min(count, seeds.size());
  if (kind != Kind::random)
    count -= walk(kind == Kind::constrained ? constraints_ : relations_, std::move(reached), count, random,
                  states);
  std::erase_if(chosen, [&](Lit lit) { return states[index(lit.var())] == State::reached; });
  for (; count > 0 && !chosen.empty(); --count) {
    std::swap(chosen[random.below(size32(chosen))], chosen.back());
    chosen.pop_back();
  }
}

}  // namespace mcssolve::portfolio
