// Gives subterms and local variables names of their own.
#pragma once

#include <vector>

#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

/// Replaces subterms by new variables, and collects the equations that define those.
class Extractor {
 public:
  explicit Extractor(Statement& statement) : statement_(statement) {}

  void intervals(Term& term);
  void operations(Term& term);
  void guards(std::vector<Guard>& guards);
  void move_into(std::vector<Literal>& literals);

 private:
  void extract(Term& term, VariableKind kind);

  Statement& statement_;
  std::vector<Literal> equations_;
};

/// Makes the element's head a head of the statement, its tuple the terms, and its condition part of the body.
/// Its local variables get new numbers for that.
void merge_element(Element element, const std::vector<bool>& global, Statement& statement);

}  // namespace mcssolve::ground
