#pragma once

#include <cstdint>
#include <mcssolve/mcssolve.hpp>
#include <sstream>
#include <string>

inline std::string generated_text(mcssolve::Family family, std::uint32_t size, std::uint64_t seed) {
  std::ostringstream text;
  mcssolve::generate(text, {.family = family, .size = size, .seed = seed});
  return text.str();
}
