// Detects the symmetries for queries, and keeps what the paper's DSD has found for each context.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <tuple>
#include <vector>

#include "queries/problem/problem.hpp"
#include "queries/problem/sbc.hpp"
#include "symmetry/detection/dsd.hpp"

namespace mcssolve::solve {

enum class GroupKind : std::uint8_t {
  none,
  asked,   ///< that of `Options::symmetry`
  widest,  ///< it also exchanges contexts, if some are alike
};

/// Which symmetries to break, and how far.
struct Symmetries {
  GroupKind group = GroupKind::none;
  Breaking breaking = Breaking::generators;
};

class SymmetryCache {
 public:
  /// The problem must outlive this.
  explicit SymmetryCache(const Problem& problem);

  /// Whether some evaluated contexts look as if they could be exchanged.
  bool has_alike_contexts(const std::stop_token& stop);
  /// For the symmetries that respect the assumptions. They are detected unless they are those of the last
  /// call. Null for `GroupKind::none`.
  std::shared_ptr<const Sbc> sbc(Symmetries symmetries, std::span<const model::Literal> assumed,
                                 const std::stop_token& stop);

 private:
  const Problem& problem_;
  symmetry::Dsd dsd_;
  std::optional<symmetry::Dsd> full_dsd_;
  std::shared_ptr<const Sbc> sbc_;
  std::tuple<std::vector<model::Literal>, Breaking, const symmetry::Dsd*> sbc_made_for_;
};

}  // namespace mcssolve::solve
