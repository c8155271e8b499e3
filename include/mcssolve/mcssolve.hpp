// The whole library.
#pragma once

#include <mcssolve/diagnosis.hpp>
#include <mcssolve/errors.hpp>
#include <mcssolve/solver.hpp>
#include <mcssolve/symmetries.hpp>
#include <mcssolve/system.hpp>
#include <mcssolve/why.hpp>
#include <mcssolve/write.hpp>
#include <string_view>

namespace mcssolve {

/// Such as `1.2.3`.
std::string_view version();

}  // namespace mcssolve
