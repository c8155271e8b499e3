// A context whose acceptability function, the paper's ACC, is a function of the embedding program.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

#include "model/ids.hpp"

namespace mcssolve::model {

class SuppliedLogic {
 public:
  /// Sorted, without repetition.
  using AtomSet = std::vector<Atom>;
  using Accept = std::function<std::vector<AtomSet>(const AtomSet& heads)>;

  SuppliedLogic(Accept accept, std::vector<AtomSet> interchangeable)
      : accept_(std::move(accept)), interchangeable_(std::move(interchangeable)) {}

  /// The acceptable belief sets. The function sees each set of heads once, and one thread at a time.
  const std::vector<AtomSet>& acceptable(const AtomSet& heads) const {
    const std::scoped_lock lock(mutex_);
    const auto known = answers_.find(heads);
    return known != answers_.end() ? known->second : answers_.emplace(heads, accept_(heads)).first->second;
  }

  [[nodiscard]] const std::vector<AtomSet>& interchangeable() const { return interchangeable_; }

 private:
  Accept accept_;
  std::vector<AtomSet> interchangeable_;
  mutable std::mutex mutex_;
  mutable std::map<AtomSet, std::vector<AtomSet>> answers_;
};

}  // namespace mcssolve::model
