#include "engines/decompose/lister.hpp"

#include <algorithm>

#include "engines/decompose/rows.hpp"

namespace mcssolve::decompose {

using cdcl::Lit;
using cdcl::Value;

Lister::Lister(const Tables& tables, const Existence& existence)
    : plan_(tables.plan()),
      tables_(tables),
      existence_(existence),
      values_(2 * tables.workload().projected.size(), Value::open) {
  set(cdcl::true_lit.var(), true);
  for (std::uint32_t table = plan_.table_count(); table-- > 0;) {
    const bool matters = plan_.is_bucket(table)
                             ? tables.workload().projected[index(plan_.bucket(table).variable)]
                             : plan_.part(table).listed_size > plan_.part(table).boundary_size;
    if (matters) reset(digits_.emplace_back(Digit{table}));
  }
}

bool Lister::advance() {
  for (std::size_t i = digits_.size(); i-- > 0;) {
    if (!turn(digits_[i])) continue;
    while (++i < digits_.size()) reset(digits_[i]);
    return true;
  }
  return false;
}

void Lister::set(cdcl::Var var, bool value) {
  values_[Lit(var, !value).code()] = Value::yes;
  values_[Lit(var, value).code()] = Value::no;
}

void Lister::set(const Part& part, InnerValues extension) {
  for (std::size_t i = 0; i < extension.size(); ++i)
    set(part.variables[part.boundary_size + i], extension[i] != 0);
}

Lister::InnerValues Lister::witness(const Digit& digit) const {
  const Part& part = plan_.part(digit.table);
  const std::size_t size = part.listed_size - part.boundary_size;
  return existence_.witnesses(digit.table).subspan(digit.row * size, size);
}

bool Lister::try_value(std::uint32_t table, bool value) {
  const Bucket& bucket = plan_.bucket(table);
  set(bucket.variable, value);
  return std::all_of(bucket.inputs.begin(), bucket.inputs.end(),
                     [&](std::uint32_t input) { return tables_.possible(input)[row_of(input)] != 0; });
}

void Lister::reset(Digit& digit) {
  if (plan_.is_bucket(digit.table)) {
    const Bucket& bucket = plan_.bucket(digit.table);
    if (!try_value(digit.table, false)) set(bucket.variable, true);
    return;
  }
  const std::uint32_t row = row_of(digit.table);
  if (digit.row != row) digit.remembered = nullptr;
  digit.row = row;
  digit.next = 0;
  set(plan_.part(digit.table), witness(digit));
}

bool Lister::turn(Digit& digit) {
  if (plan_.is_bucket(digit.table)) {
    const Bucket& bucket = plan_.bucket(digit.table);
    return values_[Lit(bucket.variable).code()] == Value::no && try_value(digit.table, true);
  }
  if (digit.remembered == nullptr && !digit.search) {
    const auto known = remembered_.find({&tables_.possible(digit.table), digit.row});
    if (known != remembered_.end()) digit.remembered = &known->second;
  }
  if (digit.remembered == nullptr) return search_next(digit);
  if (digit.next == digit.remembered->size()) return false;
  const std::size_t size = witness(digit).size();
  set(plan_.part(digit.table), InnerValues(*digit.remembered).subspan(digit.next, size));
  digit.next += size;
  return true;
}

bool Lister::search_next(Digit& digit) {
  const Part& part = plan_.part(digit.table);
  if (!digit.search) {
    digit.search = std::make_unique<Extensions>();
    Extensions& search = *digit.search;
    search.solver = tables_.solver_for(digit.table);
    search.listed.assign(part.listed_size + 1, true);
    search.models.emplace(*search.solver, row_literals(local_boundary(part), digit.row), search.listed);
  }
  const std::size_t most_bytes = tables_.workload().constraints.settings().most_remembered_bytes;
  constexpr std::size_t entry_bytes = 100;
  Extensions& search = *digit.search;
  const InnerValues first = witness(digit);
  while (search.models->next() == cdcl::Outcome::model) {
    if (search.found.size() > most_bytes) search.found.clear();
    for (std::size_t i = 0; i < first.size(); ++i) {
      search.found.push_back(search.solver->trail().is_true(local(part.boundary_size + i)) ? 1 : 0);
    }
    const InnerValues extension = InnerValues(search.found).last(first.size());
    if (!std::equal(first.begin(), first.end(), extension.begin())) {
      set(part, extension);
      ++search.count;
      return true;
    }
    search.found.resize(search.found.size() - first.size());
  }
  if (search.found.size() == search.count * first.size() &&
      search.found.size() + entry_bytes <= memory_left_) {
    memory_left_ -= search.found.size() + entry_bytes;
    remembered_.try_emplace({&tables_.possible(digit.table), digit.row}, std::move(search.found));
  }
  digit.search.reset();
  return false;
}

}  // namespace mcssolve::decompose
