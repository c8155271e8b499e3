#include "ground/domain/budget.hpp"

#include <fmt/format.h>

#include <utility>

namespace mcssolve::ground {

Budget::Budget(const Sources& sources, std::uint64_t limit, std::stop_token stop)
    : sources_(sources), limit_(limit), stop_(std::move(stop)) {}

void Budget::refuse(std::string_view what) const {
  sources_.fail<LimitError>(
      rule_, fmt::format("grounding this rule exceeds the limit of {} {}; if it is meant to be that large, "
                         "raise the limit with --ground-limit",
                         limit_, what));
}

}  // namespace mcssolve::ground
