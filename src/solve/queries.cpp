#include "solve/queries.hpp"

#include <mcssolve/errors.hpp>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "base/stopwatch.hpp"
#include "cdcl/enumerator.hpp"
#include "solve/engine_choice.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;
using cdcl::Outcome;

/// One query from start to end.
class Run {
 public:
  Run(Problem& problem, const Query& query) : problem_(problem), query_(query) {}

  /// Runs the body, and turns a stop into a summary of what was found until then.
  template <class Body>
  Summary execute(Body body) {
    assumed_ = problem_.assumed_atoms().resolve(query_.assume, summary_.warnings);
    try {
      translate();
      body();
    } catch (const Stopped&) {
      if (!query_.stop.stop_requested()) throw;  // someone else's stop, from a callback
      summary_.stopped = true;
    }
    if (summary_.exhausted && summary_.result == Result::unknown) summary_.result = Result::unsatisfiable;
    note("time after translation", clock_.lap());
    if (solver_ != nullptr) {
      note("decisions", std::to_string(solver_->statistics().decisions - before_.decisions));
      note("conflicts", std::to_string(solver_->statistics().conflicts - before_.conflicts));
      note("restarts", std::to_string(solver_->statistics().restarts - before_.restarts));
    }
    return std::move(summary_);
  }

  void list(const OnBeliefState& on_equilibrium) {
    const auto report = [&](Values values) {
      summary_.result = Result::satisfiable;
      ++summary_.listed;
      if (on_equilibrium) on_equilibrium(problem_.belief_state(values));
      return summary_.listed != query_.limit;
    };
    const Engine engine = problem_.options().engine;
    if (query_.limit == 1 && engine != Engine::decompose && seeks_symmetry() &&
        list_by_search(report, brief())) {
      return chose(Engine::search, "a brief search settled it, before symmetries were sought");
    }
    detect(problem_.options().breaking);
    if (engine == Engine::automatic && list_by_search(report, 5 * brief())) {
      return chose(Engine::search, "it soon came to a first answer");
    }
    const auto decomposed = engine == Engine::search ? nullptr : plan(true);
    if (engine == Engine::decompose || (decomposed && splits_search(decomposed->plan()))) {
      chose(Engine::decompose, "search was slow to find a first answer, and the system falls into parts");
      summary_.exhausted = decomposed->list(report);
    } else {
      chose(Engine::search, "the system does not fall into parts that are easier");
      list_by_search(report, cdcl::unlimited);
    }
  }

  void count(Counted counted) {
    if (counted == Counted::listed) detect(problem_.options().breaking);
    const auto decomposed = problem_.options().engine == Engine::search ? nullptr : plan(true);
    std::optional<BigInteger> total;
    if (counted == Counted::all && (!decomposed || needs_search(decomposed->plan())) && soon_refuted()) {
      chose(Engine::search, "it soon showed that there is nothing to count");
      total = 0;
    } else if (const std::uint64_t budget = search_budget(decomposed.get()); budget > 0) {
      total = count_by_search(budget);
      if (total) chose(Engine::search, "there were few equilibria to count");
    }
    if (!total) {
      chose(Engine::decompose, "tables count without listing");
      total = decomposed->count();
    }
    if (*total > 0) summary_.result = Result::satisfiable;
    summary_.count = total->get_str();
    summary_.exhausted = true;
  }

  /// Fills `possible`, which keeps what was found if a stop comes in between.
  void find_possible(Consequence kind, std::optional<PossibleLiterals>& possible) {
    detect(Breaking::generators);
    const std::vector<Lit>& literals = problem_.translation().literals;
    const std::uint32_t variables = problem_.translation().theory.formula.variables();
    possible.emplace(variables);
    for (std::size_t i = 0; sbc_ && i < sbc_->constraints().generators.size(); ++i) {
      for (const group::Move move : sbc_->constraints().generators[i])
        possible->identify(literals[move.from], literals[move.to]);
    }
    // The constraints may hide all but one literal of an orbit, so whole orbits are asked for.
    std::vector<Lit> wanted = problem_.printed_literals();
    for (Lit& lit : wanted) lit = lit ^ (kind == Consequence::cautious);
    wanted = possible->closure(wanted);

    const auto decomposed = problem_.options().engine == Engine::search ? nullptr : plan(false);
    const bool splits = decomposed && splits_search(decomposed->plan());
    const bool free = problem_.options().engine == Engine::automatic;
    const std::uint64_t budget = free && !splits ? cdcl::unlimited : search_budget(decomposed.get());
    if (budget > 0 && solve::find_possible(solver(budget), assumptions(), wanted, *possible, budget)) {
      chose(Engine::search,
            splits ? "it needed few steps" : "the system does not fall into parts that are easier");
    } else {
      chose(Engine::decompose, "tables settle all atoms in two passes");
      decomposed->find_possible(*possible);
    }
    summary_.exhausted = true;
  }

 private:
  void note(std::string name, std::string value) {
    summary_.statistics.emplace_back(std::move(name), std::move(value));
  }

  void chose(Engine engine, const std::string& reason) {
    const bool asked = problem_.options().engine == engine;
    note("engine", (engine == Engine::search ? "search: " : "decompose: ") + (asked ? "as asked" : reason));
  }

  void translate() {
    problem_.tidy();
    if (problem_.translate(query_.stop)) note("translation time", clock_.lap());
    const logic::Translation& translation = problem_.translation();
    note("evaluated contexts", std::to_string(problem_.scope().contexts.size()));
    note("variables", std::to_string(translation.theory.formula.variables() - 1));
    note("clauses", std::to_string(translation.theory.formula.clauses().size()));
    note("weight constraints", std::to_string(translation.theory.formula.linears().size()));
    note("loops", std::to_string(translation.theory.loops.size()));
    for (const model::Literal literal : assumed_.literals) {
      assumed_lits_.push_back(translation.literals[index(literal.atom())] ^ literal.negated());
    }
    if (assumed_.impossible) assumed_lits_.push_back(cdcl::false_lit);
  }

  [[nodiscard]] bool seeks_symmetry() const { return problem_.options().symmetry != Symmetry::off; }
  [[nodiscard]] std::uint64_t brief() const { return brief_search(problem_.translation().theory); }

  void detect(Breaking breaking) {
    if (!seeks_symmetry()) return;
    Stopwatch clock;
    sbc_ = problem_.sbc(assumed_.literals, breaking, query_.stop);
    summary_.symmetry = sbc_->summary();
    note("detection time", clock.lap());
    note("permutation constraints", std::to_string(sbc_->constraints().chains.size()));
  }

  std::unique_ptr<DecomposeEngine> plan(bool project) {
    auto engine = problem_.decompose_engine(assumed_lits_, sbc_.get(), project, query_.stop);
    note("plan", engine->describe());
    return engine;
  }

  /// The conflicts that search may spend before the plan, if there is one, is carried out.
  [[nodiscard]] std::uint64_t search_budget(const DecomposeEngine* decomposed) const {
    if (decomposed == nullptr) return cdcl::unlimited;
    return problem_.options().engine == Engine::decompose ? 0 : head_start(decomposed->plan());
  }

  SearchEngine& search_engine() {
    SearchEngine& engine = problem_.search_engine(query_.stop);
    engine.use(sbc_);
    return engine;
  }
  std::vector<Lit> assumptions() { return search_engine().assumptions(assumed_lits_); }
  cdcl::Solver& solver(std::uint64_t budget) {
    cdcl::Solver& solver = search_engine().solver();
    if (std::exchange(solver_, &solver) == nullptr) before_ = solver.statistics();
    solver.set_budget(budget);
    return solver;
  }

  /// Returns false if the budget ran out before the first equilibrium. After that one there is no budget.
  template <class Report>
  bool list_by_search(const Report& report, std::uint64_t budget) {
    cdcl::Solver& search = solver(budget);
    cdcl::Enumerator models(search, assumptions(), problem_.projected_variables());
    Outcome outcome = models.next();
    search.set_budget(cdcl::unlimited);
    while (outcome == Outcome::model && report(search.trail().values())) outcome = models.next();
    summary_.exhausted = outcome == Outcome::refuted || (outcome == Outcome::model && models.at_last_model());
    return outcome != Outcome::out_of_budget;
  }

  std::optional<BigInteger> count_by_search(std::uint64_t budget) {
    constexpr std::uint64_t models_per_conflict = 50;
    cdcl::Enumerator models(solver(budget), assumptions(), problem_.projected_variables());
    for (std::uint64_t found = 0; found / models_per_conflict < budget; ++found) {
      const Outcome outcome = models.next();
      if (outcome == Outcome::refuted) return found;
      if (outcome == Outcome::out_of_budget) break;
      summary_.result = Result::satisfiable;
    }
    return std::nullopt;
  }

  /// Counting cannot break symmetries, but they may be all that makes an inconsistent system hard.
  bool soon_refuted() {
    if (!seeks_symmetry()) return false;
    const Outcome plain = solver(brief()).solve(assumptions());
    if (plain == Outcome::model) summary_.result = Result::satisfiable;
    if (plain != Outcome::out_of_budget) return plain == Outcome::refuted;
    detect(Breaking::generators);
    if (sbc_->constrains() && solver(50 * brief()).solve(assumptions()) == Outcome::refuted) return true;
    sbc_.reset();
    summary_.symmetry.reset();
    return false;
  }

  Problem& problem_;
  const Query& query_;
  Summary summary_;
  Stopwatch clock_;
  Assumed assumed_;
  std::vector<Lit> assumed_lits_;
  std::shared_ptr<const Sbc> sbc_;
  const cdcl::Solver* solver_ = nullptr;
  cdcl::SearchStatistics before_;
};

}  // namespace

Summary list(Problem& problem, const Query& query, const OnBeliefState& on_equilibrium) {
  Run run(problem, query);
  return run.execute([&] { run.list(on_equilibrium); });
}

Summary count(Problem& problem, const Query& query, Counted counted) {
  Run run(problem, query);
  return run.execute([&] { run.count(counted); });
}

Summary consequences(Problem& problem, const Query& query, Consequence kind,
                     const OnBeliefState& on_consequences) {
  Run run(problem, query);
  std::optional<PossibleLiterals> possible;
  Summary summary = run.execute([&] { run.find_possible(kind, possible); });
  if (!possible || !possible->any()) return summary;
  summary.result = Result::satisfiable;
  std::vector<cdcl::Value> values(2 * std::size_t{problem.translation().theory.formula.variables()});
  for (std::uint32_t code = 0; code < values.size(); ++code) {
    const Lit lit = Lit::from_code(code);
    const bool holds = kind == Consequence::brave ? possible->contains(lit) : !possible->contains(~lit);
    values[code] = holds ? cdcl::Value::yes : cdcl::Value::no;
  }
  if (on_consequences) on_consequences(problem.belief_state(values));
  return summary;
}

}  // namespace mcssolve::solve
