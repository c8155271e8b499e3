// The groundings of one input. That for the equilibria is made at once, and each other when a query first
// needs it. Any thread may ask.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <stop_token>
#include <string>
#include <tuple>

#include "language/readers/loader.hpp"

namespace mcssolve {

class Groundings {
 public:
  /// What a query needs of a grounding besides its equilibria.
  struct Need {
    ground::Detail detail = ground::Detail::equilibria;
    bool presentation = true;
    bool traced = false;
    std::set<std::string> protect{};

    bool operator<(const Need& other) const {
      return std::tie(detail, presentation, traced, protect) <
             std::tie(other.detail, other.presentation, other.traced, other.protect);
    }
  };

  explicit Groundings(readers::Loaded loaded);

  [[nodiscard]] const model::GroundSystem& first() const { return first_; }
  /// It lives as long as this does. Throws `Stopped` on request, and `LimitError` if it is too large.
  const model::GroundSystem& get(Need need, const std::stop_token& stop) const;

 private:
  [[nodiscard]] bool first_suffices(const Need& need) const;
  [[nodiscard]] model::SystemData ground(const Need& need, const std::stop_token& stop) const;

  model::GroundSystem first_;
  ground::Findings findings_;
  mutable std::timed_mutex mutex_;
  std::unique_ptr<readers::Input> input_;  // null if the first grounding serves every need
  mutable std::map<Need, model::GroundSystem> others_;
};

}  // namespace mcssolve
