#include "queries/diagnosis/diagnosis.hpp"

#include <algorithm>
#include <mcssolve/errors.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/big_integer.hpp"
#include "base/stop.hpp"
#include "queries/diagnosis/corrections.hpp"
#include "queries/diagnosis/hopeless_contexts.hpp"
#include "queries/diagnosis/minimal_subsets.hpp"
#include "queries/diagnosis/selectors.hpp"

namespace mcssolve::diagnosis {
namespace {

std::vector<model::Literal> all_false(std::span<const model::Atom> atoms) {
  std::vector<model::Literal> literals;
  for (const model::Atom atom : atoms) literals.push_back(model::negative(atom));
  return literals;
}

/// The parts that fail, or nothing if no change to bridge rules helps.
using Failing = std::optional<std::vector<Demands::Part>>;

class Diagnoser {
 public:
  Diagnoser(const model::GroundSystem& original, const DiagnosisOptions& options, const Settings& settings,
            DiagnosisSummary& summary)
      : original_(original),
        options_(options),
        summary_(summary),
        scope_(solve::make_scope(original, options.root)),
        selectors_(original, scope_, options, summary.warnings),
        demands_(selectors_.system(), options.root, all_false(selectors_.atoms()), settings, options.stop) {}

  void list_whole(const OnDiagnosis& on_diagnosis, const OnExplanation& on_explanation) {
    const bool needs_parts = options_.smallest || on_explanation;
    Failing failing = needs_parts ? demands_.failing_parts() : Failing(std::in_place);
    const bool has_all_diagnoses =
        !failing || list_diagnoses(*failing, on_diagnosis, on_explanation != nullptr);
    if (summary_.diagnoses == 0) note_hopeless();
    summary_.exhausted = (!on_explanation || list_explanations(failing, on_explanation)) && has_all_diagnoses;
  }

  void list_only_explanations(const OnExplanation& on_explanation) {
    Failing failing = demands_.failing_parts();
    note_result(failing);
    summary_.exhausted = list_explanations(failing, on_explanation);
  }

  void list_parts(const OnDiagnosisPart& on_part) {
    Failing failing = demands_.failing_parts();
    note_result(failing);
    std::vector<BigInteger> counts;
    if (!failing) counts.emplace_back(0);
    bool whole = true;
    for (std::size_t i = 0; failing && i < failing->size(); ++i) {
      DiagnosisPart found;
      const auto report = [&] {
        summary_.diagnoses += found.diagnoses.size();
        summary_.explanations += found.explanations.size();
        ++summary_.parts;
        if (on_part) on_part(found);
      };
      try {
        whole = list_diagnoses((*failing)[i], found.diagnoses) && whole;
        if (on_part) whole = list_explanations((*failing)[i], found.explanations) && whole;
      } catch (const Stopped&) {
        report();
        throw;
      }
      report();
      counts.emplace_back(found.diagnoses.size());
    }
    summary_.exhausted = whole;
    if (whole) summary_.count = product(counts).get_str();
  }

 private:
  [[nodiscard]] bool wants_more(std::uint64_t listed) const {
    return options_.limit == 0 || listed < options_.limit;
  }

  template <class Pair>
  [[nodiscard]] Pair named(const Subset& chosen) const {
    auto [first, second] = selectors_.rule_names(chosen);
    return {std::move(first), std::move(second)};
  }

  void note_hopeless() {
    summary_.result = Result::unsatisfiable;
    summary_.inconsistent_contexts =
        inconsistent_contexts(original_, scope_, demands_.problem().settings(), options_.stop);
  }

  void note_result(const Failing& failing) {
    if (!failing) return note_hopeless();
    summary_.result = failing->empty() ? Result::satisfiable : Result::unsatisfiable;
  }

  [[nodiscard]] Wanted wanted() const { return options_.smallest ? Wanted::smallest : Wanted::minimal; }

  // Each of these returns whether its list is known to be whole.

  /// At the limit, `look_further` spends one more search on knowing that.
  bool list_diagnoses(std::span<const Demands::Part> failing, const OnDiagnosis& on_diagnosis,
                      bool look_further) {
    Corrections corrections(demands_, failing, wanted());
    while (const std::optional<Subset> chosen = corrections.next()) {
      summary_.result = chosen->empty() ? Result::satisfiable : Result::unsatisfiable;
      if (!wants_more(summary_.diagnoses)) return false;
      ++summary_.diagnoses;
      if (on_diagnosis)
        on_diagnosis(named<Diagnosis>(*chosen), demands_.view().showing(corrections.values()));
      if (!wants_more(summary_.diagnoses) && !look_further) return chosen->empty();
      corrections.exclude(*chosen);
    }
    return true;
  }

  bool list_explanations(Failing& failing, const OnExplanation& on_explanation) {
    const auto explain = [&](const Subset& chosen) {
      ++summary_.explanations;
      if (on_explanation) on_explanation(named<Explanation>(chosen));
      return wants_more(summary_.explanations);
    };
    if (failing) return list_minimal_subsets(demands_, *failing, explain);
    explain({});
    return true;
  }

  bool list_diagnoses(const Demands::Part& part, std::vector<Diagnosis>& list) {
    Corrections corrections(demands_, part, wanted());
    const auto take = [&](const Subset& chosen) {
      if (!wants_more(list.size())) return false;
      list.push_back(named<Diagnosis>(chosen));
      corrections.exclude(chosen);
      return true;
    };
    // Each search passes over the whole part, so many diagnoses of one change are better found together.
    const std::uint64_t most_singles =
        std::min<std::uint64_t>(part.on_all.core.size(), options_.limit == 0 ? no_index : options_.limit);
    Subset singles;
    while (const std::optional<Subset> chosen = corrections.next()) {
      if (!take(*chosen)) return false;
      if (chosen->size() > 1) continue;
      singles.push_back(chosen->front());
      if (!demands_.halving_is_due(singles.size(), most_singles)) continue;
      std::ranges::sort(singles);
      for (const std::uint32_t demand : without(demands_.sole_culprits(part), singles)) {
        if (!take({demand})) return false;
      }
    }
    return true;
  }

  bool list_explanations(Demands::Part& part, std::vector<Explanation>& list) {
    return list_minimal_subsets(demands_, {&part, 1}, [&](const Subset& chosen) {
      if (!wants_more(list.size())) return false;
      list.push_back(named<Explanation>(chosen));
      return true;
    });
  }

  const model::GroundSystem& original_;
  const DiagnosisOptions& options_;
  DiagnosisSummary& summary_;
  solve::Scope scope_;
  Selectors selectors_;
  Demands demands_;
};

template <class Ask>
DiagnosisSummary run(const model::GroundSystem& system, const DiagnosisOptions& options,
                     const Settings& settings, Ask ask) {
  DiagnosisSummary summary;
  summary.stopped = was_stopped_in(options.stop, [&] {
    Diagnoser diagnoser(system, options, settings, summary);
    ask(diagnoser);
  });
  return summary;
}

}  // namespace

DiagnosisSummary diagnose(const model::GroundSystem& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options,
                          const Settings& settings) {
  return run(system, options, settings,
             [&](Diagnoser& diagnoser) { diagnoser.list_whole(on_diagnosis, on_explanation); });
}

DiagnosisSummary explain(const model::GroundSystem& system, const OnExplanation& on_explanation,
                         const DiagnosisOptions& options, const Settings& settings) {
  return run(system, options, settings,
             [&](Diagnoser& diagnoser) { diagnoser.list_only_explanations(on_explanation); });
}

DiagnosisSummary diagnose_parts(const model::GroundSystem& system, const OnDiagnosisPart& on_part,
                                const DiagnosisOptions& options, const Settings& settings) {
  return run(system, options, settings, [&](Diagnoser& diagnoser) { diagnoser.list_parts(on_part); });
}

}  // namespace mcssolve::diagnosis
