#include "cdcl/formula/formula.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <optional>
#include <utility>

#include "base/settings/search.hpp"
#include "base/stop.hpp"

namespace mcssolve::cdcl {
namespace {

/// Leaves each variable once, and no constant. Returns the weight that is certain to be reached.
Weight merge_terms(std::vector<WeightedLit>& terms) {
  std::sort(terms.begin(), terms.end(),
            [](const WeightedLit& a, const WeightedLit& b) { return a.lit < b.lit; });
  Weight certain = 0;
  std::size_t kept = 0;
  for (const WeightedLit term : terms) {
    if (term.lit.constant()) {
      certain += term.lit == true_lit ? term.weight : 0;
    } else if (kept == 0 || terms[kept - 1].lit.var() != term.lit.var()) {
      terms[kept++] = term;
    } else if (WeightedLit& last = terms[kept - 1]; last.lit == term.lit) {
      last.weight += term.weight;
    } else {
      certain += std::min(last.weight, term.weight);
      last = last.weight >= term.weight ? WeightedLit{last.lit, last.weight - term.weight}
                                        : WeightedLit{term.lit, term.weight - last.weight};
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const WeightedLit& term) { return term.weight == 0; });
  return certain;
}

/// No term needs to weigh more than the bound. Returns the weight of all.
Weight saturate(std::vector<WeightedLit>& terms, Weight bound) {
  Weight total = 0;
  for (WeightedLit& term : terms) {
    term.weight = std::min(term.weight, bound);
    total += term.weight;
  }
  return total;
}

}  // namespace

Lit Formula::add_variable() {
  if (variables_ >= most_variables) throw std::bad_alloc();
  return Lit(Var{variables_++});
}

void Formula::add_clause(std::span<const Lit> lits) {
  if (lits.size() == 2 && lits[1].var() < lits[0].var() && !lits[1].constant())
    return clauses_.add(std::array{lits[1], lits[0]});
  if (is_normal(lits)) return clauses_.add(lits);
  buffer_.assign(lits.begin(), lits.end());
  add_buffer();
}

void Formula::add_buffer() {
  if (normalize_clause(buffer_)) clauses_.add(buffer_);
}

void Formula::add_linear(std::vector<WeightedLit> terms, Weight bound) {
  bound -= merge_terms(terms);
  if (bound <= 0) return;
  Weight total = saturate(terms, bound);
  if (total < bound) return add_clause({});
  // Terms that the bound cannot do without become units.
  const Weight slack = total - bound;
  if (std::any_of(terms.begin(), terms.end(), [&](const WeightedLit& term) { return term.weight > slack; })) {
    for (WeightedLit& term : terms) {
      if (term.weight <= slack) continue;
      add_clause({term.lit});
      term.lit = true_lit;
    }
    bound -= merge_terms(terms);
    if (bound <= 0) return;
    total = saturate(terms, bound);
  }
  std::stable_sort(terms.begin(), terms.end(),
                   [](const WeightedLit& a, const WeightedLit& b) { return a.weight > b.weight; });
  if (add_as_clauses(terms, bound, total)) return;
  linears_.terms.add(terms);
  linears_.bounds.push_back(bound);
}

bool Formula::add_as_clauses(std::span<const WeightedLit> terms, Weight bound, Weight total) {
  // A term of full weight satisfies the constraint alone, so it joins every clause.
  std::vector<Lit> clause;
  for (; !terms.empty() && terms.front().weight == bound; terms = terms.subspan(1)) {
    clause.push_back(terms.front().lit);
    total -= bound;
  }
  if (total < bound) {
    add_clause(clause);
    return true;
  }
  if (clause.size() > 1) return false;
  const Weight slack = total - bound;
  const std::size_t shared = clause.size();
  const auto add_with = [&](std::initializer_list<Lit> lits) {
    clause.resize(shared);
    clause.insert(clause.end(), lits);
    add_clause(clause);
  };
  if (terms.back().weight > slack) {  // all of the others
    for (const WeightedLit& term : terms) add_with({term.lit});
    return true;
  }
  if (terms.size() > SearchSettings::most_pairwise_terms || terms.front().weight > slack ||
      2 * terms.back().weight <= slack)
    return false;
  for (std::size_t i = 0; i < terms.size(); ++i) {  // all but one of the others
    for (std::size_t j = 0; j < i; ++j) add_with({terms[i].lit, terms[j].lit});
  }
  return true;
}

void Formula::define_linear(Lit defined, std::span<const WeightedLit> terms, Weight bound) {
  std::vector<WeightedLit> reached(terms.begin(), terms.end());
  std::vector<WeightedLit> missed;
  Weight total = 0;
  for (const WeightedLit& term : terms) {
    missed.push_back({~term.lit, term.weight});
    total += term.weight;
  }
  if (bound <= 0 || bound > total) return add_clause({defined ^ (bound > total)});
  const Weight too_much = total - bound + 1;
  reached.push_back({~defined, bound});
  missed.push_back({defined, too_much});
  add_linear(std::move(reached), bound);
  add_linear(std::move(missed), too_much);
}

void Formula::substitute(std::span<const Lit> images, std::uint32_t variables, const std::stop_token& stop) {
  const auto image = [&](Lit lit) { return renamed(lit, images); };
  std::uint32_t section = 0;
  std::uint32_t kept = 0;
  const auto close_sections = [&](std::uint32_t clause) {
    for (; section < sections() && section_ends_[section].clause <= clause; ++section)
      section_ends_[section].clause = kept;
  };
  clauses_.rewrite(
      [&](std::uint32_t clause, std::span<const Lit> lits) -> std::optional<std::span<const Lit>> {
        throw_if_stopped(stop);
        close_sections(clause);
        buffer_.resize(lits.size());
        std::ranges::transform(lits, buffer_.begin(), image);
        if (!is_normal(buffer_) && !normalize_clause(buffer_)) return std::nullopt;
        ++kept;
        return buffer_;
      });
  close_sections(no_index);
  variables_ = variables;
  replace_linears([&](std::uint32_t linear, Formula& result) { result.copy_linear(*this, linear, image); });
}

void Formula::replace_linears(const std::function<void(std::uint32_t, Formula&)>& add) {
  Formula added(variables_);
  for (std::uint32_t section = 0, linear = 0; section <= sections(); ++section) {
    for (; linear < section_end(section).linear; ++linear) add(linear, added);
    if (section < sections()) added.close_section(owner(section));
  }
  if (!added.clauses_.empty()) {
    Lists<Lit> merged;
    merged.reserve(clauses_.size() + added.clauses_.size(),
                   clauses_.items().size() + added.clauses_.items().size());
    for (std::uint32_t section = 0, own = 0, other = 0; section <= sections(); ++section) {
      for (; own < section_end(section).clause; ++own) merged.add(clauses_[own]);
      for (; other < added.section_end(section).clause; ++other) merged.add(added.clauses_[other]);
    }
    clauses_ = std::move(merged);
  }
  linears_ = std::move(added.linears_);
  for (std::uint32_t section = 0; section < sections(); ++section) {
    const Position more = added.section_ends_[section];
    section_ends_[section] = {section_ends_[section].clause + more.clause, more.linear};
  }
}

std::vector<Lit> Formula::append(const Formula& source, std::vector<Lit> names) {
  while (names.size() < source.variables()) names.push_back(add_variable());
  const auto name = [&](Lit lit) { return renamed(lit, names); };
  for (std::uint32_t clause = 0; clause < source.clauses_.size(); ++clause) copy_clause(source, clause, name);
  for (std::uint32_t linear = 0; linear < source.linears_.size(); ++linear) copy_linear(source, linear, name);
  return names;
}

void Formula::append(const Formula& source) {
  variables_ = std::max(variables_, source.variables());
  for (std::uint32_t clause = 0; clause < source.clauses_.size(); ++clause)
    clauses_.add(source.clauses_[clause]);
  for (std::uint32_t linear = 0; linear < source.linears_.size(); ++linear)
    copy_linear(source, linear, std::identity());
}

bool Formula::has_empty_clause() const {
  for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
    if (clauses_[clause].empty()) return true;
  }
  return false;
}

std::vector<Lit> own_names(std::uint32_t variables) {
  std::vector<Lit> names(variables);
  for (std::uint32_t var = 0; var < variables; ++var) names[var] = Lit(Var{var});
  return names;
}

}  // namespace mcssolve::cdcl
