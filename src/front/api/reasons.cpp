// Diagnoses, conflicts and derivations, each on the grounding that it needs.
#include <mcssolve/diagnosis.hpp>
#include <mcssolve/why.hpp>

#include "base/stop.hpp"
#include "front/api/access.hpp"
#include "queries/diagnosis/diagnosis.hpp"
#include "queries/why/why.hpp"

namespace mcssolve {
namespace {

template <class Answer, class Ask>
Answer unless_stopped(const std::stop_token& stop, Ask ask) {
  Answer answer;
  if (was_stopped_in(stop, [&] { answer = ask(); })) answer.stopped = true;
  return answer;
}

std::shared_ptr<const model::GroundSystem> for_diagnosis(const System& system,
                                                         const DiagnosisOptions& options) {
  return detail::Access::groundings(system).protecting({options.protect.begin(), options.protect.end()},
                                                       options.stop);
}

/// A traced grounding lacks the instances of bridge rules whose bodies are false. They count for the import
/// closure, so another grounding gives that.
why::Subject subject_of(const System& system, const WhyOptions& options) {
  const Groundings& groundings = detail::Access::groundings(system);
  const ground::Detail detail = options.root.empty() ? ground::Detail::equilibria : ground::Detail::imports;
  const solve::Scope scope = solve::make_scope(groundings.get({detail}, options.stop), options.root);
  return {groundings.get({.presentation = false, .traced = true}, options.stop), scope.contexts};
}

}  // namespace

DiagnosisSummary diagnose(const System& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options) {
  return unless_stopped<DiagnosisSummary>(options.stop, [&] {
    return diagnosis::diagnose(*for_diagnosis(system, options), on_diagnosis, on_explanation, options);
  });
}

DiagnosisSummary explain(const System& system, const OnExplanation& on_explanation,
                         const DiagnosisOptions& options) {
  return unless_stopped<DiagnosisSummary>(options.stop, [&] {
    return diagnosis::explain(*for_diagnosis(system, options), on_explanation, options);
  });
}

DiagnosisSummary diagnose_parts(const System& system, const OnDiagnosisPart& on_part,
                                const DiagnosisOptions& options) {
  return unless_stopped<DiagnosisSummary>(options.stop, [&] {
    return diagnosis::diagnose_parts(*for_diagnosis(system, options), on_part, options);
  });
}

ConflictSummary conflicts(const System& system, const OnConflict& on_conflict, const WhyOptions& options) {
  return unless_stopped<ConflictSummary>(
      options.stop, [&] { return why::conflicts(subject_of(system, options), on_conflict, options); });
}

Derivation derive(const System& system, std::string_view atom, const WhyOptions& options) {
  return unless_stopped<Derivation>(options.stop,
                                    [&] { return why::derive(subject_of(system, options), atom, options); });
}

}  // namespace mcssolve
