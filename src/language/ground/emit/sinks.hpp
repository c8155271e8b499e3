// The second pass of grounding. A *sink* joins a statement once more, and writes its instances for one
// purpose. Those for a trace and for directives have files of their own.
#pragma once

#include "language/ground/emit/instance_writer.hpp"

namespace mcssolve::ground {

/// A rule without variables, of which nothing is simplified away.
void emit_as_written(const StatementPlan& plan, InstanceWriter& writer);
/// For the equilibria: the instances, simplified. Those whose head is a fact are left out.
void emit_for_solving(const StatementPlan& plan, const Treatment& treatment, InstanceWriter& writer,
                      const Domain& domain, const Contexts& contexts);
/// For roots, the interface and diagnoses: each instance of a bridge rule, or the copies that another
/// statement reads.
void emit_imports(const StatementPlan& plan, InstanceWriter& writer);

/// Gives classical contexts the atoms that instances mention, and states the facts that solving leaves
/// without rules.
void emit_atoms(Domain& domain, Draft& draft);

}  // namespace mcssolve::ground
