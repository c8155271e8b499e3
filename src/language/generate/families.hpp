// Benchmark systems as .mcs text. They are streamed, so their size is not limited by memory.
#pragma once

#include <iosfwd>
#include <mcssolve/write.hpp>
#include <ostream>

namespace mcssolve::families {

/// Random contexts on one of the topologies, in the style of DMCS's generator.
void write_random_contexts(std::ostream& out, const GenerateOptions& options);

/// One context puts n + 1 jobs on n machines, and another forbids sharing. No equilibrium; (n + 1)! n!
/// symmetries.
void write_pigeons(std::ostream& out, const GenerateOptions& options);

/// A database repairs n key violations, and a view reads it. 2^n equilibria in one class; 2^n n! symmetries.
void write_repairs(std::ostream& out, const GenerateOptions& options);

}  // namespace mcssolve::families
