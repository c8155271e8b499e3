#include "solve/decompose/lister.hpp"

#include <algorithm>

namespace mcssolve::solve {

using cdcl::Lit;
using cdcl::Value;

Lister::Lister(const Plan& plan, const Tables& tables, const std::vector<bool>& projected)
    : plan_(plan), tables_(tables), values_(2 * projected.size(), Value::open) {
  set(cdcl::true_lit.var(), true);
  for (std::uint32_t table = plan.table_count(); table-- > 0;) {
    const bool matters = plan.is_bucket(table)
                             ? projected[index(plan.buckets[table - plan.first_bucket()].variable)]
                             : plan.part(table).listed_size > plan.part(table).boundary_size;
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

void Lister::set(const Part& part, Completion completion) {
  for (std::size_t i = 0; i < completion.size(); ++i)
    set(part.variables[part.boundary_size + i], completion[i] != 0);
}

std::uint32_t Lister::row_of(std::uint32_t table) const {
  const auto scope = plan_.scope(table);
  std::uint32_t row = 0;
  for (std::size_t bit = 0; bit < scope.size(); ++bit)
    row |= (values_[Lit(scope[bit]).code()] == Value::yes ? 1U : 0U) << bit;
  return row;
}

Lister::Completion Lister::witness(const Digit& digit) const {
  const Part& part = plan_.part(digit.table);
  const std::size_t size = part.listed_size - part.boundary_size;
  return Completion(tables_[digit.table].witnesses).subspan(digit.row * size, size);
}

bool Lister::try_value(const Bucket& bucket, bool value) {
  set(bucket.variable, value);
  return std::all_of(bucket.inputs.begin(), bucket.inputs.end(),
                     [&](std::uint32_t input) { return tables_[input].possible[row_of(input)] != 0; });
}

void Lister::reset(Digit& digit) {
  if (plan_.is_bucket(digit.table)) {
    const Bucket& bucket = plan_.buckets[digit.table - plan_.first_bucket()];
    if (!try_value(bucket, false)) set(bucket.variable, true);
    return;
  }
  const std::uint32_t row = row_of(digit.table);
  if (std::exchange(digit.row, row) != row) digit.remembered = nullptr;
  digit.next = 0;
  set(plan_.part(digit.table), witness(digit));
}

bool Lister::turn(Digit& digit) {
  if (plan_.is_bucket(digit.table)) {
    const Bucket& bucket = plan_.buckets[digit.table - plan_.first_bucket()];
    return values_[Lit(bucket.variable).code()] == Value::no && try_value(bucket, true);
  }
  if (digit.remembered == nullptr && !digit.search) {
    const auto known = remembered_.find({&tables_[digit.table], digit.row});
    if (known != remembered_.end()) digit.remembered = &known->second;
  }
  if (digit.remembered == nullptr) return search_next(digit);
  if (digit.next == digit.remembered->size()) return false;
  const std::size_t size = witness(digit).size();
  set(plan_.part(digit.table), Completion(*digit.remembered).subspan(digit.next, size));
  digit.next += size;
  return true;
}

bool Lister::search_next(Digit& digit) {
  const Part& part = plan_.part(digit.table);
  if (!digit.search) {
    digit.search = std::make_unique<Search>();
    Search& search = *digit.search;
    search.solver = tables_.solver_for(part);
    search.listed.assign(part.listed_size + 1, true);
    search.models.emplace(*search.solver, row_literals(local_boundary(part), digit.row), search.listed);
  }
  constexpr std::size_t most_bytes = 1U << 20U;
  constexpr std::size_t entry_bytes = 100;
  Search& search = *digit.search;
  const Completion first = witness(digit);
  while (search.models->next() == cdcl::Outcome::model) {
    if (search.found.size() > most_bytes) search.found.clear();
    for (std::size_t i = 0; i < first.size(); ++i) {
      search.found.push_back(search.solver->trail().is_true(local(part.boundary_size + i)) ? 1 : 0);
    }
    const Completion completion = Completion(search.found).last(first.size());
    if (!std::equal(first.begin(), first.end(), completion.begin())) {
      set(part, completion);
      ++search.count;
      return true;
    }
    search.found.resize(search.found.size() - first.size());
  }
  if (search.found.size() == search.count * first.size() &&
      search.found.size() + entry_bytes <= memory_left_) {
    memory_left_ -= search.found.size() + entry_bytes;
    remembered_.try_emplace({&tables_[digit.table], digit.row}, std::move(search.found));
  }
  digit.search.reset();
  return false;
}

}  // namespace mcssolve::solve
