// A task as one graph of variables and constraints, in which a component is just a connected set of nodes.
//
// Loops are in it as their atoms and supports, and a binary clause is an edge. Head cycles, all other
// constraints and factors are *opaque*: nothing is known of them until all their variables have values. Nodes
// are numbered along the branching order, so that a component lies in few words.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "engines/count/node_sets.hpp"
#include "engines/count/task.hpp"

namespace mcssolve::count {

/// What a literal or an atom gives to a node that waits for some weight.
struct Contribution {
  Node node = 0;
  /// For a support, the other half of the premise: the literal must be true, and the atom founded.
  cdcl::Lit lit = cdcl::true_lit;
  Node atom = no_index;
  Word weight = 0;
};

/// The nodes of one word that are connected among themselves. While all are left, they act as one node.
struct Cluster {
  Word mask = 0;
  std::uint32_t number = 0;
};

struct Network {
  std::uint32_t size = 0;
  std::vector<Node> node_of;  ///< by variable

  // By node.
  Lists<NodeWord> neighbours;
  std::vector<Cluster> clusters;
  /// That of a variable or an atom, and the guard of a support.
  std::vector<cdcl::Lit> literal;
  /// The bound of a sum or a support, and the number of literals of an opaque constraint.
  std::vector<Word> need;
  /// The head of a support, and the position of a factor in the task.
  std::vector<std::uint32_t> target;
  Lists<cdcl::Lit> opaque_lits;
  Lists<Node> premises;            ///< the atoms that a support reads
  Lists<Node> supports;            ///< of an atom
  Lists<Contribution> dependents;  ///< the supports that read an atom

  // By the code of a literal that becomes true.
  Lists<NodeWord> removed;     ///< its variable, the clauses that it satisfies, and what it blocks in loops
  Lists<Contribution> sums;    ///< and opaque constraints
  Lists<Contribution> guards;  ///< and premises of weighted supports

  Lists<NodeWord> cluster_neighbours;  ///< by the number of a cluster

  DenseSet variables;
  DenseSet projected;
  DenseSet recorded;
  DenseSet weighted;  ///< sums and weighted supports
  DenseSet opaque;
  DenseSet factors;

  [[nodiscard]] std::uint32_t words() const { return size32(variables); }
};

/// `order` has each variable once, also the constant.
Network make_network(const Task& task, std::span<const cdcl::Var> order, const std::stop_token& stop);

}  // namespace mcssolve::count
