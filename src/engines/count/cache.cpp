#include "engines/count/cache.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <type_traits>

#include "base/hash.hpp"

namespace mcssolve::count {

static_assert(std::is_same_v<mp_limb_t, std::uint64_t>, "keys and digits share one array");

std::uint32_t hash_of(Key key) {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : key) hash = std::rotl((hash ^ word) * 0x9e3779b97f4a7c15U, 29);
  return static_cast<std::uint32_t>(mix(hash));
}

Cache::Cache(std::uint64_t bytes)
    : most_slots_(std::bit_floor(std::min<std::uint64_t>(bytes / 4 / sizeof(Slot), no_index))),
      most_words_(std::min<std::uint64_t>(bytes / sizeof(std::uint64_t) - most_slots_, no_index)) {}

std::uint64_t Cache::bytes() const {
  return words_.capacity() * sizeof(std::uint64_t) + slots_.capacity() * sizeof(Slot);
}

Cache::Header Cache::header(std::size_t entry) const {
  return std::bit_cast<Header>(std::array{words_[entry], words_[entry + 1]});
}

std::size_t Cache::end_of(std::size_t entry) const {
  const Header head = header(entry);
  return entry + header_words + head.key_size + head.digits;
}

/// The slot that has the entry, which is an empty one for `no_index`.
std::size_t Cache::slot_of(std::uint32_t hash, std::uint32_t entry) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  while (slots_[at].entry != entry) at = (at + 1) & mask;
  return at;
}

std::optional<Subtotal> Cache::find(Key key, std::uint32_t hash) const {
  if (slots_.empty()) return std::nullopt;
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask; slots_[at].entry != no_index; at = (at + 1) & mask) {
    if (slots_[at].hash != hash) continue;
    const Header head = header(slots_[at].entry);
    const Key rest = Key(words_).subspan(slots_[at].entry + header_words);
    if (std::ranges::equal(key, rest.first(head.key_size)))
      return Subtotal{rest.subspan(head.key_size, head.digits), head.models};
  }
  return std::nullopt;
}

void Cache::store(Key key, std::uint32_t hash, Subtotal subtotal) {
  const std::size_t size = header_words + key.size() + subtotal.amount.size();
  if (size > most_words_ / 2 || most_slots_ < 4) return;
  make_room(size);
  slots_[slot_of(hash, no_index)] = {hash, size32(words_)};
  ++entries_;
  const Header head{hash, size32(key), size32(subtotal.amount), subtotal.models};
  for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, header_words>>(head))
    words_.push_back(word);
  words_.insert(words_.end(), key.begin(), key.end());
  words_.insert(words_.end(), subtotal.amount.begin(), subtotal.amount.end());
}

/// For one more entry of so many words.
void Cache::make_room(std::size_t words) {
  const auto is_crowded = [&] { return 2 * (entries_ + 1) > slots_.size(); };
  if (is_crowded() && slots_.size() < most_slots_)
    reindex(std::min(most_slots_, std::max<std::size_t>(4 * slots_.size(), 64)));
  if (is_crowded() || words_.size() + words > most_words_) evict((words_.size() + 1) / 2);
  if (words_.size() + words <= words_.capacity()) return;
  // Growing copies all entries, so the last step comes early. Room that is not used takes no memory.
  const std::size_t wanted = 4 * (words_.size() + words);
  words_.reserve(wanted > most_words_ / 16 ? most_words_ : wanted);
}

/// At least so many words, from the oldest on.
void Cache::evict(std::size_t words) {
  std::size_t end = 0;
  for (; end < words; end = end_of(end)) --entries_;
  words_.erase(words_.begin(), words_.begin() + static_cast<std::ptrdiff_t>(end));
  evicted_words_ += end;
  reindex(slots_.size());
}

void Cache::reindex(std::size_t slots) {
  slots_ = std::vector<Slot>();
  slots_.resize(slots);
  for (std::size_t entry = 0; entry < words_.size(); entry = end_of(entry)) {
    const std::uint32_t hash = header(entry).hash;
    slots_[slot_of(hash, no_index)] = {hash, static_cast<std::uint32_t>(entry)};
  }
}

void Cache::forget_since(std::uint64_t mark) {
  assert(mark <= this->mark());
  const std::size_t first = mark - std::min(mark, evicted_words_);
  for (std::size_t entry = first; entry < words_.size(); entry = end_of(entry)) {
    slots_[slot_of(header(entry).hash, static_cast<std::uint32_t>(entry))] = Slot();
    --entries_;
  }
  words_.resize(first);
}

}  // namespace mcssolve::count
