// Brings statements into the form that the planner takes, much as gringo does:
//  - there are no pools, and an interval occurs only as the right side of `Variable = interval`;
//  - an operation in a body atom, in a guard or inside a side of an equation has moved into an equation;
//  - a choice has neither conditions nor bounds, and every element of an aggregate has a tuple;
//  - the term of an atom is a function, whose operands are its arguments.
#pragma once

#include <vector>

#include "ground/domain/budget.hpp"
#include "ground/domain/names.hpp"
#include "model/symbols.hpp"

namespace mcssolve::ground {

class Rewriter {
 public:
  Rewriter(model::SymbolTable& symbols, const Sources& sources, Budget& budget)
      : symbols_(symbols), sources_(sources), budget_(budget) {}

  std::vector<Statement> rewrite(Statement statement);

  /// A rule of a classical context brings all its atoms into the alphabet. This gives the silent statements
  /// that derive those which a rewritten statement neither derives nor matches.
  std::vector<Statement> mentions(const Statement& statement);

 private:
  void split_choice(Statement statement, std::vector<Statement>& parts);
  void normalise(Statement& statement);
  void normalise(Element& element, AggregateKind kind, Statement& statement);
  void normalise(std::vector<Literal>& literals, Statement& statement);
  void unfold(Literal& literal) const;
  Statement copy(const Statement& statement);

  model::SymbolTable& symbols_;
  const Sources& sources_;
  Budget& budget_;
};

}  // namespace mcssolve::ground
