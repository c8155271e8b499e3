// Minimal diagnoses and explanations, from one incremental solver.
//
// Each bridge rule gets two selector atoms, one to remove it and one to force it. Deciding all selectors
// false before anything else yields a model whose true selectors are a minimal set (Di Rosa, Giunchiglia and
// Maratea); a clause then excludes its supersets. The minimal hitting sets of those sets are listed likewise.
#pragma once

#include <mcssolve/diagnosis.hpp>

#include "model/ground_system.hpp"

namespace mcssolve::diagnosis {

DiagnosisSummary diagnose(const model::GroundSystem& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options);

}  // namespace mcssolve::diagnosis
