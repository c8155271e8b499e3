// The reduction to graph automorphism, GAP(C). The paper has two vertices for an atom and one for a rule.
// Labels on edges allow a smaller graph with the same automorphisms: one vertex for an atom, a colour for a
// rule over one atom, an edge for a rule over two, and a vertex only for a larger rule. Where contexts may be
// exchanged, each has a vertex too, which is joined to its atoms and to its rules without a head.
#include "symmetry/detection/lsd.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "symmetry/group/partition.hpp"

namespace mcssolve::symmetry {
namespace {

using model::Atom;
using model::Rule;

enum Role : std::uint32_t { in_head, in_body, negated_in_body, role_count };
enum ColourFamily : std::uint64_t {
  of_atom,
  of_rule,
  of_short_rule,
  of_supplied_atom,
  of_supplied_set,
  of_context
};

/// The labels of edges between two atoms come before those between a rule and an atom.
constexpr std::uint32_t pair_labels = 3 * role_count * role_count;
/// The label of the edges from a context. Between two atoms the lesser role comes first, so this one is free.
constexpr std::uint32_t context_label = in_body * role_count + in_head;

class GapBuilder {
 public:
  GapBuilder(const model::GroundSystem& system, const AlikeContexts& alike, const std::stop_token& stop)
      : system_(system), alike_(alike), stop_(stop) {}

  group::Graph of_one(model::ContextId context) && {
    context_ = context;
    alphabet_ = system_.alphabet(context);
    const auto rules = system_.rules(context_);
    vertices_.reserve(alphabet_.size() + rules.size());
    edges_.reserve(2 * rules.size());
    for (const Atom atom : alphabet_) add_atom(atom);
    if (system_.logic(context_) == model::LogicKind::supplied) colour_supplied_atoms();
    add_rules(context);
    return group::make_graph(std::move(vertices_), edges_);
  }

  group::Graph of_movable() && {
    // No atom could tell apart two contexts that have none, and the same rules. They share a vertex.
    std::map<std::set<std::vector<model::Literal>>, std::uint32_t> without_atoms;
    for (const model::ContextId context : alike_.movable) {
      const std::uint64_t colour = mix(of_context, index(alike_.first_like(context)));
      context_vertex_ = size32(vertices_);
      if (system_.alphabet(context).empty()) {
        std::set<std::vector<model::Literal>> bodies = bodies_of(context);
        if (bodies.empty()) continue;
        const auto [twin, fresh] = without_atoms.emplace(std::move(bodies), context_vertex_);
        if (!fresh) {
          vertices_[twin->second].colour += colour;
          continue;
        }
      }
      vertices_.push_back({colour});
      for (const Atom atom : system_.alphabet(context))
        edges_.push_back({context_vertex_, vertex(atom), group::directed(context_label)});
      add_rules(context);
    }
    return group::make_graph(std::move(vertices_), edges_);
  }

 private:
  struct Occurrence {
    std::uint32_t vertex;
    Role role;
  };

  [[nodiscard]] std::set<std::vector<model::Literal>> bodies_of(model::ContextId context) const {
    std::set<std::vector<model::Literal>> bodies;
    for (const model::RuleId id : system_.rules(context)) {
      const auto body = system_.rule(id).body;
      if (!body.empty()) bodies.emplace(body.begin(), body.end());
    }
    return bodies;
  }

  void add_rules(model::ContextId context) {
    seen_ = {};
    const auto rules = system_.rules(context);
    seen_.reserve(rules.size());
    for (std::size_t i = 0; i < rules.size(); ++i) {
      constexpr std::size_t ahead = 16;  // rules, by which memory is asked for early
      throw_if_stopped(stop_);
      if (i + ahead < rules.size()) seen_.prefetch(hash_of(system_.rule(rules[i + ahead])));
      add_rule(rules[i]);
    }
  }

  void add_atom(Atom atom) {
    const model::AtomInfo& info = system_.info(atom);
    const bool auxiliary = info.role == model::AtomRole::auxiliary;
    vertices_.push_back(
        {mix(mix(of_atom, index(alike_.first_like(info.context))), auxiliary ? 1 : 0), index(atom)});
  }

  std::uint32_t vertex(Atom atom) {
    if (system_.info(atom).context == context_) {
      // An alphabet is usually one run of atoms.
      const std::uint32_t guess = index(atom) - index(alphabet_.front());
      if (guess < alphabet_.size() && alphabet_[guess] == atom) return guess;
      return static_cast<std::uint32_t>(std::lower_bound(alphabet_.begin(), alphabet_.end(), atom) -
                                        alphabet_.begin());
    }
    const std::uint32_t found =
        foreign_.insert(mix(index(atom)), size32(vertices_),
                        [&](std::uint32_t other) { return vertices_[other].point == index(atom); });
    if (found == vertices_.size()) add_atom(atom);
    return found;
  }

  void colour_supplied_atoms() {
    for (group::Vertex& own : vertices_) own.colour = mix(of_supplied_atom, own.point);
    for (const auto& atoms : system_.data().supplied.at(context_)->interchangeable()) {
      for (const Atom atom : atoms)
        vertices_[vertex(atom)].colour = mix(of_supplied_set, index(atoms.front()));
    }
  }

  void add_rule(model::RuleId id) {
    const Rule rule = system_.rule(id);
    occurrences_.clear();
    for (const Atom atom : rule.head) occurrences_.push_back({vertex(atom), in_head});
    for (const model::Literal literal : rule.body) {
      occurrences_.push_back({vertex(literal.atom()), literal.negated() ? negated_in_body : in_body});
    }
    const auto kind = static_cast<std::uint32_t>(rule.kind);
    const std::uint64_t hash = hash_of(rule);
    const auto repeats = [&](std::uint32_t other) { return rule == system_.rule(model::RuleId{other}); };
    if (occurrences_.empty() || seen_.insert(hash, index(id), repeats) != index(id)) return;

    // A colour or an edge shows the rule's context only by its atoms. A bridge rule without a head may have
    // none of its own context, so it gets a vertex.
    const bool may_be_short =
        !rule.weighted() && (rule.kind != model::RuleKind::bridge || !rule.head.empty());
    if (may_be_short && occurrences_.size() == 1) {
      vertices_[occurrences_[0].vertex].colour +=
          mix(of_short_rule, kind * role_count + occurrences_[0].role);
    } else if (may_be_short && occurrences_.size() == 2 && occurrences_[0].vertex != occurrences_[1].vertex) {
      add_pair(kind, occurrences_[0], occurrences_[1]);
    } else {
      add_rule_vertex(rule);
    }
  }

  void add_pair(std::uint32_t kind, Occurrence a, Occurrence b) {
    if (a.role > b.role) std::swap(a, b);
    const std::uint32_t shape = (kind * role_count + a.role) * role_count + b.role;
    edges_.push_back(
        {a.vertex, b.vertex, a.role == b.role ? group::undirected(shape) : group::directed(shape)});
  }

  void add_rule_vertex(const Rule& rule) {
    const std::uint32_t own = size32(vertices_);
    const std::uint64_t shape =
        mix(mix(of_rule, static_cast<std::uint64_t>(rule.kind)), rule.weighted() ? 1 : 0);
    vertices_.push_back({mix(shape, static_cast<std::uint64_t>(rule.bound))});
    if (context_vertex_ != no_index && rule.head.empty() && rule.kind == model::RuleKind::bridge)
      edges_.push_back({context_vertex_, own, group::directed(context_label)});
    for (std::size_t i = 0; i < occurrences_.size(); ++i) {
      std::uint32_t weight = 0;
      if (rule.weighted() && i >= rule.head.size()) {
        weight = weights_.try_emplace(rule.weights[i - rule.head.size()], size32(weights_)).first->second;
      }
      const std::uint32_t label = pair_labels + weight * role_count + occurrences_[i].role;
      edges_.push_back({own, occurrences_[i].vertex, group::directed(label)});
    }
  }

  const model::GroundSystem& system_;
  const AlikeContexts& alike_;
  const std::stop_token& stop_;
  std::uint32_t context_vertex_ = no_index;  // of the context at hand, if it has one
  // Of a single context, whose atoms are the first vertices.
  model::ContextId context_{no_index};
  std::span<const Atom> alphabet_;
  std::vector<group::Vertex> vertices_;
  std::vector<group::Edge> edges_;
  IndexSet foreign_;  // the vertices of the other atoms
  IndexSet seen_;     // a rule written twice is one rule
  std::map<model::Weight, std::uint32_t> weights_;
  std::vector<Occurrence> occurrences_;
};

/// Colour refinement shows most atoms to be fixed, and only the rest of the graph is kept.
PartialSymmetries refined(const group::Graph& graph, const std::stop_token& stop) {
  const group::Partition partition(graph, stop);
  PartialSymmetries result{{}, group::without_fixed_vertices(graph, partition)};
  result.fixed.reserve(graph.size() - result.graph.size());
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    const std::uint32_t point = graph.vertices[vertex].point;
    if (point != no_index && partition.alone(vertex)) result.fixed.push_back(Atom{point});
  }
  return result;
}

}  // namespace

PartialSymmetries lsd(const model::GroundSystem& system, model::ContextId context, const AlikeContexts& alike,
                      const std::stop_token& stop) {
  return refined(GapBuilder(system, alike, stop).of_one(context), stop);
}

PartialSymmetries lsd_of_movable(const model::GroundSystem& system, const AlikeContexts& alike,
                                 const std::stop_token& stop) {
  return refined(GapBuilder(system, alike, stop).of_movable(), stop);
}

}  // namespace mcssolve::symmetry
