#include "language/ground/domain/indexes.hpp"

namespace mcssolve::ground {

std::uint32_t Indexes::on(std::uint32_t predicate, std::vector<Path> key) {
  const auto [entry, fresh] = known_.emplace(std::pair(predicate, key), size32(indexes_));
  if (fresh) indexes_.push_back({predicate, std::move(key)});
  return entry->second;
}

Symbol Indexes::subterm(EntryId entry, const Path& path) const {
  Symbol term = domain_.arguments(entry)[path.front()];
  for (const std::uint32_t position : std::span(path).subspan(1)) {
    if (!symbols_.is_compound(term) || position >= symbols_.arguments(term).size()) return no_symbol;
    term = symbols_.arguments(term)[position];
  }
  return term;
}

void Indexes::catch_up(Index& target) {
  const Predicate& predicate = domain_.predicate(target.predicate);
  for (std::uint32_t position = target.chains.size(); position < predicate.visible; ++position) {
    allowance_.store(1);
    std::uint64_t hash = 0;
    for (const Path& path : target.key) hash = mix(hash, index(subterm(predicate.derived[position], path)));
    target.chains.add(hash);
  }
}

std::uint32_t Indexes::first(std::uint32_t id, std::span<const Symbol> values) {
  Index& target = indexes_[id];
  catch_up(target);
  return target.chains.first(model::hash_of(values));
}

}  // namespace mcssolve::ground
