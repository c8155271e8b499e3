#include "queries/solve/count.hpp"

#include <mcssolve/errors.hpp>
#include <optional>
#include <string>
#include <vector>

#include "engines/count/race.hpp"
#include "queries/solve/determined.hpp"
#include "queries/solve/queries.hpp"

namespace mcssolve::solve {
namespace {

std::optional<BigInteger> count_by_refutation(Run& run, const Attempt& attempt) {
  if (run.summary().result == Result::satisfiable) return std::nullopt;
  run.widen(attempt.breaking && run.may_widen());
  if (attempt.breaking && !run.detect(attempt.breaking)->constrains()) {
    run.widen(false);
    return std::nullopt;
  }
  const Search search = run.start_search(attempt);
  const cdcl::Outcome outcome = search.solver.solve(search.assumptions);
  run.widen(false);
  if (outcome == cdcl::Outcome::refuted) return 0;
  if (outcome == cdcl::Outcome::model) run.summary().result = Result::satisfiable;
  return std::nullopt;
}

/// Makes the attempts of one count. Each gives an amount: the number, or the gate if there is a circuit.
class Count {
 public:
  Count(Run& run, count::Circuit* circuit)
      : run_(run), circuit_(circuit), progress_(run.query().on_progress) {}

  BigInteger find(Optimization& optimization, Counted counted, std::optional<Breaking> breaking) {
    BigInteger amount = optimization.find_optimum() ? by_strategy(counted, breaking) : 0;
    Summary& summary = run_.summary();
    const BigInteger total =
        circuit_ != nullptr ? circuit_->count(count::gate_of(count::digits_of(amount))) : amount;
    if (total > 0) summary.result = Result::satisfiable;
    summary.count = total.get_str();
    summary.exhausted = true;
    return amount;
  }

 private:
  BigInteger by_strategy(Counted counted, std::optional<Breaking> breaking) {
    determined_ = determined_variables(run_.problem(), run_.query().stop);
    const auto plan = run_.make_plan(breaking, true);
    std::optional<BigInteger> amount;
    for (const Attempt& attempt : counting_strategy(run_.options(), counted, run_.brief_search(), plan)) {
      amount = by(attempt);
      if (!amount) continue;
      run_.report().note_engine(attempt);
      break;
    }
    return amount.value();
  }

  std::optional<BigInteger> by(const Attempt& attempt) {
    if (attempt.goal == Attempt::Goal::refutation) return count_by_refutation(run_, attempt);
    if (attempt.engine == Engine::search) return by_search(attempt);
    return run_.start_decomposition(attempt).count({determined_, progress_, circuit_});
  }

  std::optional<BigInteger> by_search(const Attempt& attempt) {
    const Problem& problem = run_.problem();
    const Search search = run_.start_search(attempt);
    const logic::Theory theory =
        problem.query_theory(run_.assumed(), run_.detect(attempt.breaking).get()).theory;
    const count::Task task{.theory = theory, .projected = determined_, .circuit = circuit_};
    const std::uint64_t rate = problem.settings().counting_steps_per_conflict;
    const std::uint64_t steps = std::min(attempt.budget, cdcl::unlimited / rate) * rate;
    count::Listing listing(task, search.solver, search.assumptions);
    const auto note_models = [&] {
      if (listing.models() > 0) run_.summary().result = Result::satisfiable;
    };
    try {
      const auto amounts =
          count::race(task, listing, {problem.table_memory(), progress_, run_.query().stop, steps});
      note_models();
      return amounts ? std::optional(amounts->front()) : std::nullopt;
    } catch (const Stopped&) {
      note_models();
      throw;
    }
  }

  Run& run_;
  count::Circuit* circuit_;
  count::Progress progress_;
  std::vector<bool> determined_;
};

}  // namespace

count::Gate compile(Run& run, Optimization& optimization, count::Circuit& circuit) {
  const BigInteger amount = Count(run, &circuit).find(optimization, Counted::all, std::nullopt);
  return count::gate_of(count::digits_of(amount));
}

Summary count_equilibria(Problem& problem, const Query& query, Counted counted) {
  Run run(problem, query);
  const auto breaking = counted == Counted::listed ? listed_breaking(run.options()) : std::nullopt;
  Optimization optimization(run, breaking, false);
  return run.execute([&] { Count(run, nullptr).find(optimization, counted, breaking); });
}

}  // namespace mcssolve::solve
