#include <fmt/format.h>

#include <algorithm>

#include "support/mixed_system.hpp"

namespace mixed {
namespace {

using Kind = Rule::Kind;
using small::below;

// Each context has chosen atoms, then externals, then derived atoms. A symmetry of atoms swaps 2i and 2i + 1.
constexpr int first_external = 14;
constexpr int first_derived = 16;
constexpr int end_of_context = System::atoms_per_context;
constexpr int any_context = -1;

}  // namespace

Generator::Generator(Random& random) : random_(random), symmetry_(static_cast<Symmetry>(below(random, 3))) {
  do {
    system_ = {};
    system_.grounded = below(random, 2) == 0;
    system_.classical.back() = below(random, 5) == 0;
    for (int context = 0; context < System::contexts; ++context) {
      if (context != 1 || symmetry_ != Symmetry::of_contexts) add_rules(context);
    }
    add_directives();
  } while (!plant());
}

int Generator::image(int atom) const {
  if (symmetry_ == Symmetry::none) return atom;
  if (symmetry_ == Symmetry::of_atoms) return atom ^ 1;
  return atom + std::array{end_of_context, -end_of_context, 0}[at(System::owner(atom))];
}

std::vector<Rule> Generator::orbit(const Rule& rule) const {
  if (symmetry_ == Symmetry::none) return {rule};
  Rule moved = rule;
  moved.context = System::owner(image(rule.context * end_of_context));
  for (int& atom : moved.head) atom = image(atom);
  for (Literal& literal : moved.body) literal.atom = image(literal.atom);
  return {rule, moved};
}

void Generator::add(const Rule& rule) {
  for (const Rule& each : orbit(rule)) system_.rules.push_back(each);
}

int Generator::draw(int context, int first, int end) {
  if (context == any_context) context = below(random_, System::contexts);
  return context * end_of_context + first + below(random_, end - first);
}

/// Over distinct atoms, each among the first `end` of its context.
std::vector<Literal> Generator::draw_body(int context, int size, int end) {
  std::vector<Literal> body;
  while (std::ssize(body) < size) {
    const int atom = draw(context, 0, end);
    if (std::ranges::find(body, atom, &Literal::atom) == body.end())
      body.push_back({atom, below(random_, 2) == 0, 1 + below(random_, 4)});
  }
  return body;
}

void Generator::add_rules(int context) {
  Rule choice{context, Kind::choice};
  const bool is_classical = system_.classical[at(context)];
  for (int i = 0; i < (is_classical ? end_of_context : first_external); ++i)
    choice.head.push_back(context * end_of_context + i);
  add(choice);

  const auto derived = [&](int owner) { return draw(owner, first_derived, end_of_context); };
  const auto open = [&](int size) { return draw_body(context, size, first_derived); };
  const auto needing = [](std::vector<Literal> body, int atom) {
    body.push_back({atom});
    return body;
  };
  for (int round = symmetry_ == Symmetry::of_atoms ? 2 : 4; round > 0; --round) {
    const int a = derived(context);
    const int b = derived(context);
    add({context, Kind::disjunctive, {derived(context)}, open(2)});
    // A loop, which in every other round is a head cycle.
    add({context, Kind::disjunctive, {a}, needing(open(1), b)});
    add({context, Kind::disjunctive, {b}, needing(open(below(random_, 2)), a)});
    add({context, Kind::disjunctive, round % 2 == 0 && a != b ? std::vector{a, b} : std::vector{a}, open(2)});
    // A sum that may be recursive.
    add({context, Kind::disjunctive, {derived(context)}, needing(needing(open(5), a), derived(context)), 8});
    // Bridge rules that form a cycle, and one that may add an external, or read under negation.
    const int foreign = derived(any_context);
    add({context, Kind::bridge, {b}, needing(draw_body(any_context, 1, first_derived), foreign)});
    add({System::owner(foreign),
         Kind::bridge,
         {foreign},
         needing(draw_body(any_context, 1, first_derived), b)});
    add({context,
         Kind::bridge,
         {draw(context, first_external, end_of_context)},
         draw_body(any_context, 3, end_of_context)});
  }
}

/// They keep the symmetry, but for the heuristics.
void Generator::add_directives() {
  const bool has_objective = below(random_, 3) != 0;
  const bool has_heuristics = below(random_, 3) == 0;
  for (int atom = 0; atom < System::atoms; ++atom) {
    if (has_heuristics && below(random_, 8) == 0) {
      const char* const modifier =
          std::array{"level", "sign", "true", "false", "init", "factor"}[random_() % 6];
      const std::string condition =
          below(random_, 2) == 0 ? fmt::format(" : p{}", draw(System::owner(atom), 0, end_of_context)) : "";
      system_.heuristics.emplace_back(atom,
                                      fmt::format("{}. [{}, {}]", condition, below(random_, 4), modifier));
    }
    if (image(atom) < atom) continue;
    const int position = atom % end_of_context;
    if (position >= first_external && position < first_derived && !system_.classical[at(System::owner(atom))])
      system_.externals[atom] = system_.externals[image(atom)] = static_cast<Value>(below(random_, 3));
    if (!has_objective || below(random_, 2) == 0) continue;
    std::vector<Literal>& terms = system_.objective[below(random_, 10) == 0 ? 0 : 1];
    const Literal term{atom, below(random_, 4) == 0, std::array{1, 1, 2, 3, -2, 9}[random_() % 6]};
    terms.push_back(term);
    if (image(atom) != atom) terms.push_back({image(atom), term.negated, term.weight});
  }
}

/// Applies the rules to random choices. Returns whether that has led to an equilibrium.
bool Generator::plant() {
  planted_ = State(System::atoms);
  for (int atom = 0; atom < System::atoms; ++atom)
    planted_[at(atom)] = atom % end_of_context < first_external && below(random_, 2) == 0;
  for (const auto& [atom, value] : system_.externals) planted_[at(atom)] = value == Value::yes;
  for (State before; before != planted_;) {
    before = planted_;
    for (const Rule& rule : system_.rules) {
      const bool is_met = std::ranges::any_of(rule.head, [&](int atom) { return planted_[at(atom)]; });
      if (rule.kind != Kind::choice && !is_met && body_holds(rule, planted_))
        planted_[at(rule.head[0])] = true;
    }
  }
  return is_equilibrium(system_, system_.externals, planted_);
}

void Generator::constrain(int constraints) {
  const std::size_t wanted = system_.rules.size() + at(constraints);
  while (system_.rules.size() < wanted) {
    Rule rule{below(random_, System::contexts), Kind::bridge};
    if (below(random_, 40) == 0) {
      rule.body = draw_body(any_context, 12, end_of_context);
      for (const Literal literal : rule.body) rule.bound += literal.weight;
      rule.bound = 3 * rule.bound / 4;
    } else {
      rule.body = draw_body(any_context, below(random_, 3) == 0 ? 4 : 5,
                            below(random_, 3) == 0 ? end_of_context : first_external);
    }
    if (std::ranges::none_of(orbit(rule), [&](const Rule& each) { return body_holds(each, planted_); }))
      add(rule);
  }
}

}  // namespace mixed
