#include "queries/strategy/run.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <string>
#include <utility>

#include "base/stop.hpp"
#include "base/stopwatch.hpp"

namespace mcssolve::solve {

Run::Run(const Problem& problem, Caches& caches, const Query& query)
    : problem_(problem), caches_(caches), query_(query) {
  start(caches.assumed_atoms.resolve(query.assume, query.externals, summary().warnings));
}

Run::Run(const Problem& problem, Caches& caches, const Query& query, Assumed assumed)
    : problem_(problem), caches_(caches), query_(query) {
  start(std::move(assumed));
}

void Run::start(Assumed assumed) {
  assumed_ = std::move(assumed.literals);
  for (const model::Literal literal : assumed_) assumed_lits_.push_back(problem_.translation().lit(literal));
  if (assumed.impossible) assumed_lits_.push_back(cdcl::false_lit);
  if (caches_.engine && caches_.engine->worn_out()) caches_.engine.reset();
  inherits_engine_ = caches_.engine.has_value();
  summary().bounds.priorities = priorities_of(problem_.system(), options());

  const cdcl::Formula& formula = theory().formula;
  report_.note("evaluated contexts", std::to_string(problem_.scope().contexts.size()));
  report_.note("variables", std::to_string(formula.variables() - 1));
  report_.note("clauses", std::to_string(formula.clauses().size()));
  report_.note("weight constraints", std::to_string(formula.linears().size()));
  report_.note("loops and checks", std::to_string(theory().constraints.size()));
}

Summary Run::execute(const std::function<void()>& body) {
  summary().stopped = was_stopped_in(query_.stop, body);
  return report_.finish();
}

Situation Run::situation(std::optional<Breaking> breaking) const {
  const bool has_symmetry = options().symmetry != Symmetry::off;
  return {.engine = options().engine,
          .symmetries = breaking && has_symmetry ? Symmetries{GroupKind::asked, *breaking} : Symmetries(),
          .may_use_symmetry = has_symmetry,
          .may_widen = options().symmetry == Symmetry::global,
          .portfolio_seeks_first = assumed_lits_.empty() || options().workers > 0,
          .has_heuristics = !theory().hints.empty(),
          .is_large = theory().formula.clauses().size() > problem_.settings().clauses_of_large_theory};
}

void Run::restrict(cdcl::Theory theory, std::shared_ptr<const Sbc> presupposed) {
  report_.stop_watching();
  restricted_engine_.reset();
  restricted_ = std::move(theory);
  if (presupposed) presupposed_ = std::move(presupposed);
}

cdcl::Theory Run::whole_theory(const Sbc* sbc) const {
  cdcl::Theory whole = theory();
  if (sbc != nullptr) sbc->add_to(whole);
  for (const cdcl::Lit lit : assumed_lits_) whole.formula.add_clause({lit});
  return whole;
}

std::shared_ptr<const Sbc> Run::detect(Symmetries symmetries) {
  if (symmetries.group == GroupKind::none) return nullptr;
  if (theory().formula.has_empty_clause() || std::ranges::count(assumed_lits_, cdcl::false_lit) > 0)
    return nullptr;
  Stopwatch clock;
  std::shared_ptr<const Sbc> sbc = caches_.symmetries.sbc(symmetries, assumed_, query_.stop);
  report_.note("detection time", clock.lap());
  report_.note("permutation constraints", std::to_string(sbc->constraints().chains.size()));
  return sbc;
}

void Run::note_broken(const Sbc* sbc) {
  if (sbc == nullptr) sbc = presupposed_.get();
  summary().symmetry = sbc != nullptr ? std::optional(sbc->summary(query_.stop)) : std::nullopt;
}

AssumingSolver Run::solver(const std::shared_ptr<const Sbc>& sbc) {
  if (!engine()) engine().emplace(theory(), query_.stop);
  engine()->solver().set_stop(query_.stop);
  engine()->use(sbc);
  report_.watch(engine()->solver());
  return {engine()->solver(), engine()->assumptions(assumed_lits_)};
}

void Run::release_solver() {
  report_.stop_watching();
  if (restricted_ || !inherits_engine_) engine().reset();
}

Values Run::completed(Values projection, const std::shared_ptr<const Sbc>& sbc) {
  auto [solver, assumptions] = this->solver(sbc);
  const std::vector<bool>& projected = problem_.projected_variables();
  for (std::uint32_t var = 1; var < projected.size(); ++var) {
    const cdcl::Lit lit(cdcl::Var{var});
    if (projected[var]) assumptions.push_back(lit ^ (projection[lit.code()] != cdcl::Value::yes));
  }
  [[maybe_unused]] const cdcl::Outcome outcome = solver.solve(assumptions);
  assert(outcome == cdcl::Outcome::model);
  return solver.trail().values();
}

}  // namespace mcssolve::solve
