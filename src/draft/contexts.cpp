#include "draft/contexts.hpp"

#include <fmt/format.h>

#include "base/suggest.hpp"

namespace mcssolve::draft {

ContextId Contexts::mention(Symbol name, source::Place place) {
  const std::uint32_t found = by_name_.insert(mix(index(name)), size32(entries_),
                                              [&](std::uint32_t at) { return entries_[at].name == name; });
  if (found == entries_.size()) entries_.push_back({name, place});
  return ContextId{found};
}

ContextId Contexts::declare(Symbol name, model::LogicKind logic, source::Place place) {
  const ContextId context = mention(name, place);
  Entry& entry = entries_[index(context)];
  if (is_declared(context)) {
    sources_.fail(place, fmt::format("context '{}' is declared twice; it was first declared at {}",
                                     source::excerpt(symbols_.text(name)), sources_.describe(entry.place)));
  }
  entry = {name, place, ContextId{declared_count()}, logic};
  declared_.push_back(context);
  return context;
}

void Contexts::warn_of_lookalikes(source::Sources& sources) const {
  for (const auto& lookalike : lookalikes_) {
    const auto named = [&](std::uint32_t at) { return entries_[at].name == lookalike.first; };
    if (by_name_.find(mix(index(lookalike.first)), named) == no_index ||
        !sources.takes_warning(lookalike.second))
      continue;
    sources.warn(
        lookalike.second,
        fmt::format(
            "'{0}' does not name the context here; a context literal needs parentheses, as in ({0}:atom)",
            source::excerpt(symbols_.text(lookalike.first))));
  }
}

void Contexts::require_declarations() const {
  for (const Entry& entry : entries_) {
    if (index(entry.final_id) != no_index) continue;
    const std::string unknown = symbols_.text(entry.name);
    sources_.fail(entry.place, fmt::format("context '{}' is never declared{}", source::excerpt(unknown),
                                           did_you_mean(unknown, names())));
  }
}

std::vector<std::string> Contexts::names() const {
  std::vector<std::string> all;
  all.reserve(declared_.size());
  for (const ContextId context : declared_) all.push_back(name(context));
  return all;
}

}  // namespace mcssolve::draft
