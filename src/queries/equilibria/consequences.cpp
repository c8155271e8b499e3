// An atom is brave if it is possible, and cautious if its negation is not.
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "cdcl/solver/possible_literals.hpp"
#include "queries/equilibria/optimum.hpp"
#include "queries/equilibria/queries.hpp"
#include "queries/strategy/interpreter.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;

class ConsequencesHandler final : public Handler {
 public:
  ConsequencesHandler(const Problem& problem, Consequence kind)
      : problem_(problem), kind_(kind), possible_(problem.theory().formula.variables()) {}

  [[nodiscard]] PlanFor plan_for() const override { return PlanFor::consequences; }

  Gain by_solver(const Trial& trial, const AssumingSolver& at) override {
    identify_symmetric(trial);
    // The constraints may hide all but one literal of an orbit, so whole orbits are asked for.
    std::vector<Lit> wanted = problem_.printed_literals();
    for (Lit& lit : wanted) lit = lit ^ (kind_ == Consequence::cautious);
    const cdcl::Limit limit = trial.limit(at.solver);
    if (cdcl::find_possible(at.solver, at.assumptions, possible_.closure(wanted), possible_, limit))
      return Gain::answer;
    return possible_.any() ? Gain::first_equilibrium : Gain::nothing;
  }

  Gain by_tables(const Trial& trial, const decompose::DecomposeEngine& engine) override {
    identify_symmetric(trial);
    engine.find_possible(possible_);
    return Gain::answer;
  }

  Gain by_portfolio(const Trial& /*trial*/, portfolio::Portfolio& portfolio) override {
    add(portfolio.model());
    return Gain::first_equilibrium;
  }

  /// Takes an equilibrium, or none.
  void add(Values equilibrium) {
    cdcl::for_each_true(equilibrium, [&](Lit lit) { possible_.add(lit); });
  }

  /// As far as the equilibria so far show. It is empty if there is none.
  std::vector<cdcl::Value> consequences() {
    if (!possible_.any()) return {};
    std::vector<cdcl::Value> values(2 * std::size_t{problem_.theory().formula.variables()});
    for (std::uint32_t code = 0; code < values.size(); ++code) {
      const Lit lit = Lit::from_code(code);
      const bool holds = kind_ == Consequence::brave ? possible_.contains(lit) : !possible_.contains(~lit);
      values[code] = holds ? cdcl::Value::yes : cdcl::Value::no;
    }
    return values;
  }

 private:
  void identify_symmetric(const Trial& trial) {
    if (!trial.sbc) return;
    const std::vector<Lit>& literals = problem_.translation().literals;
    for (const group::Permutation& generator : trial.sbc->constraints().generators) {
      for (const group::Move move : generator) possible_.identify(literals[move.from], literals[move.to]);
    }
  }

  const Problem& problem_;
  Consequence kind_;
  cdcl::PossibleLiterals possible_;
};

}  // namespace

Summary consequences(Run& run, Consequence kind, const OnBeliefState& on_consequences) {
  ConsequencesHandler handler(run.problem(), kind);  // keeps what was found if a stop comes
  Summary summary = run.execute([&] {
    std::vector<cdcl::Value> optimal;
    const std::optional<Situation> situation =
        find_optimum(run, run.situation(Breaking::generators), Needed::one_of_each_class, &optimal);
    if (!situation) return;
    handler.add(optimal);
    follow(consequences_strategy(*situation), run, handler);
    run.summary().exhausted = true;
  });
  const std::vector<cdcl::Value> values = handler.consequences();
  if (values.empty()) return summary;
  summary.result = Result::satisfiable;
  if (on_consequences) on_consequences(run.view().showing(values));
  return summary;
}

}  // namespace mcssolve::solve
