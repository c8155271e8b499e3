// Shows the values of the solver's literals as a belief state. Nothing is spelled or sorted until it is read.
#pragma once

#include <mcssolve/solver.hpp>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"
#include "queries/problem/scope.hpp"

namespace mcssolve::solve {

using cdcl::Values;

class BeliefView final : public BeliefState {
 public:
  struct Printed {
    cdcl::Lit lit;
    bool projected = true;
    std::string_view text;
  };

  /// All three must outlive the view.
  BeliefView(const model::GroundSystem& system, const Scope& scope, const std::vector<cdcl::Lit>& literals);

  const BeliefState& showing(Values values) {
    values_ = values;
    return *this;
  }

  [[nodiscard]] Values values() const { return values_; }
  [[nodiscard]] std::span<const std::string> contexts() const override {
    return system_.data().context_names;
  }
  [[nodiscard]] bool evaluated(std::size_t context) const override;
  [[nodiscard]] std::span<const std::string_view> beliefs(std::size_t context) const override;
  /// The atoms that `beliefs` chooses from.
  [[nodiscard]] std::span<const Printed> printed(model::ContextId context) const;

 private:
  void spell() const;

  const model::GroundSystem& system_;
  const Scope& scope_;
  const std::vector<cdcl::Lit>& literals_;
  std::vector<bool> evaluated_;
  Values values_;
  mutable std::unordered_map<model::Symbol, std::string> texts_;
  mutable Lists<Printed> printed_;                  // by context
  mutable std::vector<std::string_view> believed_;  // each context has the same range as in `printed_`
};

}  // namespace mcssolve::solve
