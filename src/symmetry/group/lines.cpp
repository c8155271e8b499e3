#include "symmetry/group/lines.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "base/stop.hpp"
#include "base/union_find.hpp"
#include "symmetry/group/row_reader.hpp"

namespace mcssolve::group {
namespace {

class LineFinder {
 public:
  LineFinder(const Graph& graph, const Partition& base, const Effort& effort)
      : graph_(graph),
        base_(base),
        effort_(effort),
        failures_left_(effort.settings.failed_swaps),
        orbits_(graph.size()) {
    const std::uint64_t steps = effort.passes * graph.volume();
    const SymmetrySettings& settings = effort.settings;
    steps_left_ =
        steps + std::min<std::uint64_t>(settings.extra_line_search * steps, settings.most_extra_line_steps);
  }

  std::vector<Line> run() && {
    for (const std::uint32_t cell : base_.open_cells()) {
      const auto members = base_.members(cell);
      const std::uint32_t start = *std::min_element(members.begin(), members.end());
      const auto reached = [&](std::uint32_t vertex) { return orbits_.find(vertex) == orbits_.find(start); };
      if (std::all_of(members.begin(), members.end(), reached)) continue;
      if (exhausted()) break;
      Partition around = base_;
      around.individualize(start);
      charge(around);
      for (const auto& candidates : fragments(members, around)) {
        // If the matrix can be transposed, one fragment holds both lines through `start`.
        while (add_line(start, candidates) > 2) {
        }
      }
    }
    drop_transpositions();
    lines_.resize(std::min<std::size_t>(lines_.size(), effort_.settings.most_lines));
    return std::move(lines_);
  }

 private:
  /// A single swap that disturbs a longer line is no dimension of the matrix: it turns rows into columns.
  void drop_transpositions() {
    for (std::size_t i = lines_.size(); i-- > 0;) {
      if (lines_[i].size() > 1) continue;
      const auto disturbed = [&](const Line& line) {
        return line.size() > 1 && !commute(lines_[i], line, graph_.size());
      };
      if (std::any_of(lines_.begin(), lines_.end(), disturbed))
        lines_.erase(lines_.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

  [[nodiscard]] bool exhausted() const { return steps_left_ == 0 || failures_left_ == 0; }
  /// Counts the steps of one copy of the base, and of refining it.
  void charge(const Partition& refined) {
    throw_if_stopped(effort_.stop);
    steps_left_ -= std::min(steps_left_, refined.steps() - base_.steps() + graph_.size());
  }

  /// What has become of a cell, the smallest fragments first.
  static std::vector<std::vector<std::uint32_t>> fragments(std::span<const std::uint32_t> cell,
                                                           const Partition& refined) {
    std::vector<std::vector<std::uint32_t>> result;
    for (const std::uint32_t vertex : cell) {
      const auto members = refined.members(refined.cell(vertex));
      if (members.front() != vertex) continue;
      result.emplace_back(members.begin(), members.end());
      std::sort(result.back().begin(), result.back().end());
    }
    std::sort(result.begin(), result.end(), [](const auto& a, const auto& b) {
      return std::pair(a.size(), a[0]) < std::pair(b.size(), b[0]);
    });
    return result;
  }

  /// Grows a line from `start` through those of the candidates that earlier swaps do not reach. Returns
  /// the number of its rows.
  std::size_t add_line(std::uint32_t start, const std::vector<std::uint32_t>& candidates) {
    Line line;
    std::optional<RowReader> rows;
    std::uint32_t last = start;
    for (const std::uint32_t next : candidates) {
      if (exhausted()) break;
      if (orbits_.find(next) == orbits_.find(last)) continue;
      if (append_swap(line, next_swap(line, rows, last, next))) {
        last = next;
        failures_left_ += effort_.settings.failed_swaps_per_success;
      } else {
        --failures_left_;
        if (line.empty()) break;
      }
    }
    if (line.empty()) return 0;
    merge_orbits(orbits_, line.front());
    lines_.push_back(std::move(line));
    return lines_.back().size() + 1;
  }

  /// The first two swaps of a line are searched for. Later ones are read off one partition if that works.
  std::optional<Permutation> next_swap(const Line& line, std::optional<RowReader>& rows, std::uint32_t a,
                                       std::uint32_t b) {
    if (line.size() < 2) return find_swap(a, b);
    if (!rows) rows.emplace(base_, line.front());
    auto swap = read_swap(*rows, a, b);
    if (swap && swap->size() == line.front().size()) return swap;
    return find_swap(a, b);
  }

  /// Returns whether the swap has joined the line, for which it must move as many vertices as the others.
  bool append_swap(Line& line, std::optional<Permutation> swap) {
    if (!swap) return false;
    // A first swap that is larger than the second turns rows into columns. It goes, or its orbits would hide
    // the line.
    if (line.size() == 1 && swap->size() < line.front().size()) line.clear();
    if (!line.empty() && swap->size() != line.front().size()) return false;
    line.push_back(std::move(*swap));
    if (line.size() == 2) merge_orbits(orbits_, line.front());
    if (line.size() >= 2) merge_orbits(orbits_, line.back());
    return true;
  }

  std::optional<Permutation> read_swap(RowReader& rows, std::uint32_t a, std::uint32_t b) {
    charge(base_);
    auto swap = rows.swap_of(a, b);
    return swap && is_automorphism(graph_, *swap) ? swap : std::nullopt;
  }

  /// An involution that exchanges the two vertices, and moves as little else as a greedy choice allows.
  std::optional<Permutation> find_swap(std::uint32_t a, std::uint32_t b) {
    Partition left = base_;
    Partition right = base_;
    const auto match = [&](std::uint32_t from, std::uint32_t to) {
      if (left.cell(from) != right.cell(to)) return false;
      left.individualize(from);
      right.individualize(to);
      return left.cell_count() == right.cell_count();
    };
    bool possible = match(a, b) && match(b, a);
    for (std::uint32_t vertex = 0; possible && vertex < graph_.size(); ++vertex) {
      if (left.cell(vertex) == right.cell(vertex)) possible = match(vertex, vertex);
    }
    for (std::uint32_t vertex = 0; possible && vertex < graph_.size(); ++vertex) {
      if (left.alone(vertex)) continue;
      const std::uint32_t partner = right.vertices()[left.cell(vertex)];
      possible = match(vertex, partner) && match(partner, vertex);
    }
    charge(left);
    charge(right);
    if (!possible) return std::nullopt;

    Permutation swap;
    for (std::uint32_t vertex = 0; vertex < graph_.size(); ++vertex) {
      const std::uint32_t partner = right.vertices()[left.cell(vertex)];
      if (right.vertices()[left.cell(partner)] != vertex) return std::nullopt;
      if (partner != vertex) swap.push_back({vertex, partner});
    }
    if (!is_automorphism(graph_, swap)) return std::nullopt;
    return swap;
  }

  const Graph& graph_;
  const Partition& base_;
  const Effort& effort_;
  std::uint64_t steps_left_ = 0;
  std::uint32_t failures_left_;
  UnionFind orbits_;
  std::vector<Line> lines_;
};

}  // namespace

std::vector<Line> find_lines(const Graph& graph, const Partition& base, const Effort& effort) {
  return LineFinder(graph, base, effort).run();
}

bool commute(const Line& first, const Line& second, std::uint32_t points) {
  std::vector<std::uint32_t> a(points);
  std::iota(a.begin(), a.end(), 0U);
  std::vector<std::uint32_t> b = a;
  const auto holds_with = [](std::vector<std::uint32_t>& images, const Line& line, auto holds) {
    return std::all_of(line.begin(), line.end(), [&](const Permutation& swap) {
      for (const Move move : swap) images[move.from] = move.to;
      const bool result = holds(swap);
      for (const Move move : swap) images[move.from] = move.from;
      return result;
    });
  };
  return holds_with(a, first, [&](const Permutation&) {
    return holds_with(b, second, [&](const Permutation& swap) {
      return std::all_of(swap.begin(), swap.end(), [&](Move move) { return a[move.to] == b[a[move.from]]; });
    });
  });
}

std::vector<std::vector<std::uint32_t>> rows_of(const Line& line, UnionFind& others) {
  std::vector<std::vector<std::uint32_t>> rows(1);
  for (const Move move : line[0]) {
    const bool is_in_first_row = line.size() > 1 ? image(line[1], move.from) == move.from
                                                 : std::pair(others.find(move.from), move.from) <
                                                       std::pair(others.find(move.to), move.to);
    if (is_in_first_row) rows[0].push_back(move.from);
  }
  std::vector<std::uint32_t> all = rows[0];
  for (const Permutation& swap : line) {
    if (swap.size() != 2 * rows[0].size()) return {};
    std::vector<std::uint32_t> next = rows.back();
    for (std::uint32_t& point : next) point = image(swap, point);
    all.insert(all.end(), next.begin(), next.end());
    rows.push_back(std::move(next));
  }
  std::sort(all.begin(), all.end());
  if (std::adjacent_find(all.begin(), all.end()) != all.end()) return {};
  return rows;
}

}  // namespace mcssolve::group
