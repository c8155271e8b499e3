// Guards are cut out of the graph until no cycle through a bridge rule is left. Cutting one may put an atom
// outside the cycle of another rule, which then is a guard too.
#include "language/ground/derive/guards.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "base/strong_components.hpp"
#include "language/ground/derive/growth.hpp"

namespace mcssolve::ground {
namespace {

class GuardFinder {
 public:
  GuardFinder(const Dependencies& graph, JoinPlanner& planner, bool grounded)
      : graph_(graph),
        statements_(graph.statements()),
        planner_(planner),
        cut_written_(graph.written().dependent().size()) {
    find_cycles();
    first_component_ = component_;
    if (!grounded) return;
    exempt_.assign(graph.size(), true);
    for (std::uint32_t id = 0; id < graph.domain().predicate_count(); ++id) {
      if (!graph.domain().predicate(id).is_asp()) exempt_[first_component_[id]] = false;
    }
    find_cycles();
  }

  Seeds run() && {
    while (cut_guards()) find_cycles();
    Seeds seeds;
    std::set<std::uint32_t> described;
    std::set<std::uint32_t> unguarded;
    for (const auto& [component, reader] : readers_) {
      const std::uint32_t first = first_component_[graph_.of_statement(reader)];
      if (!described.insert(first).second) continue;
      UnguardedCycle& cycle = seeds.unguarded.emplace_back(describe(reader));
      const auto is_of_family = [&](std::uint32_t id) { return graph_.domain().predicate(id).prefix > 0; };
      if (std::ranges::any_of(cycle.predicates, is_of_family)) {
        cycle.imports_of_members = imports_of_members(cycle.statements);
      } else {
        unguarded.insert(first);
      }
    }
    for (auto& [statement, seed] : seeds_) {
      if (!unguarded.contains(first_component_[graph_.of_statement(statement)]))
        seeds.statements.push_back(std::move(seed));
    }
    for (std::uint32_t i = 0; i < cut_written_.size(); ++i) {
      if (cut_written_[i] && !unguarded.contains(first_component_[graph_.of_written(i)]))
        seeds.written.push_back(graph_.written().dependent()[i]);
    }
    return seeds;
  }

 private:
  /// The ways to cut, those with the fewest seeds first.
  enum class Cut : std::uint8_t {
    bridge_rules,  ///< all atoms of the cycle, from a rule that imports one
    other_rules,   ///< likewise from the other rules
    imports,       ///< only the imported atoms, since the rule's own ones need a foundation
  };

  [[nodiscard]] bool on_cycle(std::uint32_t statement, const Literal& literal) const {
    return literal.is_positive_atom() && !cut_.contains(&literal) &&
           component_[literal.predicate] == component_[graph_.of_statement(statement)];
  }

  [[nodiscard]] const Literal* import_on_cycle(std::uint32_t statement) const {
    const Literal* found = nullptr;
    for_each_premise(statements_[statement], [&](const Literal& literal) {
      if (literal.is_imported() && on_cycle(statement, literal)) found = &literal;
    });
    return found;
  }

  void find_cycles() {
    const auto follows = [&](const Statement& statement, const Literal& literal, bool) {
      return statement.purpose != Purpose::member && !cut_.contains(&literal);
    };
    edges_ = graph_.positive_edges(follows, [&](std::uint32_t i) { return !cut_written_[i]; });
    component_ = strong_components(edges_, graph_.stop());
    readers_.clear();
    for (std::uint32_t i = 0; i < statements_.size(); ++i) {
      const std::uint32_t vertex = graph_.of_statement(i);
      if (statements_[i].purpose == Purpose::member ||
          (!exempt_.empty() && exempt_[first_component_[vertex]]))
        continue;
      if (import_on_cycle(i) != nullptr) readers_.emplace(component_[vertex], i);
    }
  }

  /// In each component, makes the first kind of cut that it allows. Returns whether there was any.
  bool cut_guards() {
    std::set<std::uint32_t> open;
    std::set<std::uint32_t> growing;
    for (const auto& entry : readers_) open.insert(entry.first);
    for (std::uint32_t i = 0; i < statements_.size(); ++i) {
      const std::uint32_t own = component_[graph_.of_statement(i)];
      const auto is_recursive = [&](std::uint32_t predicate) { return component_[predicate] == own; };
      if (open.contains(own) && growth_of(statements_[i], is_recursive) != Growth::none) growing.insert(own);
    }
    for (const Cut kind : {Cut::bridge_rules, Cut::other_rules, Cut::imports}) {
      std::vector<std::uint32_t> done;
      for (std::uint32_t i = 0; i < statements_.size(); ++i) {
        const std::uint32_t own = component_[graph_.of_statement(i)];
        // A seed that keeps atoms of the cycle could make a recursion endless that an import ends.
        if (!open.contains(own) || (kind == Cut::imports && growing.contains(own))) continue;
        if ((import_on_cycle(i) == nullptr) == (kind == Cut::other_rules) && try_cut(i, kind))
          done.push_back(own);
      }
      for (std::uint32_t i = 0; i < cut_written_.size() && kind == Cut::other_rules; ++i) {
        if (!open.contains(component_[graph_.of_written(i)])) continue;
        cut_written_[i] = true;
        done.push_back(component_[graph_.of_written(i)]);
      }
      for (const std::uint32_t component : done) open.erase(component);
    }
    return open.size() < readers_.size();
  }

  bool try_cut(std::uint32_t position, Cut kind) {
    const Statement& statement = statements_[position];
    std::vector<const Literal*> dropped;
    const auto keeps = [&](const Literal& literal) {
      if (!on_cycle(position, literal) || (kind == Cut::imports && !literal.is_imported()))
        return !cut_.contains(&literal);
      dropped.push_back(&literal);
      return false;
    };
    std::vector<Literal> literals;
    std::copy_if(statement.body.begin(), statement.body.end(), std::back_inserter(literals), keeps);
    std::vector<Aggregate> aggregates;
    for (const Aggregate& aggregate : statement.aggregates) {
      bool whole = true;
      for_each_literal(aggregate, [&](const Literal& literal) { whole = keeps(literal) && whole; });
      if (whole) aggregates.push_back(aggregate);
    }
    std::optional<Statement> seed = planner_.safe_part(statement, literals, aggregates);
    if (!seed || dropped.empty()) return false;
    seed->purpose = Purpose::seed;
    seeds_.insert_or_assign(position, std::move(*seed));
    cut_.insert(dropped.begin(), dropped.end());
    return true;
  }

  /// Nothing if only the cycle itself binds the name of some reader or source.
  std::optional<std::vector<Statement>> imports_of_members(std::span<const std::uint32_t> positions) {
    std::vector<Statement> imports;
    bool bound = true;
    for (const std::uint32_t position : positions) {
      const Statement& statement = statements_[position];
      std::vector<Literal> outside = statement.body;
      std::erase_if(outside, [&](const Literal& literal) {
        return literal.is_positive_atom() && literal.role != Role::membership &&
               first_component_[literal.predicate] == first_component_[graph_.of_statement(position)];
      });
      for_each_premise(statement, [&](const Literal& source) {
        if (!source.is_imported() || !on_cycle(position, source)) return;
        Statement names = statement;
        names.heads = {statement.heads.front(), source};
        for (Literal& head : names.heads)
          head.term.operands.resize(graph_.domain().predicate(head.predicate).prefix);
        std::optional<Statement> safe = planner_.safe_part(names, outside, {});
        bound = bound && safe;
        if (safe) imports.push_back(std::move(*safe));
      });
    }
    return bound ? std::optional(std::move(imports)) : std::nullopt;
  }

  /// A shortest cycle through the statement's import.
  [[nodiscard]] UnguardedCycle describe(std::uint32_t reader) const {
    UnguardedCycle cycle{.statements = {}, .reader = reader, .predicates = {}};
    const std::uint32_t target = graph_.of_statement(reader);
    for (std::uint32_t i = 0; i < statements_.size(); ++i) {
      if (first_component_[graph_.of_statement(i)] == first_component_[target]) cycle.statements.push_back(i);
    }
    std::vector<std::uint32_t> queue{import_on_cycle(reader)->predicate};
    std::map<std::uint32_t, std::uint32_t> before{{queue.front(), no_index}};
    for (std::size_t next = 0; !before.contains(target); ++next) {
      for (const std::uint32_t vertex : edges_[queue[next]]) {
        if (component_[vertex] == component_[target] && before.emplace(vertex, queue[next]).second)
          queue.push_back(vertex);
      }
    }
    for (std::uint32_t vertex = target; vertex != no_index; vertex = before.at(vertex)) {
      if (vertex < graph_.domain().predicate_count()) cycle.predicates.push_back(vertex);
    }
    return cycle;
  }

  const Dependencies& graph_;
  const std::vector<Statement>& statements_;
  JoinPlanner& planner_;
  std::set<const Literal*> cut_;
  std::vector<bool> cut_written_;
  std::map<std::uint32_t, Statement> seeds_;
  Lists<std::uint32_t> edges_;
  std::vector<std::uint32_t> component_;
  std::vector<std::uint32_t> first_component_;      // before any cut
  std::vector<bool> exempt_;                        // by first component
  std::map<std::uint32_t, std::uint32_t> readers_;  // for each component with a cycle through a bridge rule
};

}  // namespace

Seeds find_seeds(const Dependencies& graph, JoinPlanner& planner, bool grounded) {
  const std::vector<Statement>& statements = graph.statements();
  if (std::none_of(statements.begin(), statements.end(),
                   [](const Statement& each) { return reads_contexts(each); }))
    return {};
  return GuardFinder(graph, planner, grounded).run();
}

}  // namespace mcssolve::ground
