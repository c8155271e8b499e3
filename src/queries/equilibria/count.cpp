#include "queries/equilibria/count.hpp"

#include <mcssolve/errors.hpp>
#include <optional>
#include <vector>

#include "engines/count/race.hpp"
#include "queries/equilibria/optimum.hpp"
#include "queries/equilibria/queries.hpp"
#include "queries/problem/determined.hpp"
#include "queries/strategy/interpreter.hpp"

namespace mcssolve::solve {
namespace {

/// Finds an amount: the number, or the gate if there is a circuit.
class CountHandler final : public Handler {
 public:
  CountHandler(Run& run, count::Circuit* circuit)
      : run_(run), circuit_(circuit), progress_(run.query().on_progress) {}

  Compiled find(std::optional<Breaking> breaking) {
    if (const auto situation = find_optimum(run_, run_.situation(breaking), Needed::all_that_are_asked)) {
      determined_ = determined_variables(run_.problem(), run_.query().stop);
      follow(counting_strategy(*situation), run_, *this);
    }
    if (amount_ > 0) on_satisfiable();
    const count::Gate root =
        circuit_ != nullptr ? count::gate_of(count::digits_of(amount_)) : count::Gate::none;
    const BigInteger total = circuit_ != nullptr ? circuit_->count(root, run_.query().stop) : amount_;
    run_.summary().count = total.get_str();
    return {root, total};
  }

  [[nodiscard]] PlanFor plan_for() const override { return PlanFor::count; }
  void on_satisfiable() override { run_.summary().result = Result::satisfiable; }

  Gain by_solver(const Trial& trial, const AssumingSolver& at) override {
    const cdcl::Theory theory = run_.whole_theory(trial.sbc.get());
    const count::Task task{.theory = theory, .projected = determined_, .circuit = circuit_};
    count::Listing listing(task, at.solver, at.assumptions);
    std::optional<count::Amounts> amounts;
    try {
      amounts = count::race(task, listing,
                            {run_.problem().table_memory(), progress_, run_.query().stop, trial.steps});
    } catch (const Stopped&) {
      if (listing.models() > 0) on_satisfiable();
      throw;
    }
    if (listing.models() > 0) on_satisfiable();
    if (!amounts) return Gain::nothing;
    amount_ = amounts->front();
    return Gain::answer;
  }

  Gain by_tables(const Trial& /*trial*/, const decompose::DecomposeEngine& engine) override {
    amount_ = engine.count({determined_, progress_, circuit_});
    return Gain::answer;
  }

 private:
  Run& run_;
  count::Circuit* circuit_;
  count::Progress progress_;
  std::vector<bool> determined_;
  BigInteger amount_;
};

}  // namespace

Compiled compile(Run& run, count::Circuit& circuit) { return CountHandler(run, &circuit).find(std::nullopt); }

Summary count_equilibria(Run& run, Counted counted) {
  const auto breaking = counted == Counted::listed ? std::optional(run.options().breaking) : std::nullopt;
  return run.execute([&] {
    CountHandler(run, nullptr).find(breaking);
    run.summary().exhausted = true;
  });
}

}  // namespace mcssolve::solve
