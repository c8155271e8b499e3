#include "engines/decompose/parts.hpp"

#include <algorithm>
#include <utility>

#include "base/union_find.hpp"

namespace mcssolve::decompose {

using cdcl::Var;

void arrange(Part& part, const std::vector<bool>& shared, const std::vector<bool>& projected,
             const Settings& settings) {
  std::vector<Var>& variables = part.variables;
  // Rows that differ only in hidden variables get merged, so their projected extensions cannot just be
  // counted. Those variables then join the boundary.
  const bool hidden_boundary = std::any_of(variables.begin(), variables.end(), [&](Var var) {
    return shared[index(var)] && !projected[index(var)];
  });
  enum Rank { boundary, listed, hidden };
  const auto rank = [&](Var var) {
    if (shared[index(var)]) return boundary;
    return !projected[index(var)] ? hidden : hidden_boundary ? boundary : listed;
  };
  std::sort(variables.begin(), variables.end(),
            [&](Var a, Var b) { return std::pair(rank(a), a) < std::pair(rank(b), b); });
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  for (const Var var : variables) {
    part.boundary_size += rank(var) == boundary ? 1U : 0U;
    part.listed_size += rank(var) != hidden ? 1U : 0U;
  }
  part.large = part.inner_size() > settings.largest_easy_part;
  part.has_many_projections = part.listed_size - part.boundary_size > settings.most_freely_listed;
}

std::vector<bool> shared_variables(const ConstraintList& constraints) {
  std::vector<bool> shared(constraints.variable_count());
  std::vector<std::uint32_t> last_user(constraints.variable_count(), no_index);
  for (std::uint32_t constraint = 0; constraint < constraints.size(); ++constraint) {
    const std::uint32_t owner = constraints.owner(constraint);
    for (const Var var : constraints.variables(constraint)) {
      const std::uint32_t other = std::exchange(last_user[index(var)], constraint);
      if (other != no_index && (owner == no_index || owner != constraints.owner(other)))
        shared[index(var)] = true;
    }
  }
  return shared;
}

std::vector<Part> split(const ConstraintList& constraints, const std::vector<bool>& shared,
                        const std::vector<bool>& projected) {
  UnionFind connected(constraints.size());
  std::vector<std::uint32_t> last_user(constraints.variable_count(), no_index);
  for (std::uint32_t constraint = 0; constraint < constraints.size(); ++constraint) {
    for (const Var var : constraints.variables(constraint)) {
      const std::uint32_t other = std::exchange(last_user[index(var)], constraint);
      if (other != no_index && !shared[index(var)]) connected.unite(constraint, other);
    }
  }
  const Lists<std::uint32_t> sets = connected.sets();
  std::vector<Part> parts(sets.size());
  for (std::uint32_t i = 0; i < sets.size(); ++i) {
    parts[i].constraints.assign(sets[i].begin(), sets[i].end());
    for (const std::uint32_t constraint : sets[i]) {
      const auto variables = constraints.variables(constraint);
      parts[i].variables.insert(parts[i].variables.end(), variables.begin(), variables.end());
    }
    arrange(parts[i], shared, projected, constraints.settings());
  }
  return parts;
}

}  // namespace mcssolve::decompose
