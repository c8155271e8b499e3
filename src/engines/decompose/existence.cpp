#include "engines/decompose/existence.hpp"

#include "cdcl/solver/enumerator.hpp"
#include "engines/decompose/rows.hpp"

namespace mcssolve::decompose {

Rows Existence::solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) {
  const Part& part = tables.plan().part(table);
  const auto solver = tables.solver_for(table);
  solver->set_stop(stop);
  const cdcl::Trail& trail = solver->trail();
  const std::vector<cdcl::Lit> boundary = local_boundary(part);
  const std::vector<bool> listed(part.boundary_size + 1, true);
  const std::size_t inner = part.listed_size - part.boundary_size;

  Rows possible(std::size_t{1} << part.boundary_size);
  std::vector<std::uint8_t> witnesses(possible.size() * inner);
  for (cdcl::Enumerator models(*solver, {}, listed); models.next() == cdcl::Outcome::model;) {
    const std::uint32_t row = row_of(trail, boundary);
    possible[row] = 1;
    for (std::size_t i = 0; i < inner; ++i) {
      witnesses[row * inner + i] = trail.is_true(local(part.boundary_size + i)) ? 1 : 0;
    }
  }
  witnesses_[table] = std::make_shared<const std::vector<std::uint8_t>>(std::move(witnesses));
  return possible;
}

}  // namespace mcssolve::decompose
