#include "queries/strategy/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "engines/team/team.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Outcome;

const Sbc* if_it_constrains(const std::shared_ptr<const Sbc>& sbc) {
  return sbc && sbc->constrains() ? sbc.get() : nullptr;
}

std::string_view engine_of(Method method) {
  if (method == Method::portfolio_and_tables) return "search and decompose";
  return method == Method::tables ? "decompose" : "search";
}

class Interpreter {
 public:
  Interpreter(Run& run, Handler& handler) : run_(run), handler_(handler), plans_(run, handler.plan_for()) {}
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter() { release_portfolio(); }

  std::optional<Ending> follow(const Strategy& strategy) {
    for (const Attempt& attempt : strategy) {
      if (!applies(attempt)) continue;
      const Trial trial{attempt, sbc_of(attempt), steps_of(attempt), hard_after(attempt)};
      if (attempt.budget == Budget::head_start && trial.steps == 0) continue;
      run_.note_broken(trial.sbc.get());
      run_.report().note("engine", fmt::format("{}: {}", engine_of(attempt.method), attempt.reason));
      const Gain gain = make(trial);
      if (gain == Gain::first_equilibrium) known_ = Known::first_equilibrium;
      if (gain == Gain::answer) return Ending{attempt.symmetries.group, trial.sbc};
    }
    return std::nullopt;
  }

 private:
  enum class Known : std::uint8_t { nothing, satisfiable, first_equilibrium };

  std::shared_ptr<const Sbc> sbc_of(const Attempt& attempt) {
    const std::pair key(attempt.symmetries.group, attempt.symmetries.breaking);
    const auto known = detected_.find(key);
    return known != detected_.end() ? known->second : detected_[key] = run_.detect(attempt.symmetries);
  }

  bool applies(const Attempt& attempt) {
    if (attempt.goal == Goal::refutation && known_ != Known::nothing) return false;
    if (attempt.goal == Goal::first_equilibrium && known_ == Known::first_equilibrium) return false;
    return std::ranges::all_of(attempt.conditions,
                               [&](Condition condition) { return holds(condition, attempt); });
  }

  /// The plan without symmetry breaking is tested first. If it fails, so does the other, and detection is
  /// saved.
  bool holds(Condition condition, const Attempt& attempt) {
    const auto plan = [&] { return plans_.profile(if_it_constrains(sbc_of(attempt))); };
    switch (condition) {
      case Condition::first_is_known: return known_ == Known::first_equilibrium;
      case Condition::contexts_are_alike: return run_.has_alike_contexts();
      case Condition::group_constrains: return if_it_constrains(sbc_of(attempt)) != nullptr;
      case Condition::plan_needs_search: return plans_.profile(nullptr).needs_search;
      case Condition::plan_is_narrow: return !plans_.profile(nullptr).needs_search && !plan().needs_search;
      case Condition::plan_splits: return plans_.profile(nullptr).splits && plan().splits;
    }
    return false;
  }

  std::uint64_t steps_of(const Attempt& attempt) {
    const Settings& settings = run_.problem().settings();
    switch (attempt.budget) {
      case Budget::propagation: return 0;
      case Budget::one_round: return 1;
      case Budget::brief: return brief_steps(run_.theory());
      case Budget::moderate: return settings.moderate_budget * brief_steps(run_.theory());
      case Budget::patient: return settings.patient_budget * brief_steps(run_.theory());
      case Budget::head_start: return plans_.profile(if_it_constrains(sbc_of(attempt))).head_start;
      case Budget::unlimited: break;
    }
    return cdcl::unlimited;
  }

  [[nodiscard]] std::uint64_t hard_after(const Attempt& attempt) const {
    if (attempt.budget != Budget::brief) return cdcl::unlimited;
    const Settings& settings = run_.problem().settings();
    return settings.conflicts_of_hard_problem +
           run_.theory().formula.clauses().size() / settings.clauses_per_easy_conflict;
  }

  Gain make(const Trial& trial) {
    const Method method = trial.attempt.method;
    if (method == Method::portfolio_and_tables) return by_portfolio_and_tables(trial);
    if (method == Method::tables) {
      release_portfolio();
      return handler_.by_tables(trial, plans_.engine(if_it_constrains(trial.sbc)));
    }
    if (trial.attempt.budget == Budget::unlimited) plans_.release_engine();
    return method == Method::one_solver ? by_solver(trial) : by_portfolio(trial, trial.steps);
  }

  Gain refuted() {
    run_.summary().exhausted = true;
    return Gain::answer;
  }

  Gain by_solver(const Trial& trial) {
    const AssumingSolver at = run_.solver(trial.sbc);
    if (trial.attempt.goal == Goal::answer) {
      at.solver.backtrack(0);  // which would overwrite the phases later
      cdcl::for_each_true(first_, [&](cdcl::Lit lit) { at.solver.prefer(lit); });
      first_ = {};
      return handler_.by_solver(trial, at);
    }
    const Outcome outcome = at.solver.solve(at.assumptions, trial.limit(at.solver));
    if (outcome == Outcome::refuted) return refuted();
    if (outcome == Outcome::model) {
      known_ = Known::satisfiable;
      handler_.on_satisfiable();
    }
    return Gain::nothing;
  }

  Gain by_portfolio(const Trial& trial, std::uint64_t steps) {
    const Outcome outcome = portfolio_for(trial).run(steps);
    if (outcome == Outcome::out_of_budget) return Gain::nothing;
    if (outcome == Outcome::refuted) return refuted();
    const Gain gain = handler_.by_portfolio(trial, *portfolio_);
    if (gain == Gain::first_equilibrium) first_ = portfolio_->model();
    release_portfolio();
    return gain;
  }

  /// Both use the threads themselves, so they take turns on one worker.
  Gain by_portfolio_and_tables(const Trial& trial) {
    const decompose::DecomposeEngine& engine = plans_.engine(if_it_constrains(trial.sbc));
    // The steps of tables count for each search, and those of the portfolio for each worker.
    const double share = Settings::usual_workers * engine.largest_search();
    const std::uint64_t brief = brief_steps(run_.theory());
    team::Team team({.shortest_round = 2 * brief}, run_.problem().settings());
    team.add<team::Restarting>(0, team::half, brief, [&](std::uint64_t steps) {
      const auto own = static_cast<std::uint64_t>(static_cast<double>(steps) * share) + 1;
      return handler_.by_tables({trial.attempt, trial.sbc, own}, engine) == Gain::answer;
    });
    team.add<team::Resuming>(0, team::all,
                             [&](std::uint64_t steps) { return by_portfolio(trial, steps) == Gain::answer; });
    return team.run(trial.steps) ? Gain::answer : Gain::nothing;
  }

  /// It goes on where the last attempt stopped if that asked the same. Otherwise it gets the best solution so
  /// far.
  portfolio::Portfolio& portfolio_for(const Trial& trial) {
    using portfolio::Difficulty;
    const Difficulty difficulty =
        trial.attempt.method == Method::portfolio ? Difficulty::unknown : Difficulty::hard;
    const Sbc* const sbc = if_it_constrains(trial.sbc);
    if (portfolio_ && portfolio_made_for_ == std::pair(difficulty, sbc)) return *portfolio_;
    const std::vector<cdcl::Value> best = portfolio_ ? portfolio_->model() : std::vector<cdcl::Value>();
    release_portfolio();
    run_.release_solver();

    portfolio::Question question{.theory = run_.theory(),
                                 .assumed = {run_.assumed().begin(), run_.assumed().end()},
                                 .difficulty = difficulty};
    handler_.complete(question);
    if (sbc != nullptr) question.symmetry_breaking = chains_for(question, *sbc);
    const std::uint32_t asked = run_.options().workers;
    portfolio_.emplace(
        std::move(question),
        portfolio::Portfolio::Setup{
            asked == 0 ? Settings::usual_workers : std::min(asked, Settings::most_workers),
            Threads{run_.options().threads}, run_.query().stop,
            [this](const portfolio::Portfolio& portfolio) { handler_.after_round(portfolio); }});
    portfolio_made_for_ = {difficulty, sbc};
    if (!best.empty()) portfolio_->adopt(best);
    return *portfolio_;
  }

  /// The late comparisons of a lex-leader chain seldom matter, but keep their variables from being
  /// eliminated. So chains are cut if any model will do. Where they are many they may be longer, so that the
  /// rows of a matrix stay whole.
  static cdcl::Formula chains_for(const portfolio::Question& question, const Sbc& sbc) {
    const bool any_will_do =
        question.breaking_for == portfolio::BreakingFor::some_solvers && question.objective.terms.empty();
    const std::size_t enough = std::max<std::size_t>(
        question.theory.settings.short_chain,
        question.theory.settings.comparisons_per_chain * sbc.constraints().chains.size());
    cdcl::Theory added{cdcl::Formula(question.theory.formula.variables())};
    sbc.add_to(added, cdcl::true_lit, any_will_do ? enough : no_index);
    return std::move(added.formula);
  }

  void release_portfolio() {
    if (portfolio_) run_.report().count(portfolio_->statistics());
    portfolio_.reset();
  }

  Run& run_;
  Handler& handler_;
  Known known_ = Known::nothing;
  std::map<std::pair<GroupKind, Breaking>, std::shared_ptr<const Sbc>> detected_;
  Plans plans_;
  std::optional<portfolio::Portfolio> portfolio_;
  std::pair<portfolio::Difficulty, const Sbc*> portfolio_made_for_;
  std::vector<cdcl::Value> first_;  // the portfolio's equilibrium, until a solver has started from it
};

}  // namespace

std::uint64_t brief_steps(const cdcl::Theory& theory) {
  const Settings& settings = theory.settings;
  const cdcl::Formula& formula = theory.formula;
  return 1 + settings.brief_steps + std::uint64_t{settings.brief_steps_per_variable} * formula.variables() +
         settings.brief_steps_per_literal * formula.size();
}

std::optional<Ending> follow(const Strategy& strategy, Run& run, Handler& handler) {
  return Interpreter(run, handler).follow(strategy);
}

}  // namespace mcssolve::solve
