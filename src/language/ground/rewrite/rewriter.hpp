// Brings statements into the form that the planner takes, much as gringo does:
//  - there are no pools, and an interval occurs only as the right side of `Variable = interval`;
//  - an operation in a body atom, in a guard or inside a side of an equation has moved into an equation;
//  - only a negated comparison has a chain;
//  - a head has nothing but atoms, and every element of an aggregate has a tuple or alternatives;
//  - the term of an atom is a function, whose operands are the arguments of its context and then its own.
#pragma once

#include <vector>

#include "language/ground/domain/allowance.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

class Rewriter {
 public:
  Rewriter(model::SymbolTable& symbols, Contexts& contexts, Allowance& allowance)
      : symbols_(symbols), contexts_(contexts), allowance_(allowance) {}

  std::vector<Statement> rewrite(Statement statement);

 private:
  void normalise(Statement& statement);
  void normalise(Element& element, Statement& statement);
  void normalise(std::vector<Literal>& literals, Statement& statement);
  void require_head_context(Statement& statement);
  void count_literal(Element& element, std::uint32_t position, Statement& statement);
  void qualify(Literal& literal);

  model::SymbolTable& symbols_;
  Contexts& contexts_;
  Allowance& allowance_;
};

}  // namespace mcssolve::ground
