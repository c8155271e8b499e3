#include "engines/portfolio/reduced_theory.hpp"

#include <utility>

#include "cdcl/preprocess/probing.hpp"

namespace mcssolve::portfolio {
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

Reduction::Reduction(logic::Theory& theory, std::span<const Lit> assumed, std::span<const Lit> kept,
                     const std::stop_token& stop) {
  for (const Lit lit : assumed) theory.formula.add_clause({lit});
  preprocess::add_probed(theory.formula, *logic::make_solver(theory, stop));
  before_ = logic::simplify(theory, stop);

  std::vector<bool> frozen(theory.formula.variables());
  for (const Lit lit : kept) frozen[index(before_(lit).var())] = true;
  logic::for_each_lit_beside_formula(theory, [&](Lit lit) { frozen[index(lit.var())] = true; });

  theory.formula = preprocess::eliminate_variables(theory.formula, std::move(frozen), eliminated_, stop);
  after_ = logic::simplify(theory, stop);
}

std::vector<Value> Reduction::restore(std::span<const Value> reduced) const {
  std::vector<Value> values = values_before(after_, reduced);
  eliminated_.restore(values);
  return values_before(before_, values);
}

}  // namespace mcssolve::portfolio
