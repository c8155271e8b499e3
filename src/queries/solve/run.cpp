#include "queries/solve/run.hpp"

#include <cassert>
#include <mcssolve/errors.hpp>

#include "base/stopwatch.hpp"

namespace mcssolve::solve {

Summary Run::execute(const std::function<void()>& body) {
  assumed_ = problem_.assumed_atoms().resolve(query_.assume, query_.externals, summary().warnings);
  try {
    translate();
    body();
  } catch (const Stopped&) {
    if (!query_.stop.stop_requested()) throw;  // someone else's stop, from a callback
    summary().stopped = true;
  }
  return report_.finish();
}

void Run::translate() {
  problem_.tidy();
  if (problem_.translate(query_.stop)) report_.note_lap("translation time");
  const logic::Translation& translation = problem_.translation();
  report_.note("evaluated contexts", std::to_string(problem_.scope().contexts.size()));
  report_.note("variables", std::to_string(translation.theory.formula.variables() - 1));
  report_.note("clauses", std::to_string(translation.theory.formula.clauses().size()));
  report_.note("weight constraints", std::to_string(translation.theory.formula.linears().size()));
  report_.note("loops", std::to_string(translation.theory.loops.size()));
  for (const model::Literal literal : assumed_.literals) {
    assumed_lits_.push_back(translation.literals[index(literal.atom())] ^ literal.negated());
  }
  if (assumed_.impossible) assumed_lits_.push_back(cdcl::false_lit);
}

std::uint64_t Run::brief_search() const {
  return solve::brief_search(problem_.translation().theory.formula.clauses().size(), problem_.settings());
}

std::shared_ptr<const Sbc> Run::detect(std::optional<Breaking> breaking) {
  if (breaking == detected_for_) return sbc_;
  sbc_.reset();
  detected_for_.reset();
  summary().symmetry.reset();
  if (!breaking) return nullptr;
  Stopwatch clock;
  sbc_ = problem_.sbc(assumed_.literals, *breaking, query_.stop, widened_);
  detected_for_ = breaking;
  summary().symmetry = sbc_->summary();
  report_.note("detection time", clock.lap());
  report_.note("permutation constraints", std::to_string(sbc_->constraints().chains.size()));
  return sbc_;
}

void Run::widen(bool full) {
  if (std::exchange(widened_, full) != full) detect(std::nullopt);
}

bool Run::is_refuted_when_widened() {
  const auto outcome = [&](const Attempt& attempt) {
    const Search search = start_search(attempt);
    return search.solver.solve(search.assumptions);
  };
  if (!may_widen() ||
      outcome({Engine::search, std::nullopt, brief_search(), {}}) != cdcl::Outcome::out_of_budget)
    return false;
  widen(true);
  const Attempt attempt = widened_refutation(brief_search());
  const bool refuted = outcome(attempt) == cdcl::Outcome::refuted;
  if (refuted) {
    report_.note_engine(attempt);
  } else {
    widen(false);
  }
  return refuted;
}

Search Run::start_search(const Attempt& attempt) {
  assert(attempt.engine == Engine::search);
  const auto sbc = detect(attempt.breaking);
  SearchEngine& engine = problem_.search_engine(query_.stop);
  engine.use(sbc);
  engine.solver().set_budget(attempt.budget);
  report_.watch(engine.solver());
  return {engine.solver(), engine.assumptions(assumed_lits_)};
}

Values Run::completed(Values projection, std::optional<Breaking> breaking) {
  Search search = start_search({.breaking = breaking, .reason = {}});
  const std::vector<bool>& projected = problem_.projected_variables();
  for (std::uint32_t var = 1; var < projected.size(); ++var) {
    const cdcl::Lit lit(cdcl::Var{var});
    if (projected[var]) search.assumptions.push_back(lit ^ (projection[lit.code()] != cdcl::Value::yes));
  }
  [[maybe_unused]] const cdcl::Outcome outcome = search.solver.solve(search.assumptions);
  assert(outcome == cdcl::Outcome::model);
  return search.solver.trail().values();
}

std::optional<PlanProfile> Run::make_plan(std::optional<Breaking> breaking, bool project) {
  if (options().engine == Engine::search) return std::nullopt;
  decomposed_ = problem_.decompose_engine(assumed_lits_, detect(breaking).get(), project, query_.stop);
  planned_for_ = breaking;
  report_.note("plan", decomposed_->describe());
  return profile_of(decomposed_->plan(), problem_.settings());
}

decompose::DecomposeEngine& Run::start_decomposition(const Attempt& attempt) {
  assert(attempt.engine == Engine::decompose && decomposed_ && attempt.breaking == planned_for_);
  detect(attempt.breaking);
  return *decomposed_;
}

}  // namespace mcssolve::solve
