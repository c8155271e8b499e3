#include "queries/diagnosis/diagnosis.hpp"

#include <mcssolve/errors.hpp>
#include <numeric>

#include "base/big_integer.hpp"
#include "engines/optimize/optimizer.hpp"
#include "queries/diagnosis/hopeless_contexts.hpp"
#include "queries/diagnosis/minimal_subsets.hpp"
#include "queries/diagnosis/selectors.hpp"

namespace mcssolve::diagnosis {
namespace {

using cdcl::Lit;
using cdcl::Outcome;

/// The subset-minimal sets of demands that solutions of a theory fail.
class Corrections {
 public:
  /// `lits` has the theory's literal for each of `own`.
  Corrections(Demands& demands, const Subset& own, std::vector<Lit> lits, logic::Theory theory)
      : demands_(demands), own_(own), lits_(std::move(lits)), theory_(std::move(theory)) {}

  void add_core(const Subset& core) { theory_.formula.add_clause(clause_against(core)); }

  /// Leaves only those of least size.
  void keep_smallest() {
    std::vector<cdcl::Term> terms;
    for (const Lit lit : lits_) terms.push_back({~lit, 1});
    const optimize::Task task(theory_, optimize::Objective::of(std::move(terms)), {}, demands_.stop());
    optimize::Optimizer optimizer(task, {});
    optimizer.run(cdcl::unlimited);
    if (optimizer.best().exists()) optimizer.restrict(theory_.formula);
  }

  /// Lists them while `report(set, values)` returns true. Returns whether they are all.
  template <class Report>
  bool list(Report report) {
    const auto solver = logic::make_solver(theory_, demands_.stop());
    solver->decide_first(lits_);
    while (solve(*solver)) {
      const Subset failed = having(*solver, cdcl::Value::no);
      if (!report(failed, solver->trail().values())) return failed.empty();
      std::vector<Lit> clause = clause_against(failed);
      for (Lit& lit : clause) lit = ~lit;
      solver->add_clause(clause);
    }
    return true;
  }

 private:
  [[nodiscard]] std::vector<Lit> clause_against(const Subset& subset) const {
    std::vector<Lit> clause;
    for (const std::uint32_t demand : subset)
      clause.push_back(
          ~lits_[static_cast<std::size_t>(std::ranges::lower_bound(own_, demand) - own_.begin())]);
    return clause;
  }

  [[nodiscard]] Subset having(const cdcl::Solver& solver, cdcl::Value value) const {
    Subset subset;
    for (std::size_t i = 0; i < own_.size(); ++i) {
      if (solver.trail().value(lits_[i]) == value) subset.push_back(own_[i]);
    }
    return subset;
  }

  /// Where the search is stuck, symmetry may refute the demands that it has decided on.
  bool solve(cdcl::Solver& solver) {
    for (std::uint64_t conflicts = demands_.patience();;) {
      solver.set_budget(conflicts);
      const Outcome outcome = solver.solve();
      if (outcome != Outcome::out_of_budget) return outcome == Outcome::model;
      const std::optional<Verdict> verdict = demands_.check_by_symmetry(having(solver, cdcl::Value::yes));
      if (verdict && verdict->refuted) {
        solver.add_clause(clause_against(verdict->demands));
      } else {
        conflicts *= 4;
      }
    }
  }

  Demands& demands_;
  const Subset& own_;
  std::vector<Lit> lits_;
  logic::Theory theory_;
};

std::vector<model::Literal> all_false(std::span<const model::Atom> atoms) {
  std::vector<model::Literal> literals;
  for (const model::Atom atom : atoms) literals.push_back(model::negative(atom));
  return literals;
}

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
    Subset all(demands_.size());
    std::iota(all.begin(), all.end(), 0U);
    std::vector<Lit> lits;
    for (const std::uint32_t demand : all) lits.push_back(demands_.lit(demand));
    Corrections corrections(demands_, all, std::move(lits), demands_.problem().theory());
    std::optional<std::vector<Demands::Part>> failing;
    if (options_.smallest || on_explanation) failing = demands_.failing_parts();
    for (std::size_t i = 0; failing && i < failing->size(); ++i)
      corrections.add_core((*failing)[i].on_all.demands);
    if (failing && options_.smallest) corrections.keep_smallest();

    summary_.exhausted = corrections.list([&](const Subset& chosen, solve::Values values) {
      summary_.result = chosen.empty() ? Result::satisfiable : Result::unsatisfiable;
      if (!wants_more(summary_.diagnoses)) return false;
      ++summary_.diagnoses;
      if (on_diagnosis) on_diagnosis(named<Diagnosis>(chosen), demands_.problem().belief_state(values));
      return wants_more(summary_.diagnoses) || on_explanation;
    });
    const bool has_all_diagnoses = std::exchange(summary_.exhausted, false);
    if (summary_.diagnoses == 0) note_hopeless();
    const auto explain = [&](const Subset& chosen) {
      ++summary_.explanations;
      on_explanation(named<Explanation>(chosen));
      return wants_more(summary_.explanations);
    };
    if (on_explanation && !failing) explain({});
    const bool has_all_explanations =
        !on_explanation || !failing || list_minimal_subsets(demands_, *failing, explain);
    summary_.exhausted = has_all_diagnoses && has_all_explanations;
  }

  void list_parts(const OnDiagnosisPart& on_part) {
    std::optional<std::vector<Demands::Part>> failing = demands_.failing_parts();
    std::vector<BigInteger> counts;
    if (failing) {
      summary_.result = failing->empty() ? Result::satisfiable : Result::unsatisfiable;
    } else {
      note_hopeless();
      counts.emplace_back(0);
    }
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
        whole = list_part((*failing)[i], static_cast<bool>(on_part), found) && whole;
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
    summary_.inconsistent_contexts = inconsistent_contexts(original_, scope_, options_.stop);
  }

  /// Returns whether the lists are whole.
  bool list_part(Demands::Part& part, bool explain, DiagnosisPart& found) {
    Corrections corrections(demands_, part.demands, part.lits, part.theory);
    corrections.add_core(part.on_all.demands);
    if (options_.smallest) corrections.keep_smallest();
    const auto keep = [&]<class Pair>(std::vector<Pair>& list, const Subset& chosen) {
      if (!wants_more(list.size())) return false;
      list.push_back(named<Pair>(chosen));
      return true;
    };
    const bool has_all =
        corrections.list([&](const Subset& chosen, solve::Values) { return keep(found.diagnoses, chosen); });
    const auto keep_explanation = [&](const Subset& chosen) { return keep(found.explanations, chosen); };
    return (!explain || list_minimal_subsets(demands_, {&part, 1}, keep_explanation)) && has_all;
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
  try {
    Diagnoser diagnoser(system, options, settings, summary);
    ask(diagnoser);
  } catch (const Stopped&) {
    if (!options.stop.stop_requested()) throw;
    summary.stopped = true;
  }
  return summary;
}

}  // namespace

DiagnosisSummary diagnose(const model::GroundSystem& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options,
                          const Settings& settings) {
  return run(system, options, settings,
             [&](Diagnoser& diagnoser) { diagnoser.list_whole(on_diagnosis, on_explanation); });
}

DiagnosisSummary diagnose_parts(const model::GroundSystem& system, const OnDiagnosisPart& on_part,
                                const DiagnosisOptions& options, const Settings& settings) {
  return run(system, options, settings, [&](Diagnoser& diagnoser) { diagnoser.list_parts(on_part); });
}

}  // namespace mcssolve::diagnosis
