// A system in which each bridge rule can be removed or forced by a freely chosen atom.
#pragma once

#include <cstdint>
#include <mcssolve/diagnosis.hpp>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "queries/problem/scope.hpp"

namespace mcssolve::diagnosis {

class Selectors {
 public:
  /// Covers the unprotected bridge rules of the evaluated contexts, and adds the assumptions as constraints.
  /// The original must outlive this.
  Selectors(const model::GroundSystem& original, const solve::Scope& scope, const DiagnosisOptions& options,
            std::vector<std::string>& warnings);

  /// The atoms of the original keep their numbers in it.
  [[nodiscard]] const model::GroundSystem& system() const { return system_; }
  /// For each bridge rule the atom that removes it, then the atom that forces it.
  [[nodiscard]] std::span<const model::Atom> atoms() const { return atoms_; }
  /// The rules that these positions in `atoms()` remove, and those that they force.
  [[nodiscard]] std::pair<std::vector<std::string>, std::vector<std::string>> rule_names(
      std::span<const std::uint32_t> chosen) const;

 private:
  model::SystemData rewrite(const solve::Scope& scope, const DiagnosisOptions& options,
                            std::vector<std::string>& warnings);

  const model::GroundSystem& original_;
  std::vector<model::Atom> atoms_;
  std::vector<const model::BridgeOrigin*> origins_;
  model::GroundSystem system_;
  std::vector<std::string> names_;
};

}  // namespace mcssolve::diagnosis
