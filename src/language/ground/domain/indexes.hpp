// Hash indexes over the derivable atoms of a predicate, keyed on the subterms that a join has bound.
// An index is filled when it is used, so those that only a discarded plan asked for cost nothing.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "language/ground/domain/chains.hpp"
#include "language/ground/domain/domain.hpp"

namespace mcssolve::ground {

class Indexes {
 public:
  /// The positions that lead from an atom to a subterm: {0, 1} is `b` in `p(f(a,b),c)`.
  using Path = std::vector<std::uint32_t>;

  Indexes(const model::SymbolTable& symbols, const Domain& domain, Allowance& allowance)
      : symbols_(symbols), domain_(domain), allowance_(allowance) {}

  /// How many atoms an index of the predicate holds in this round.
  [[nodiscard]] std::uint32_t visible(std::uint32_t predicate) const {
    return domain_.predicate(predicate).visible;
  }
  std::uint32_t on(std::uint32_t predicate, std::vector<Path> key);

  /// The first position in `Predicate::derived` whose key may have these values, or `no_index`.
  /// Keys are told apart by their hash alone, so the caller must still match the atom.
  std::uint32_t first(std::uint32_t id, std::span<const Symbol> values);
  /// Fills the index, so that `first` changes nothing in this round.
  void prepare(std::uint32_t id) { catch_up(indexes_[id]); }
  /// The next such position, which is a higher one, or `no_index`.
  [[nodiscard]] std::uint32_t next(std::uint32_t id, std::uint32_t position) const {
    return indexes_[id].chains.next(position);
  }

 private:
  struct Index {
    std::uint32_t predicate = 0;
    std::vector<Path> key{};
    Chains chains{};
  };

  void catch_up(Index& target);
  [[nodiscard]] Symbol subterm(EntryId entry, const Path& path) const;

  const model::SymbolTable& symbols_;
  const Domain& domain_;
  Allowance& allowance_;
  std::vector<Index> indexes_;
  std::map<std::pair<std::uint32_t, std::vector<Path>>, std::uint32_t> known_;
};

}  // namespace mcssolve::ground
