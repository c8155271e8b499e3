// Rows of a table that give the same fact. That is as wanted where the table lists what there is, but a sum
// would count them once. So they get a warning if the rules sum over the table, or sum what comes from it.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "language/source/sources.hpp"
#include "language/syntax/statement.hpp"

namespace mcssolve::readers {

class RepeatedRows {
 public:
  struct Fact {
    model::Symbol atom;
    std::uint32_t offset;  ///< of its row
  };

  /// Takes the facts of one table, in the order of their rows.
  void add_table(model::Symbol predicate, std::uint32_t arity, std::uint32_t file, std::vector<Fact> facts);
  /// Takes each statement of the system as it was written, before or after the tables.
  void note(const syntax::Statement& statement) {
    if (!statement.variables.empty()) add_flows(statement);
  }
  void warn(source::Sources& sources) const;
  /// Of the tables that repeat a row.
  [[nodiscard]] std::size_t count() const { return repetitions_.size(); }
  /// Forgets all but the first so many.
  void keep(std::size_t count) { repetitions_.resize(count); }

 private:
  /// A predicate's name, its arity, and a position among its arguments. Contexts are not told apart.
  using Argument = std::tuple<model::Symbol, std::uint32_t, std::uint32_t>;
  /// An argument, or a variable of one statement.
  using Node = std::uint32_t;

  struct Repetition {
    model::Symbol predicate;
    std::uint32_t arity;
    source::Place first;
    source::Place again;
    std::uint32_t merged_rows;
  };

  Node node_of(const Argument& argument);
  template <class Visit>
  void for_each_argument(const syntax::Term& atom, Visit visit);
  void add_flows(const syntax::Statement& statement);
  void add_premise(const syntax::Literal& premise, Node variables);
  void add_sum(const syntax::Term& weight, std::span<const syntax::Literal> condition, Node variables);
  [[nodiscard]] std::vector<bool> summed_nodes() const;

  std::vector<Repetition> repetitions_;
  std::map<Argument, Node> arguments_;
  std::vector<std::vector<Node>> origins_;  // of each node: those from which it takes its values
  std::vector<Node> weights_;               // the variables in the weight of a sum
  std::vector<Node> ranged_over_;           // the arguments in the condition of a sum
};

}  // namespace mcssolve::readers
