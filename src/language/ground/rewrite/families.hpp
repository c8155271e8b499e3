// The statements that families and variable contexts need beside the user's. They are made once all
// contexts and sections are declared, and are in rewritten form.
#pragma once

#include <optional>
#include <vector>

#include "language/ground/domain/domain.hpp"
#include "language/ground/domain/request.hpp"

namespace mcssolve::ground {

class Families {
 public:
  Families(model::SymbolTable& symbols, Draft& draft, Domain& domain)
      : symbols_(symbols), draft_(draft), domain_(domain) {}

  /// For a statement whose head lies in a context that a variable names: one for each family.
  std::vector<Statement> instantiate_head(const Statement& statement);
  /// For a second grounding, in which the members must not depend on what a diagnosis changes: lets the
  /// statement derive no more than `given_memberships` does.
  static void take_members_as_given(Statement& member);
  /// Says that the members of this statement's section exist.
  Statement existence(const Statement& member);
  /// For each predicate that is read from a context that a variable names, and each family that has it.
  std::vector<Statement> aliases();

  /// The atoms which say that contexts with a line of their own exist, and those of members that are known.
  std::vector<EntryId> given_memberships(const std::optional<Members>& members);
  /// After derivation: declares the members of the statement's section, and notes them in `members`.
  void declare_members(const Statement& member, const Sources& sources, Members& members);

 private:
  /// The name of any member of a family, over new variables.
  struct Pattern {
    std::vector<Term> arguments;
    Term name;
  };

  Pattern pattern_of(ContextId family, Statement& statement);
  Literal exists(ContextId family, std::vector<Term> arguments, Place place);

  model::SymbolTable& symbols_;
  Draft& draft_;
  Domain& domain_;
};

}  // namespace mcssolve::ground
