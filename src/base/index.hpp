// Atoms, contexts and variables are distinct enum types over 32 bits; these convert them to positions.
#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>

namespace mcssolve {

constexpr std::uint32_t no_index = std::numeric_limits<std::uint32_t>::max();

template <class Id>
requires std::is_enum_v<Id>
constexpr std::uint32_t index(Id id) { return static_cast<std::uint32_t>(id); }

/// The size of a container that the input limits keep below 2^32.
template <class Container>
constexpr std::uint32_t size32(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

}  // namespace mcssolve
