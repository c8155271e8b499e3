#include "cdcl/preprocess/reduction.hpp"

#include <utility>

#include "cdcl/preprocess/probing.hpp"
#include "cdcl/preprocess/variable_elimination.hpp"
#include "cdcl/theory/loader.hpp"

namespace mcssolve::preprocess {
namespace {

using cdcl::Lit;
using cdcl::Value;

std::vector<Value> values_before(const cdcl::Substitution& substitution, std::span<const Value> after) {
  std::vector<Value> values(2 * std::size_t{substitution.size()});
  for (std::uint32_t code = 0; code < values.size(); ++code)
    values[code] = after[substitution(Lit::from_code(code)).code()];
  return values;
}

}  // namespace

Reduction::Reduction(cdcl::Theory& theory, std::span<const Lit> kept, const std::stop_token& stop) {
  add_probed(theory.formula, *cdcl::make_solver(theory, stop));
  before_ = cdcl::simplify(theory, stop);
  std::vector<bool> frozen(theory.formula.variables());
  for (const Lit lit : kept) frozen[index(before_(lit).var())] = true;
  theory.mark_variables_beside_formula(frozen);
  theory.formula = eliminate_variables(theory.formula, std::move(frozen), eliminated_, theory.settings, stop);
  after_ = cdcl::simplify(theory, stop);
  variables_ = theory.formula.variables();
}

std::vector<Lit> Reduction::preimages() const {
  std::vector<Lit> lits(variables_);
  for (std::uint32_t var = before_.size(); var-- > 0;) {
    const Lit lit(cdcl::Var{var});
    lits[index(image(lit).var())] = lit ^ image(lit).negated();
  }
  return lits;
}

std::vector<Value> Reduction::restore(std::span<const Value> reduced) const {
  std::vector<Value> values = values_before(after_, reduced);
  eliminated_.restore(values);
  return values_before(before_, values);
}

}  // namespace mcssolve::preprocess
