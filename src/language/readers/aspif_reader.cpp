#include "language/readers/aspif_reader.hpp"

#include <algorithm>
#include <vector>

#include "base/stop.hpp"
#include "language/draft/external_status.hpp"
#include "language/readers/aspif_parser.hpp"
#include "language/syntax/lexer.hpp"

namespace mcssolve::readers {
namespace {

using model::Atom;

class AspifReader {
 public:
  AspifReader(const AspifProgram& program, std::uint32_t file, model::ContextId context, draft::Draft& draft,
              const std::stop_token& stop)
      : program_(program),
        file_(file),
        context_(context),
        draft_(draft),
        stop_(stop),
        atoms_(program.externals.size(), Atom{no_index}) {}

  void read() {
    draft_.mark_compiled(context_);
    const std::vector<Atom> shown = name_atoms();
    for (Atom& atom : atoms_) {
      if (index(atom) == no_index) atom = draft_.unnamed_atom(context_, model::AtomRole::hidden);
    }
    for (std::uint32_t i = 0; i < program_.rules.size(); ++i) add_rule(i);
    for (std::uint32_t i = 0; i < shown.size(); ++i) {
      throw_if_stopped(stop_);
      if (index(shown[i]) == no_index) continue;
      draft_.add_rule(
          {.context = context_, .head = {&shown[i], 1}, .body = translate(program_.conditions[i])});
    }
    add_externals();
    add_directives();
  }

 private:
  /// A name that stands once, for one atom, becomes that atom's. For each other output statement this returns
  /// the atom that it derives.
  std::vector<Atom> name_atoms() {
    std::vector<Atom> shown;
    shown.reserve(program_.names.size());
    for (const model::Symbol name : program_.names) {
      throw_if_stopped(stop_);
      shown.push_back(draft_.atom(context_, name));
    }
    std::vector<bool> repeated(draft_.data().atoms.size());
    for (const Atom atom : shown) {
      if (draft_.has(atom, draft::Trait::compiled)) repeated[index(atom)] = true;
      draft_.mark(atom, draft::Trait::compiled);
    }
    for (std::uint32_t i = 0; i < shown.size(); ++i) {
      const auto condition = program_.conditions[i];
      if (repeated[index(shown[i])] || condition.size() != 1 || condition.front().negated()) continue;
      Atom& named = atoms_[index(condition.front().atom())];
      if (index(named) == no_index) std::swap(named, shown[i]);
    }
    return shown;
  }

  std::span<const model::Literal> translate(std::span<const model::Literal> literals) {
    body_.clear();
    for (const model::Literal literal : literals)
      body_.emplace_back(atoms_[index(literal.atom())], literal.negated());
    return body_;
  }

  void add_rule(std::uint32_t i) {
    throw_if_stopped(stop_);
    const AspifProgram::Rule rule = program_.rules[i];
    if (program_.bodies[i].empty() && rule.bound > 0) return;
    head_.clear();
    for (const Atom atom : program_.heads[i]) head_.push_back(atoms_[index(atom)]);
    const auto weights = program_.weights[i];
    if (!weights.empty() && rule.bound <= 0) {
      draft_.add_rule({context_, rule.kind, head_});
    } else {
      draft_.add_rule({context_, rule.kind, head_, translate(program_.bodies[i]), weights, rule.bound});
    }
    draft_.trace({file_, rule.offset});
  }

  void add_externals() {
    const auto is_external = [](External value) { return value != External::none; };
    if (std::none_of(program_.externals.begin(), program_.externals.end(), is_external)) return;
    draft::DefinedAtoms defined(size32(atoms_));
    for (std::uint32_t i = 0; i < program_.rules.size(); ++i) {
      throw_if_stopped(stop_);
      defined.add({context_, program_.rules[i].kind, program_.heads[i], program_.bodies[i],
                   program_.weights[i], program_.rules[i].bound});
    }
    for (std::uint32_t i = 0; i < atoms_.size(); ++i) {
      const External value = program_.externals[i];
      if (value == External::none) continue;
      draft_.mark(atoms_[i], draft::Trait::input);
      if (value != External::released && !defined.contains(Atom{i}))
        draft_.add_external(atoms_[i], static_cast<model::ExternalValue>(value));
    }
  }

  model::Literal conjunction(std::span<const model::Literal> literals) {
    if (literals.size() == 1) return translate(literals).front();
    const Atom atom = draft_.unnamed_atom(context_, model::AtomRole::auxiliary);
    draft_.add_rule({.context = context_, .head = {&atom, 1}, .body = translate(literals)});
    return model::positive(atom);
  }

  void add_directives() {
    model::Directives& directives = draft_.directives();
    for (model::Cost cost : program_.costs) {
      cost.literal = translate({&cost.literal, 1}).front();
      directives.costs.push_back(cost);
    }
    if (!program_.priorities.empty()) {
      const model::Literal truth = conjunction({});
      for (const std::int32_t priority : program_.priorities)
        directives.costs.push_back({truth, priority, 0});
    }
    for (std::uint32_t i = 0; i < program_.heuristics.size(); ++i) {
      model::Heuristic heuristic = program_.heuristics[i];
      heuristic.atom = atoms_[index(heuristic.atom)];
      if (!program_.heuristic_conditions[i].empty())
        heuristic.condition = conjunction(program_.heuristic_conditions[i]);
      directives.heuristics.push_back(heuristic);
    }
    if (!program_.projection) return;
    draft_.project(std::nullopt);
    for (const Atom atom : *program_.projection) draft_.project(atoms_[index(atom)]);
  }

  const AspifProgram& program_;
  std::uint32_t file_;
  model::ContextId context_;
  draft::Draft& draft_;
  const std::stop_token& stop_;
  std::vector<Atom> atoms_;
  std::vector<Atom> head_;
  std::vector<model::Literal> body_;
};

}  // namespace

bool is_aspif(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  if (!text.starts_with("asp")) return false;
  const std::size_t version = text.find_first_not_of(" \t", 3);
  return version > 3 && version < text.size() && syntax::is_digit(text[version]);
}

bool is_smodels(std::string_view text) {
  const std::string_view first_line = text.substr(0, text.find_first_of("\r\n"));
  if (first_line.empty() || first_line.find_first_not_of("0123456789 ") != std::string_view::npos)
    return false;
  return text.find("\nB+") != std::string_view::npos;
}

syntax::Insertion::Insert read_aspif(std::uint32_t file, model::SymbolTable& symbols,
                                     source::Sources& sources, const std::stop_token& stop) {
  return [file, program = parse_aspif(file, symbols, sources, stop)](
             model::ContextId context, draft::Draft& draft, const std::stop_token& token) {
    AspifReader(program, file, context, draft, token).read();
  };
}

}  // namespace mcssolve::readers
