// Literals that a system is asked to satisfy, such as "this constraint is on" or "this bridge rule stays". It
// finds which of them are refuted together. Independent parts of the system get solvers of their own, and a
// search that turns out hard is repeated with the symmetries of what is demanded.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "queries/solve/problem.hpp"

namespace mcssolve::diagnosis {

/// Positions among the demands, rising.
using Subset = std::vector<std::uint32_t>;

struct Verdict {
  bool refuted = false;
  /// If refuted, demands that suffice for that. Otherwise those of the part that a solution satisfies.
  Subset demands{};
  /// If symmetry was used to refute, the orbit of each of those. They are mapped onto each other.
  std::vector<std::uint32_t> orbits{};
};

class Demands {
 public:
  struct Part {
    Subset demands;
    std::vector<cdcl::Lit> lits;  ///< for each of those
    logic::Theory theory;
    std::unique_ptr<cdcl::Solver> solver{};
    Verdict on_all{};
  };

  /// The system must outlive this.
  Demands(const model::GroundSystem& system, const std::string& root, std::vector<model::Literal> demands,
          const Settings& settings, std::stop_token stop);

  solve::Problem& problem() { return problem_; }
  /// In the theory of the whole.
  [[nodiscard]] cdcl::Lit lit(std::uint32_t demand) const;
  [[nodiscard]] std::uint32_t size() const { return size32(demands_); }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  /// The parts that cannot meet all their demands. Nothing if the system fails without any demand.
  std::optional<std::vector<Part>> failing_parts();
  Verdict check(Part& part, const Subset& subset);
  /// The conflicts after which a search should turn to `check_by_symmetry`. It grows while that does not
  /// help.
  [[nodiscard]] std::uint64_t patience() const { return patience_; }
  /// On the whole system. Nothing if there is no symmetry to break.
  std::optional<Verdict> check_by_symmetry(const Subset& subset);

 private:
  std::vector<Part> split();
  [[nodiscard]] Verdict closed_under(const solve::Sbc& sbc, const Subset& subset,
                                     std::vector<cdcl::Lit> core) const;

  solve::Problem problem_;
  std::vector<model::Literal> demands_;
  std::stop_token stop_;
  std::uint64_t patience_ = 0;
};

}  // namespace mcssolve::diagnosis
