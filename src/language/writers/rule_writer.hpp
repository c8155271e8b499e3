// Ground rules in clingo's syntax, for the writers of .mcs text and of flat programs.
#pragma once

#include <functional>
#include <iosfwd>
#include <ostream>
#include <string>
#include <string_view>

#include "model/ground_system.hpp"

namespace mcssolve::writers {

/// As a string of clingo.
std::string quoted(std::string_view text);

/// An atom's name as a term: text that is no term becomes a string.
std::string term_text(const model::SymbolTable& symbols, model::Symbol name);

using SpellAtom = std::function<std::string(model::Atom)>;

/// One line. Each positive body atom that is `tested` stands under `not not`.
void write_rule(std::ostream& out, const model::Rule& rule, const SpellAtom& spell,
                const std::function<bool(model::Atom)>& tested = {});

/// `{ a }.` for each atom of the context that no rule defines: with that, answer sets are classical models.
void write_free_choices(std::ostream& out, const model::GroundSystem& system, model::ContextId context,
                        const SpellAtom& spell);

}  // namespace mcssolve::writers
