#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "solve/scope.hpp"

namespace mcssolve::solve {

struct Assumed {
  std::vector<model::Literal> literals;
  /// An atom that its context does not have is assumed true.
  bool impossible = false;
};

/// Turns the text of assumptions into literals. It indexes a context's names when they are first needed.
class AssumedAtoms {
 public:
  AssumedAtoms(const model::GroundSystem& system, const Scope& scope) : system_(system), scope_(scope) {}

  Assumed resolve(std::string_view text, std::vector<std::string>& warnings);

 private:
  using Names = std::unordered_map<std::string, model::Atom>;
  const Names& names_of(const std::string& context);

  const model::GroundSystem& system_;
  const Scope& scope_;
  std::map<std::string, Names> names_;
};

}  // namespace mcssolve::solve
