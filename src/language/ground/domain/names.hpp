// The words of the earlier stages that the grounder uses throughout.
#pragma once

#include "language/draft/draft.hpp"
#include "language/source/sources.hpp"
#include "language/syntax/statement.hpp"

namespace mcssolve::ground {

using draft::Contexts;
using draft::Draft;
using draft::no_context;
using draft::Signature;
using draft::signature_of;
using draft::Trait;
using model::Atom;
using model::ContextId;
using model::no_symbol;
using model::RuleKind;
using model::Symbol;
using model::Weight;
using source::excerpt;
using source::Place;
using source::Position;
using source::Sources;
using syntax::Aggregate;
using syntax::AggregateKind;
using syntax::Element;
using syntax::Guard;
using syntax::Literal;
using syntax::Operator;
using syntax::Purpose;
using syntax::Relation;
using syntax::Role;
using syntax::Sign;
using syntax::Statement;
using syntax::Term;
using syntax::TermKind;
using syntax::value_term;
using syntax::Variable;
using syntax::variable_term;
using syntax::VariableKind;

}  // namespace mcssolve::ground
