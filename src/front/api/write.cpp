#include <mcssolve/errors.hpp>
#include <mcssolve/write.hpp>
#include <optional>
#include <ostream>

#include "front/api/access.hpp"
#include "language/generate/families.hpp"
#include "language/generate/topologies.hpp"
#include "language/writers/asp_writer.hpp"
#include "language/writers/dot_writer.hpp"
#include "language/writers/mcs_writer.hpp"
#include "queries/problem/symmetry_cache.hpp"
#include "symmetry/breaking/distributed_sbc.hpp"

namespace mcssolve {

void convert(const System& system, std::ostream& out, const ConvertOptions& options) {
  const model::GroundSystem& original =
      detail::Access::groundings(system).get({ground::Detail::imports}, options.stop);
  const std::vector<model::ContextId> contexts = solve::make_scope(original, options.root).contexts;
  for (const model::ContextId context : contexts) {
    if (options.format == Format::dot || original.logic(context) != model::LogicKind::supplied) continue;
    throw UsageError("context '" + original.name(context) +
                     "' is a function, and cannot be written as rules");
  }
  std::optional<model::GroundSystem> extended;
  if (options.break_symmetry != Symmetry::off) {
    const solve::Problem problem(original, {.root = options.root, .symmetry = options.break_symmetry},
                                 Settings(), options.stop);
    const auto sbc = solve::SymmetryCache(problem).sbc({solve::GroupKind::asked}, {}, options.stop);
    extended = symmetry::with_sbc(original, sbc->constraints().chains);
  }
  const auto write = options.format == Format::mcs   ? writers::write_mcs
                     : options.format == Format::asp ? writers::write_asp
                                                     : writers::write_dot;
  write(out, extended ? *extended : original, contexts, options.stop);
}

void generate(std::ostream& out, const GenerateOptions& options) {
  families::check_size(options.family, options.size);
  const auto write = options.family == Family::pigeons   ? families::write_pigeons
                     : options.family == Family::repairs ? families::write_repairs
                                                         : families::write_random_contexts;
  write(out, options);
}

}  // namespace mcssolve
