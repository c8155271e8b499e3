#include "language/ground/domain/indexes.hpp"

namespace mcssolve::ground {
namespace {

bool any_bucket(std::uint32_t /*bucket*/) { return true; }

}  // namespace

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
  for (std::uint32_t position = size32(target.next); position < predicate.visible; ++position) {
    budget_.store(1);
    std::uint64_t hash = 0;
    for (const Path& path : target.key) hash = mix(hash, index(subterm(predicate.derived[position], path)));
    target.next.push_back(no_index);
    const std::uint32_t bucket = target.table.insert(hash, size32(target.buckets), any_bucket);
    if (bucket == target.buckets.size()) {
      target.buckets.push_back({position, position});
    } else {
      target.next[std::exchange(target.buckets[bucket].last, position)] = position;
    }
  }
}

std::uint32_t Indexes::first(std::uint32_t id, std::span<const Symbol> values) {
  Index& target = indexes_[id];
  catch_up(target);
  const std::uint32_t bucket = target.table.find(model::hash_of(values), any_bucket);
  return bucket == no_index ? no_index : target.buckets[bucket].first;
}

}  // namespace mcssolve::ground
