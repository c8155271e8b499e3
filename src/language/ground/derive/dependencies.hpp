// What depends on what across all contexts, in the part that is being ground. The vertices are the
// predicates, the atoms that belong to none, the statements, and the written rules. Edges lead from heads to
// rules, and from rules to what they need.
#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>
#include <vector>

#include "language/ground/derive/written_rules.hpp"

namespace mcssolve::ground {

class Dependencies {
 public:
  /// The statements may grow between calls, but no predicate or entry may be added.
  Dependencies(const std::vector<Statement>& statements, const WrittenRules& written, const Domain& domain,
               const std::stop_token& stop);

  [[nodiscard]] std::uint32_t size() const { return of_statement(size32(statements_)); }
  [[nodiscard]] std::uint32_t of_atom(Atom atom) const;
  [[nodiscard]] std::uint32_t of_lone_atom(std::uint32_t i) const { return domain_.predicate_count() + i; }
  [[nodiscard]] std::uint32_t of_written(std::uint32_t i) const {
    return of_lone_atom(size32(lone_atoms_)) + i;
  }
  [[nodiscard]] std::uint32_t of_statement(std::uint32_t i) const {
    return of_written(size32(written_.dependent())) + i;
  }
  [[nodiscard]] const std::vector<EntryId>& lone_atoms() const { return lone_atoms_; }
  [[nodiscard]] const std::vector<Statement>& statements() const { return statements_; }
  [[nodiscard]] const WrittenRules& written() const { return written_; }
  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  /// All that must be known before a rule is ground. A rule and its heads lie in one component.
  [[nodiscard]] Lists<std::uint32_t> all_edges() const;

  /// What must be derivable for a head to be: the atoms that `follows(statement, literal)` accepts among the
  /// positive ones, and those of the written rules that `follows_written(position)` accepts.
  using Follows = std::function<bool(const Statement&, const Literal&, bool in_aggregate)>;
  [[nodiscard]] Lists<std::uint32_t> positive_edges(
      const Follows& follows, const std::function<bool(std::uint32_t)>& follows_written) const;

 private:
  [[nodiscard]] bool is_new(Atom atom) const { return index(atom) >= domain_.part_start().atoms; }

  const std::vector<Statement>& statements_;
  const WrittenRules& written_;
  const Domain& domain_;
  const std::stop_token& stop_;
  std::vector<EntryId> lone_atoms_;  // rising
};

}  // namespace mcssolve::ground
