#include "engines/count/network.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "base/stop.hpp"
#include "base/union_find.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::count {
namespace {

using cdcl::Lit;

template <class Item>
using Filed = std::vector<std::pair<std::uint32_t, Item>>;

template <class Item>
Lists<Item> lists_of(std::uint32_t count, const Filed<Item>& items) {
  return Lists<Item>::grouped(count, [&](auto emit) {
    for (const auto& [list, item] : items) emit(list, item);
  });
}

Lists<NodeWord> blocks_of(std::uint32_t count, const Filed<Node>& items, const std::stop_token& stop) {
  Lists<Node> nodes = lists_of(count, items);
  Lists<NodeWord> blocks;
  for (std::uint32_t list = 0; list < count; ++list) {
    throw_if_stopped(stop);
    std::ranges::sort(nodes[list]);
    NodeWord block;
    for (const Node node : nodes[list]) {
      if (block.mask != 0 && block.word != block_of(node).word) blocks.push(std::exchange(block, {}));
      block = {block_of(node).word, block.mask | block_of(node).mask};
    }
    if (block.mask != 0) blocks.push(block);
    blocks.close();
  }
  return blocks;
}

/// Goes over the task twice: first to find out how many nodes follow each variable, and then to add them.
class NetworkBuilder {
 public:
  NetworkBuilder(const Task& task, const std::stop_token& stop) : task_(task), stop_(stop) {}

  Network build(std::span<const cdcl::Var> order) && {
    position_.resize(order.size());
    for (std::uint32_t i = 0; i < order.size(); ++i) position_[index(order[i])] = i;
    next_node_.assign(order.size(), 1);
    add_constraints();
    network_.size = std::reduce(next_node_.begin(), next_node_.end());
    std::exclusive_scan(next_node_.begin(), next_node_.end(), next_node_.begin(), 0U);
    allocate();
    for (const cdcl::Var var : order) add_variable(var);
    add_constraints();
    return finish();
  }

 private:
  [[nodiscard]] bool only_counts() const { return network_.size == 0; }
  [[nodiscard]] Node variable(Lit lit) const { return network_.node_of[index(lit.var())]; }

  /// A node behind the last variable among the literals.
  Node add_node(std::span<const Lit> lits) {
    throw_if_stopped(stop_);
    std::uint32_t last = 0;
    for (const Lit lit : lits) last = std::max(last, position_[index(lit.var())]);
    return next_node_[last]++;
  }

  void link(Node a, Node b) {
    edges_.emplace_back(a, b);
    edges_.emplace_back(b, a);
  }

  void allocate() {
    Network& net = network_;
    net.node_of.resize(position_.size());
    net.literal.resize(net.size);
    net.need.resize(net.size);
    net.target.resize(net.size);
    for (DenseSet* set :
         {&net.variables, &net.projected, &net.recorded, &net.weighted, &net.opaque, &net.factors})
      set->resize((net.size + word_bits - 1) / word_bits);
  }

  void add_variable(cdcl::Var var) {
    const Lit lit(var);
    const Node node = add_node({&lit, 1});
    network_.node_of[index(var)] = node;
    network_.literal[node] = lit;
    insert(network_.variables, node);
    if (task_.projects(var)) insert(network_.projected, node);
    if (task_.records(var)) insert(network_.recorded, node);
    removed_.emplace_back(lit.code(), node);
    removed_.emplace_back((~lit).code(), node);
  }

  void add_constraints() {
    const cdcl::Formula& formula = task_.theory.formula;
    for (std::uint32_t i = 0; i < formula.clauses().size(); ++i) add_clause(formula.clauses()[i]);
    for (std::uint32_t i = 0; i < formula.linears().size(); ++i)
      add_sum(formula.linears().terms[i], formula.linears().bounds[i]);
    for (const auto& constraint : task_.theory.constraints) {
      const logic::Loop* const loop = logic::as_loop(*constraint);
      if (loop != nullptr && !loop->head_cycle) {
        add_loop(*loop);
      } else {
        add_opaque(constraint->lits(), no_index);
      }
    }
    for (std::uint32_t i = 0; i < task_.factors.size(); ++i) add_opaque(task_.factors[i].lits, i);
  }

  void add_clause(std::span<const Lit> lits) {
    if (lits.size() == 2 && !only_counts()) link(variable(lits[0]), variable(lits[1]));
    if (lits.size() <= 2) return;
    const Node node = add_node(lits);
    if (only_counts()) return;
    for (const Lit lit : lits) {
      link(node, variable(lit));
      removed_.emplace_back(lit.code(), node);
    }
  }

  void add_sum(std::span<const cdcl::WeightedLit> terms, cdcl::Weight bound) {
    lits_.clear();
    for (const cdcl::WeightedLit& term : terms) lits_.push_back(term.lit);
    const Node node = add_node(lits_);
    if (only_counts()) return;
    insert(network_.weighted, node);
    network_.need[node] = static_cast<Word>(bound);
    for (const cdcl::WeightedLit& term : terms) {
      link(node, variable(term.lit));
      sums_.emplace_back(term.lit.code(),
                         Contribution{.node = node, .weight = static_cast<Word>(term.weight)});
    }
  }

  void add_opaque(std::vector<Lit> lits, std::uint32_t factor) {
    lits.push_back(cdcl::true_lit);  // so that there is one
    for (Lit& lit : lits) lit = Lit(lit.var());
    std::ranges::sort(lits);
    lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
    if (lits.size() > 1) lits.erase(lits.begin());
    const Node node = add_node(lits);
    if (only_counts()) return;
    insert(network_.opaque, node);
    if (factor != no_index) insert(network_.factors, node);
    network_.target[node] = factor;
    network_.need[node] = lits.size();
    for (const Lit lit : lits) {
      link(node, variable(lit));
      opaque_lits_.emplace_back(node, lit);
      for (const Lit either : {lit, ~lit})
        sums_.emplace_back(either.code(), Contribution{.node = node, .weight = 1});
    }
  }

  void add_loop(const logic::Loop& loop) {
    atoms_.clear();
    for (const Lit& lit : loop.atoms) {
      const Node node = atoms_.emplace_back(add_node({&lit, 1}));
      if (only_counts()) continue;
      network_.literal[node] = lit;
      link(node, variable(lit));
      removed_.emplace_back((~lit).code(), node);
    }
    for (std::uint32_t support = 0; support < loop.supports.size(); ++support) {
      for (const std::uint32_t head : loop.heads[support]) add_support(loop, support, head);
    }
  }

  /// Each head of a support has a node of its own.
  void add_support(const logic::Loop& loop, std::uint32_t number, std::uint32_t head) {
    const logic::Support& support = loop.supports[number];
    lits_.assign({support.guard, loop.atoms[head]});
    const Node node = add_node(lits_);
    if (only_counts()) return;
    network_.literal[node] = support.guard;
    network_.need[node] = static_cast<Word>(std::max<cdcl::Weight>(support.bound, 0));
    network_.target[node] = atoms_[head];
    if (support.weighted) insert(network_.weighted, node);
    link(node, atoms_[head]);
    link(node, variable(support.guard));
    supports_.emplace_back(atoms_[head], node);
    guards_.emplace_back(support.guard.code(), Contribution{.node = node});
    for (const Lit lit : lits_) removed_.emplace_back((~lit).code(), node);
    for (const logic::Premise& premise : loop.premises[number]) {
      // The guard of a conjunction is true only if its premises are.
      const Contribution contribution{node, support.weighted ? premise.lit : cdcl::true_lit,
                                      premise.atom == no_index ? no_index : atoms_[premise.atom],
                                      static_cast<Word>(premise.weight)};
      if (support.weighted) {
        link(node, variable(premise.lit));
        guards_.emplace_back(premise.lit.code(), contribution);
      }
      if (contribution.atom == no_index) continue;
      link(node, contribution.atom);
      premises_.emplace_back(node, contribution.atom);
      dependents_.emplace_back(contribution.atom, contribution);
    }
  }

  void find_clusters() {
    Network& net = network_;
    UnionFind connected(net.size);
    for (const auto& [a, b] : edges_) {
      if (block_of(a).word == block_of(b).word) connected.unite(a, b);
    }
    const Lists<Node> clusters = connected.sets();
    net.clusters.resize(net.size);
    for (std::uint32_t number = 0; number < clusters.size(); ++number) {
      Word mask = 0;
      for (const Node node : clusters[number]) mask |= block_of(node).mask;
      for (const Node node : clusters[number]) net.clusters[node] = {mask, number};
    }
    Filed<Node> leaving;
    for (const auto& [a, b] : edges_) {
      if (block_of(a).word != block_of(b).word) leaving.emplace_back(net.clusters[a].number, b);
    }
    net.cluster_neighbours = blocks_of(clusters.size(), leaving, stop_);
  }

  Network finish() {
    find_clusters();
    Network& net = network_;
    const std::uint32_t codes = 2 * size32(position_);
    net.neighbours = blocks_of(net.size, edges_, stop_);
    net.opaque_lits = lists_of(net.size, opaque_lits_);
    net.premises = lists_of(net.size, premises_);
    net.supports = lists_of(net.size, supports_);
    net.dependents = lists_of(net.size, dependents_);
    net.removed = blocks_of(codes, removed_, stop_);
    net.sums = lists_of(codes, sums_);
    net.guards = lists_of(codes, guards_);
    return std::move(net);
  }

  const Task& task_;
  const std::stop_token& stop_;
  Network network_;
  std::vector<std::uint32_t> position_;  // by variable
  std::vector<Node> next_node_;          // by position
  Filed<Node> edges_;
  Filed<Lit> opaque_lits_;
  Filed<Node> premises_;
  Filed<Node> supports_;
  Filed<Contribution> dependents_;
  Filed<Node> removed_;
  Filed<Contribution> sums_;
  Filed<Contribution> guards_;
  std::vector<Node> atoms_;  // of the loop at hand
  std::vector<Lit> lits_;
};

}  // namespace

Network make_network(const Task& task, std::span<const cdcl::Var> order, const std::stop_token& stop) {
  assert(order.size() == task.variables());
  return NetworkBuilder(task, stop).build(order);
}

}  // namespace mcssolve::count
