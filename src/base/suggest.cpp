#include "base/suggest.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace mcssolve {
namespace {

constexpr std::size_t longest_word = 64;
constexpr std::size_t most_comparisons = 50'000;

bool same_letter(char a, char b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : +c; };
  return lower(a) == lower(b);
}

/// How many letters must be inserted, dropped, replaced or swapped with a neighbour. Case is ignored.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view word, std::span<const std::string> known) {
  if (word.size() > longest_word) return "";
  std::size_t too_far = std::min<std::size_t>(word.size() / 3, 2) + 1;
  const std::string* best = nullptr;
  for (const std::string& candidate : known.first(std::min(known.size(), most_comparisons))) {
    if (std::max(word.size(), candidate.size()) - std::min(word.size(), candidate.size()) >= too_far)
      continue;
    if (const std::size_t edits = distance(word, candidate); edits < too_far) {
      too_far = edits;
      best = &candidate;
    }
  }
  return best == nullptr ? "" : "; did you mean '" + *best + "'?";
}

}  // namespace mcssolve
