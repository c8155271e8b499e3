// Minimal diagnoses and explanations.
//
// Each bridge rule gets two selector atoms, one to remove it and one to force it, and each is demanded to be
// false. A diagnosis is a minimal set of demands that a solution fails, and an explanation is a minimal set
// of demands that cannot all be met.
#pragma once

#include <mcssolve/diagnosis.hpp>

#include "base/settings/settings.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::diagnosis {

DiagnosisSummary diagnose(const model::GroundSystem& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options,
                          const Settings& settings = Settings());
DiagnosisSummary explain(const model::GroundSystem& system, const OnExplanation& on_explanation,
                         const DiagnosisOptions& options, const Settings& settings = Settings());
DiagnosisSummary diagnose_parts(const model::GroundSystem& system, const OnDiagnosisPart& on_part,
                                const DiagnosisOptions& options, const Settings& settings = Settings());

}  // namespace mcssolve::diagnosis
