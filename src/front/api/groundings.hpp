// The groundings of one input. That for the equilibria is made at once, and each other when a query first
// needs it. Any thread may ask.
#pragma once

#include <compare>
#include <map>
#include <memory>
#include <set>
#include <stop_token>
#include <string>

#include "language/readers/loader.hpp"

namespace mcssolve {

class Groundings {
 public:
  /// What a query needs of a grounding besides its equilibria.
  struct Need {
    ground::Detail detail = ground::Detail::equilibria;
    bool presentation = true;
    bool traced = false;

    auto operator<=>(const Need&) const = default;
  };

  explicit Groundings(readers::Loaded loaded);

  [[nodiscard]] const model::GroundSystem& first() const { return first_; }
  /// It lives as long as this does. Throws `Stopped` on request, and `LimitError` if it is too large.
  const model::GroundSystem& get(Need need, const std::stop_token& stop) const;
  /// The one for a diagnosis that leaves these labels and contexts alone. Only the latest of these is kept.
  std::shared_ptr<const model::GroundSystem> protecting(const std::set<std::string>& names,
                                                        const std::stop_token& stop) const;

 private:
  [[nodiscard]] bool first_suffices(const Need& need) const;
  [[nodiscard]] std::unique_lock<std::timed_mutex> lock(const std::stop_token& stop) const;
  [[nodiscard]] model::SystemData ground(const Need& need, const std::stop_token& stop) const;

  model::GroundSystem first_;
  ground::Findings findings_;
  mutable std::timed_mutex mutex_;
  std::unique_ptr<readers::Input> input_;  // null if the first grounding serves every need
  mutable std::map<Need, model::GroundSystem> others_;
  mutable std::set<std::string> protected_names_;
  mutable std::shared_ptr<const model::GroundSystem> protecting_;
};

}  // namespace mcssolve
