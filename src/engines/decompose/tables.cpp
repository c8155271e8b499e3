#include "engines/decompose/tables.hpp"

#include "base/stop.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/decompose/rows.hpp"

namespace mcssolve::decompose {

std::unique_ptr<cdcl::Solver> Tables::solver_for(std::uint32_t table) const {
  const Part& part = plan().part(table);
  auto solver =
      cdcl::make_solver(workload_.constraints.extract(part.constraints, part.variables), workload_.stop);
  for (const std::uint32_t input : part.inputs) {
    exclude_rows(*solver, local_names(part, plan().scope(input)), possible(input));
  }
  return solver;
}

void Tables::restrict(std::uint32_t table, Rows& joint) const {
  const Bucket& bucket = plan().bucket(table);
  assert(joint.size() == std::size_t{2} << bucket.scope.size());
  for (const std::uint32_t input : bucket.inputs) {
    throw_if_stopped(workload_.stop);
    const auto within = rows_within(bucket, plan().scope(input));
    const Rows& allowed = possible(input);
    for (std::size_t row = 0; row < joint.size(); ++row) joint[row] &= allowed[within[row]];
  }
}

}  // namespace mcssolve::decompose
