#include "symmetry/group/row_reader.hpp"

#include <algorithm>

namespace mcssolve::group {

RowReader::RowReader(Partition base, const Permutation& first_swap) : partition_(std::move(base)) {
  for (const Move move : first_swap) partition_.individualize(move.from);
  for (const std::uint32_t vertex : partition_.vertices()) {
    if (!partition_.alone(vertex)) unread_.emplace_back(partition_.cell(vertex), vertex);
  }
}

const RowReader::Row& RowReader::row(std::uint32_t vertex) {
  const auto [found, fresh] = rows_.try_emplace(vertex);
  Row& row = found->second;
  if (!fresh) return row;
  partition_.individualize(vertex);
  std::erase_if(unread_, [&](const auto& entry) {
    if (partition_.alone(entry.second)) row.push_back(entry);
    return partition_.alone(entry.second);
  });
  return row;
}

std::optional<Permutation> RowReader::swap_of(std::uint32_t a, std::uint32_t b) {
  const Row& first = row(a);
  const Row& second = row(b);
  const auto same_column = [](const auto& x, const auto& y) { return x.first == y.first; };
  if (!std::equal(first.begin(), first.end(), second.begin(), second.end(), same_column)) return std::nullopt;
  Permutation swap;
  for (std::size_t i = 0; i < first.size(); ++i)
    swap.insert(swap.end(), {{first[i].second, second[i].second}, {second[i].second, first[i].second}});
  std::sort(swap.begin(), swap.end());
  if (image(swap, a) != b) return std::nullopt;
  return swap;
}

}  // namespace mcssolve::group
