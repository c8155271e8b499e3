// Clauses and linear constraints as plain data, to be simplified or split before a solver gets them.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::cdcl {

/// The weights of the true terms reach the bound.
struct Inequality {
  std::vector<WeightedLit> terms;
  Weight bound = 0;
};

/// Constraints "the weights of the true terms reach the bound". The terms of each have distinct variables and
/// weights in 1..bound, the heaviest first.
struct Linears {
  Lists<WeightedLit> terms;
  std::vector<Weight> bounds;

  [[nodiscard]] std::uint32_t size() const { return terms.size(); }
};

class Formula {
 public:
  explicit Formula(std::uint32_t variables = 1) : variables_(variables) {}

  Lit add_variable();
  void reserve(std::size_t clauses, std::size_t literals) { clauses_.reserve(clauses, literals); }
  /// Stores the clause sorted and without constants, unless it holds anyway.
  void add_clause(std::span<const Lit> lits);
  void add_clause(std::initializer_list<Lit> lits) { add_clause(std::span(lits)); }
  /// Takes any terms with positive weights. What amounts to a few clauses is stored as clauses.
  void add_linear(std::vector<WeightedLit> terms, Weight bound);
  /// Makes `defined` true exactly if the weights of the true terms reach the bound.
  void define_linear(Lit defined, std::span<const WeightedLit> terms, Weight bound);

  /// Constraints come in sections, which tell a later split what belongs together. This ends the current one.
  /// Sections with the same owner belong together, and a constraint without an owner stands alone.
  void close_section(std::uint32_t owner) {
    section_ends_.push_back({clauses_.size(), linears_.size()});
    owners_.push_back(owner);
  }
  [[nodiscard]] std::uint32_t owner(std::uint32_t section) const {
    return section < sections() ? owners_[section] : no_index;
  }
  /// The number of closed sections, which is also the number of the current one.
  [[nodiscard]] std::uint32_t sections() const { return size32(section_ends_); }
  struct Position {
    std::uint32_t clause = 0;
    std::uint32_t linear = 0;
  };
  [[nodiscard]] Position section_end(std::uint32_t section) const {
    return section < sections() ? section_ends_[section] : Position{clauses_.size(), linears_.size()};
  }

  /// Adds a constraint of another formula, with each literal replaced by `rename(lit)`.
  template <class Rename>
  void copy_clause(const Formula& source, std::uint32_t clause, const Rename& rename) {
    buffer_.clear();
    for (const Lit lit : source.clauses_[clause]) buffer_.push_back(rename(lit));
    add_buffer();
  }
  template <class Rename>
  void copy_linear(const Formula& source, std::uint32_t linear, const Rename& rename) {
    std::vector<WeightedLit> terms;
    for (const WeightedLit& term : source.linears_.terms[linear])
      terms.push_back({rename(term.lit), term.weight});
    add_linear(std::move(terms), source.linears_.bounds[linear]);
  }

  /// Adds all constraints of another formula. `names` has the literals for its first variables, and its
  /// other variables get new ones. Returns the literals for all.
  std::vector<Lit> append(const Formula& source, std::vector<Lit> names);
  /// Likewise, where a variable that both have is the same in both.
  void append(const Formula& source);

  /// Replaces each variable by its image, of which there are so many. After a stop the formula is of no use.
  void substitute(std::span<const Lit> images, std::uint32_t variables, const std::stop_token& stop);
  /// Replaces each linear constraint by what `add(linear, formula)` adds to that formula.
  void replace_linears(const std::function<void(std::uint32_t, Formula&)>& add);

  [[nodiscard]] std::uint32_t variables() const { return variables_; }
  [[nodiscard]] const Lists<Lit>& clauses() const { return clauses_; }
  [[nodiscard]] const Linears& linears() const { return linears_; }

  /// The variables, and the literals of all constraints: what one pass over the formula takes.
  [[nodiscard]] std::uint64_t size() const {
    return variables_ + clauses_.items().size() + linears_.terms.items().size();
  }
  [[nodiscard]] bool has_empty_clause() const;

 private:
  void add_buffer();
  bool add_as_clauses(std::span<const WeightedLit> terms, Weight bound, Weight total);

  std::uint32_t variables_;
  Lists<Lit> clauses_;
  Linears linears_;
  std::vector<Position> section_ends_;
  std::vector<std::uint32_t> owners_;
  std::vector<Lit> buffer_;
};

/// The positive literals of the variables 0..variables-1, as the names that rename nothing.
std::vector<Lit> own_names(std::uint32_t variables);

}  // namespace mcssolve::cdcl
