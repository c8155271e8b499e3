// Why a system has no equilibrium, after Eiter, Fink, Schüller and Weinzierl.
// A bridge rule goes by its label or by `file:line`; an instance adds its values, as in `r1[X=1]`.
#pragma once

#include <cstdint>
#include <functional>
#include <mcssolve/solver.hpp>
#include <mcssolve/system.hpp>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace mcssolve {

/// Removing these bridge rules, and applying the heads of those unconditionally, restores an equilibrium.
struct Diagnosis {
  std::vector<std::string> remove;
  std::vector<std::string> force;
};

/// While these bridge rules are kept and those are not forced, there is no equilibrium.
struct Explanation {
  std::vector<std::string> keep;
  std::vector<std::string> unforced;
};

struct DiagnosisOptions {
  std::string root{};
  /// The most diagnoses to list, and the most explanations; 0 is all.
  std::uint64_t limit = 0;
  std::stop_token stop{};
  /// Context literals that the restored equilibrium must satisfy.
  std::string assume{};
  /// Labels, contexts and families whose bridge rules are neither removed nor forced.
  std::vector<std::string> protect{};
  /// Lists only the diagnoses with the fewest changes.
  bool smallest = false;
};

struct DiagnosisSummary {
  /// Of the system as it stands.
  Result result = Result::unknown;
  std::uint64_t diagnoses = 0;
  std::uint64_t explanations = 0;
  bool exhausted = false;
  bool stopped = false;
  /// The contexts that accept no belief set, whatever their bridge rules do. Then there is no diagnosis.
  std::vector<std::string> inconsistent_contexts{};
  std::vector<std::string> warnings{};
  // Of `diagnose_parts`.
  std::uint64_t parts = 0;
  std::optional<std::string> count{};  ///< of the diagnoses of the whole, in decimal, if the lists are whole
};

/// A conflict that is independent of the others. A diagnosis of the whole takes one diagnosis of each part.
struct DiagnosisPart {
  std::vector<Diagnosis> diagnoses;
  std::vector<Explanation> explanations;
};

using OnDiagnosis = std::function<void(const Diagnosis&, const BeliefState& repaired)>;
using OnExplanation = std::function<void(const Explanation&)>;
using OnDiagnosisPart = std::function<void(const DiagnosisPart&)>;

/// Lists the subset-minimal diagnoses, each with an equilibrium of the repaired system. A consistent system
/// has one, which is empty. Given the second callback, it then lists the subset-minimal explanations.
DiagnosisSummary diagnose(const System& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation = {}, const DiagnosisOptions& options = {});

/// Lists the subset-minimal explanations alone, and seeks no diagnosis. The callback may be empty.
DiagnosisSummary explain(const System& system, const OnExplanation& on_explanation,
                         const DiagnosisOptions& options = {});

/// Reports independent conflicts apart. The limit holds for each list of each part.
DiagnosisSummary diagnose_parts(const System& system, const OnDiagnosisPart& on_part,
                                const DiagnosisOptions& options = {});

}  // namespace mcssolve
