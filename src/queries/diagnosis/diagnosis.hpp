// Minimal diagnoses and explanations.
//
// Each bridge rule gets two selector atoms, one to remove it and one to force it. Deciding all selectors
// false before anything else yields a model whose true selectors are a minimal set (Di Rosa, Giunchiglia and
// Maratea); a clause then excludes its supersets. An explanation is a minimal set of selectors that cannot
// all be false.
#pragma once

#include <mcssolve/diagnosis.hpp>

#include "base/settings/settings.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::diagnosis {

DiagnosisSummary diagnose(const model::GroundSystem& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options,
                          const Settings& settings = Settings());
DiagnosisSummary diagnose_parts(const model::GroundSystem& system, const OnDiagnosisPart& on_part,
                                const DiagnosisOptions& options, const Settings& settings = Settings());

}  // namespace mcssolve::diagnosis
