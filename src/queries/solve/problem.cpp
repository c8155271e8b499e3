#include "queries/solve/problem.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "queries/solve/atom_classes.hpp"

namespace mcssolve::solve {

namespace {

std::uint64_t detection_budget(const Options& options) {
  return options.breaking == Breaking::complete ? symmetry::full_detection_budget
                                                : symmetry::brief_detection_budget;
}

}  // namespace

Problem::Problem(const model::GroundSystem& system, Options options, const Settings& settings,
                 const SwitchedExternals* switched)
    : system_(system),
      options_(std::move(options)),
      settings_(settings),
      scope_(make_scope(system, options_.root, options_.project)),
      assumed_atoms_(system, scope_, switched),
      dsd_(system, Threads{options_.threads}, detection_budget(options_)) {}

bool Problem::translate(const std::stop_token& stop) {
  if (view_) return false;
  translation_ = logic::translate(system_, scope_.contexts, settings_, stop);
  if (scope_.projects) {
    projected_variables_.resize(translation_->theory.formula.variables());
    for (std::uint32_t atom = 0; atom < system_.atom_count(); ++atom) {
      if (scope_.projected[atom]) projected_variables_[index(translation_->literals[atom].var())] = true;
    }
  }
  view_.emplace(system_, scope_, translation_->literals);
  return true;
}

std::vector<cdcl::Lit> Problem::printed_literals() const {
  std::vector<cdcl::Lit> lits;
  for (std::uint32_t atom = 0; atom < system_.atom_count(); ++atom) {
    const cdcl::Lit lit = translation_->literals[atom];
    if (is_printed(system_.info(model::Atom{atom}).role) && scope_.prints(model::Atom{atom}) &&
        !lit.constant())
      lits.push_back(lit);
  }
  return lits;
}

bool Problem::has_alike_contexts(const std::stop_token& stop) {
  const Threads threads{options_.threads};
  if (!full_dsd_) {
    full_dsd_.emplace(
        system_, threads, detection_budget(options_),
        symmetry::alike_contexts(system_, scope_.contexts, find_root(system_, options_.root), threads, stop));
  }
  return full_dsd_->exchanges_contexts();
}

std::shared_ptr<const Sbc> Problem::sbc(std::span<const model::Literal> assumed, Breaking breaking,
                                        const std::stop_token& stop, bool full) {
  full = (full || options_.symmetry == Symmetry::full) && has_alike_contexts(stop);
  std::tuple wanted(std::vector(assumed.begin(), assumed.end()), breaking, full);
  if (!sbc_ || wanted != sbc_made_for_) {
    const symmetry::AtomClasses classes = query_classes(system_, scope_, options_, assumed);
    group::Group group = (full ? *full_dsd_ : dsd_).detect(scope_.contexts, classes, stop);
    sbc_ = std::make_shared<const Sbc>(system_, scope_, translation_->literals, std::move(group), classes,
                                       breaking, full, stop);
    sbc_made_for_ = std::move(wanted);
  }
  return sbc_;
}

void Problem::tidy() {
  if (restricted_ || (search_engine_ && search_engine_->worn_out())) search_engine_.reset();
  restricted_.reset();
}

decompose::SectionedTheory Problem::sectioned_theory() const {
  if (restricted_) return *restricted_;
  std::vector<std::uint32_t> owners(translation_->theory.formula.sections());
  std::iota(owners.begin(), owners.end(), 0U);
  return {translation_->theory, std::move(owners)};
}

void Problem::restrict(decompose::SectionedTheory theory) {
  search_engine_.reset();
  theory.theory.formula.close_section();
  theory.owners.resize(theory.theory.formula.sections(), no_index);
  restricted_ = std::move(theory);
}

SearchEngine& Problem::search_engine(const std::stop_token& stop) {
  if (!search_engine_) search_engine_.emplace(theory(), stop);
  search_engine_->solver().set_stop(stop);
  return *search_engine_;
}

decompose::SectionedTheory Problem::query_theory(std::span<const cdcl::Lit> assumed, const Sbc* sbc) const {
  decompose::SectionedTheory sectioned = sectioned_theory();
  if (sbc != nullptr) {
    const std::vector<std::uint32_t> more = sbc->add_to(sectioned.theory, cdcl::true_lit);
    sectioned.owners.insert(sectioned.owners.end(), more.begin(), more.end());
  }
  for (const cdcl::Lit lit : assumed) sectioned.theory.formula.add_clause({lit});
  return sectioned;
}

std::uint64_t Problem::table_memory() const {
  // A chain of small tables needs memory in proportion to the system, as the system itself does.
  constexpr std::uint64_t bytes_per_variable = 4096;
  const std::uint64_t mebibytes = std::min<std::uint64_t>(options_.table_memory, no_index);
  return mebibytes == 0 ? 0 : (mebibytes << 20U) + bytes_per_variable * theory().formula.variables();
}

std::unique_ptr<decompose::DecomposeEngine> Problem::decompose_engine(std::span<const cdcl::Lit> assumed,
                                                                      const Sbc* sbc, bool project,
                                                                      const std::stop_token& stop) const {
  auto [theory, owners] = query_theory(assumed, sbc);
  project = project && scope_.projects;
  std::vector<bool> projected = project ? projected_variables_ : std::vector<bool>();
  projected.resize(theory.formula.variables(), !project);
  return std::make_unique<decompose::DecomposeEngine>(std::move(theory), owners, std::move(projected),
                                                      table_memory(), Threads{options_.threads}, stop);
}

}  // namespace mcssolve::solve
