#include "engines/logic/dependencies.hpp"

#include <algorithm>

#include "base/stop.hpp"
#include "base/strong_components.hpp"

namespace mcssolve::logic {
namespace {

class LoopFinder {
 public:
  LoopFinder(const model::GroundSystem& system, std::span<const cdcl::Lit> literals, std::vector<Loop>& loops,
             const std::stop_token& stop)
      : system_(system), literals_(literals), loops_(loops), stop_(stop) {}

  /// Adds the rules by which the context's atoms depend on others.
  void add(model::ContextId context) {
    if (system_.logic(context) != model::LogicKind::asp) return;
    for (const model::RuleId id : system_.rules(context)) {
      const model::Rule rule = system_.rule(id);
      if (rule.head.empty() || (rule.kind == model::RuleKind::bridge && !system_.data().grounded)) continue;
      if (std::any_of(rule.body.begin(), rule.body.end(),
                      [&](model::Literal literal) { return needs_derivation(literal); }))
        rules_.push_back(id);
    }
  }

  /// Finds the loops among the rules since the last call.
  void close() {
    if (rules_.empty()) return;
    number_heads();
    // Where a few rules among many are recursive, most have no body atom that heads another.
    std::erase_if(rules_, [&](model::RuleId id) {
      return std::ranges::none_of(system_.rule(id).body, [&](model::Literal literal) {
        return needs_derivation(literal) && vertex_of_[index(literal.atom())] != no_index;
      });
    });
    const auto component = strong_components(graph(), stop_);
    std::vector<std::uint32_t> size(component.size(), 0);
    for (const std::uint32_t number : component) ++size[number];
    std::vector<std::uint32_t> loop_of(component.size(), no_index);
    for (std::uint32_t vertex = 0; vertex < heads_.size(); ++vertex) {
      if (size[component[vertex]] < 2) continue;
      std::uint32_t& loop = loop_of[component[vertex]];
      if (loop == no_index) {
        loop = size32(loops_);
        loops_.emplace_back();
      }
      places_.resize(system_.atom_count());
      places_[index(heads_[vertex])] = {loop, size32(loops_[loop].atoms)};
      loops_[loop].atoms.push_back(literals_[index(heads_[vertex])]);
    }
    rules_.clear();
  }

  std::vector<LoopPlace> places() && { return std::move(places_); }

 private:
  [[nodiscard]] bool needs_derivation(model::Literal literal) const {
    return !literal.negated() && !literals_[index(literal.atom())].constant();
  }

  /// Only the heads of these rules can lie on a loop.
  void number_heads() {
    vertex_of_.resize(system_.atom_count(), no_index);
    heads_.clear();
    for (const model::RuleId id : rules_) {
      for (const model::Atom atom : system_.rule(id).head) {
        if (vertex_of_[index(atom)] == no_index) heads_.push_back(atom);
        vertex_of_[index(atom)] = 0;
      }
    }
    std::sort(heads_.begin(), heads_.end());
    for (std::uint32_t vertex = 0; vertex < heads_.size(); ++vertex)
      vertex_of_[index(heads_[vertex])] = vertex;
  }

  /// Rules are vertices too, between heads and bodies. That keeps the graph linear, and makes `a :- a` a
  /// cycle.
  [[nodiscard]] Lists<std::uint32_t> graph() const {
    const std::uint32_t atoms = size32(heads_);
    return Lists<std::uint32_t>::grouped(atoms + size32(rules_), [&](auto emit) {
      for (std::uint32_t i = 0; i < rules_.size(); ++i) {
        const model::Rule rule = system_.rule(rules_[i]);
        for (const model::Atom atom : rule.head) emit(vertex_of_[index(atom)], atoms + i);
        for (const model::Literal literal : rule.body) {
          const std::uint32_t vertex = vertex_of_[index(literal.atom())];
          if (needs_derivation(literal) && vertex != no_index) emit(atoms + i, vertex);
        }
      }
    });
  }

  const model::GroundSystem& system_;
  std::span<const cdcl::Lit> literals_;
  std::vector<Loop>& loops_;
  const std::stop_token& stop_;
  std::vector<model::RuleId> rules_;
  std::vector<model::Atom> heads_;
  std::vector<std::uint32_t> vertex_of_;  // by atom
  std::vector<LoopPlace> places_;
};

}  // namespace

std::vector<LoopPlace> find_loops(const model::GroundSystem& system,
                                  std::span<const model::ContextId> contexts,
                                  std::span<const cdcl::Lit> literals, std::vector<Loop>& loops,
                                  const std::stop_token& stop) {
  LoopFinder finder(system, literals, loops, stop);
  for (const model::ContextId context : contexts) {
    throw_if_stopped(stop);
    finder.add(context);
    if (!system.data().grounded) finder.close();
  }
  finder.close();
  return std::move(finder).places();
}

}  // namespace mcssolve::logic
