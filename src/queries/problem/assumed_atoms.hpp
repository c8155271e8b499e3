#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "language/syntax/assumptions.hpp"
#include "queries/problem/externals.hpp"
#include "queries/problem/scope.hpp"

namespace mcssolve::solve {

struct Assumed {
  std::vector<model::Literal> literals;
  /// An atom that its context does not have is assumed true.
  bool impossible = false;
};

/// Turns the text of assumptions into literals. It indexes a context's names when they are first needed.
class AssumedAtoms {
 public:
  /// `switched` must be given if a query is to set externals.
  AssumedAtoms(const model::GroundSystem& system, const Scope& scope, const SwitchedExternals* switched)
      : system_(system), scope_(scope), switched_(switched) {}

  /// With the system's constants replaced, except in an atom that its context has as it is written.
  std::vector<syntax::Assumption> parse(std::string_view text);
  Assumed resolve(std::string_view assumptions, std::string_view externals,
                  std::vector<std::string>& warnings);

 private:
  using Names = std::unordered_map<std::string, model::Atom>;
  const Names& names_of(const std::string& context);
  std::vector<model::Literal> resolve_externals(std::string_view text, std::vector<std::string>& warnings);

  const model::GroundSystem& system_;
  const Scope& scope_;
  const SwitchedExternals* switched_;
  std::map<std::string, Names> names_;
};

}  // namespace mcssolve::solve
