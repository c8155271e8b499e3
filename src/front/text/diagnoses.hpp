// Diagnoses and explanations as text, and as JSON.
#pragma once

#include <mcssolve/diagnosis.hpp>
#include <string>

namespace mcssolve::text {

/// Such as `remove r1, r2; force r3`.
std::string text_of(const Diagnosis& diagnosis);
std::string text_of(const Explanation& explanation);

std::string json_of(const Diagnosis& diagnosis);
std::string json_of(const Explanation& explanation);
std::string json_of(const DiagnosisPart& part);

}  // namespace mcssolve::text
