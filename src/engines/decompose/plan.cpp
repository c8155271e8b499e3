#include "engines/decompose/plan.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/stop.hpp"
#include "base/union_find.hpp"

namespace mcssolve::decompose {
namespace {

using cdcl::Var;

constexpr std::uint64_t bytes_per_row = 48;  // a flag, and a small number on the heap

/// Plays through the elimination on the scopes of the tables alone.
class Planner {
 public:
  Planner(std::vector<Part> parts, std::uint32_t variables, const std::vector<bool>& projected,
          std::uint64_t memory, const Settings& settings)
      : settings_(settings),
        projected_(projected),
        memory_(memory),
        memory_left_(memory),
        tables_of_(variables),
        states_(variables),
        queues_(settings.widest_table + 1) {
    plan_.parts = std::move(parts);
    states_[0].gone = true;
    for (const Part& part : plan_.parts) {
      // Each row of a part also holds one extension.
      const std::uint32_t digits = part.listed_size - part.boundary_size;
      add_table(part.boundary(), digits);
      tables_.back().too_wide =
          part.boundary_size > settings.widest_table || !afford(part.boundary_size, digits);
      for (const Var var : std::span(part.variables).subspan(part.boundary_size))
        states_[index(var)].gone = true;
    }
  }

  void eliminate(const std::stop_token& stop) {
    for (std::uint32_t var = size32(states_); var-- > 0;) enqueue(Var{var}, 0);
    for (std::uint32_t degree = 0; degree < queues_.size();) {
      throw_if_stopped(stop);
      if (queues_[degree].empty()) {
        ++degree;
        continue;
      }
      const Var var = queues_[degree].back();
      queues_[degree].pop_back();
      if (states_[index(var)].queued_at != degree) continue;
      states_[index(var)].queued_at = no_index;
      if (!find_neighbours(var)) continue;
      if (neighbours_.size() > degree) {
        enqueue(var, size32(neighbours_));
      } else if (add_bucket(var)) {
        degree = 0;
      }
    }
  }

  /// Whether the variable has been eliminated, or lies inside a part.
  [[nodiscard]] bool gone(Var var) const { return states_[index(var)].gone; }

  Plan finish() &&;

 private:
  struct Table {
    std::uint64_t digits = 0;  // a bound on the binary digits of its counts
    bool consumed = false;
    bool too_wide = false;
  };
  struct State {
    std::uint32_t queued_at = no_index;
    bool gone = false;
  };

  bool afford(std::size_t width, std::uint64_t extra_bytes) {
    const std::uint64_t bytes = (bytes_per_row + extra_bytes) << width;
    if (bytes > memory_left_) return false;
    memory_left_ -= bytes;
    return true;
  }

  void add_table(std::span<const Var> scope, std::uint64_t digits) {
    for (const Var var : scope) tables_of_[index(var)].push_back(size32(tables_));
    tables_.push_back({digits});
  }

  /// `degree` is a lower bound; the true one is worked out when the variable's turn comes.
  void enqueue(Var var, std::uint32_t degree) {
    if (tables_of_[index(var)].size() > settings_.hub_tables) degree = settings_.widest_table;
    State& state = states_[index(var)];
    if (state.gone || degree >= state.queued_at) return;
    state.queued_at = degree;
    queues_[degree].push_back(var);
  }

  /// Returns false if the variable cannot be eliminated now.
  bool find_neighbours(Var var) {
    neighbours_.clear();
    std::vector<std::uint32_t>& tables = tables_of_[index(var)];
    for (std::size_t i = 0; i < tables.size();) {
      if (tables_[tables[i]].consumed) {
        tables[i] = tables.back();
        tables.pop_back();
        continue;
      }
      if (tables_[tables[i]].too_wide) return false;
      for (const Var other : plan_.scope(tables[i++])) {
        if (other == var || std::find(neighbours_.begin(), neighbours_.end(), other) != neighbours_.end())
          continue;
        if (neighbours_.size() == settings_.widest_table ||
            (projected_[index(var)] && !projected_[index(other)]))
          return false;
        neighbours_.push_back(other);
      }
    }
    return true;
  }

  bool add_bucket(Var var) {
    std::uint64_t digits = 1;
    for (const std::uint32_t table : tables_of_[index(var)]) digits += tables_[table].digits;
    // Long counts are freed when their table is consumed, so only a few tables of them exist at a time.
    if ((digits << neighbours_.size()) > memory_ || !afford(neighbours_.size() + 1, 0)) return false;
    std::sort(neighbours_.begin(), neighbours_.end());
    const Bucket& bucket =
        plan_.buckets.emplace_back(Bucket{var, neighbours_, std::move(tables_of_[index(var)])});
    for (const std::uint32_t table : bucket.inputs) tables_[table].consumed = true;
    states_[index(var)].gone = true;
    add_table(bucket.scope, projected_[index(var)] ? digits : 0);
    for (const Var other : bucket.scope) enqueue(other, size32(bucket.scope) - 1);
    return true;
  }

  const Settings& settings_;
  const std::vector<bool>& projected_;
  std::uint64_t memory_;
  std::uint64_t memory_left_;
  Plan plan_;
  std::vector<Table> tables_;
  std::vector<std::vector<std::uint32_t>> tables_of_;  // by variable
  std::vector<State> states_;
  std::vector<std::vector<Var>> queues_;  // by degree
  std::vector<Var> neighbours_;
};

/// Gathers what could not be eliminated into pieces.
Plan Planner::finish() && {
  UnionFind connected(size32(states_));
  const auto left_over = [&](std::uint32_t table) {
    return !tables_[table].consumed && !plan_.scope(table).empty();
  };
  for (std::uint32_t table = 0; table < tables_.size(); ++table) {
    if (!left_over(table)) continue;
    for (const Var var : plan_.scope(table)) connected.unite(index(var), index(plan_.scope(table)[0]));
  }
  std::vector<Part> pieces;
  std::vector<std::uint32_t> piece_of(states_.size(), no_index);
  for (std::uint32_t var = 0; var < states_.size(); ++var) {
    if (states_[var].gone) continue;
    if (connected.find(var) == var) pieces.emplace_back();
    piece_of[var] = connected.find(var) == var ? size32(pieces) - 1 : piece_of[connected.find(var)];
    pieces[piece_of[var]].variables.push_back(Var{var});
  }
  for (std::uint32_t table = 0; table < tables_.size(); ++table) {
    if (!left_over(table)) continue;
    Part& piece = pieces[piece_of[index(plan_.scope(table)[0])]];
    // A table pays only if it hides something.
    if (plan_.is_bucket(table) || (!tables_[table].too_wide && plan_.parts[table].inner_size() > 0)) {
      piece.inputs.push_back(table);
      continue;
    }
    const Part part = std::exchange(plan_.parts[table], {});
    piece.variables.insert(piece.variables.end(), part.variables.begin(), part.variables.end());
    piece.constraints.insert(piece.constraints.end(), part.constraints.begin(), part.constraints.end());
  }
  const std::vector<bool> nothing_shared(states_.size());
  for (Part& piece : pieces) arrange(piece, nothing_shared, projected_, settings_);
  plan_.pieces = std::move(pieces);
  return std::move(plan_);
}

/// Makes each constraint of the part a part of its own.
void split_into_constraints(const Part& part, const ConstraintList& constraints, std::vector<bool>& seen,
                            std::vector<bool>& shared) {
  for (const std::uint32_t constraint : part.constraints) {
    for (const Var var : constraints.variables(constraint)) {
      if (seen[index(var)]) shared[index(var)] = true;
      seen[index(var)] = true;
    }
  }
}

}  // namespace

Plan make_plan(const ConstraintList& constraints, const std::vector<bool>& projected, std::uint64_t memory,
               const std::stop_token& stop) {
  const std::uint32_t variables = constraints.variable_count();
  const auto planned = [&](std::vector<Part> parts) {
    Planner planner(std::move(parts), variables, projected, memory, constraints.settings());
    planner.eliminate(stop);
    return planner;
  };
  const std::vector<bool> interface = shared_variables(constraints);
  std::vector<Part> parts = split(constraints, interface, projected);
  std::vector<Part> large;
  std::copy_if(parts.begin(), parts.end(), std::back_inserter(large),
               [](const Part& part) { return part.large; });
  if (large.empty()) return planned(std::move(parts)).finish();

  // A large part may have too many solutions to list, and yet be narrow. So elimination tries its hand at the
  // single constraints first. A part that it cannot finish off goes to the solver whole.
  const auto with_large_split = [&] {
    std::vector<bool> shared = interface;
    std::vector<bool> seen(variables);
    for (const Part& part : large) split_into_constraints(part, constraints, seen, shared);
    return planned(split(constraints, shared, projected));
  };
  Planner trial = with_large_split();
  const auto unfinished = [&](const Part& part) {
    return !std::all_of(part.variables.begin() + part.boundary_size, part.variables.end(),
                        [&](Var var) { return trial.gone(var); });
  };
  if (std::none_of(large.begin(), large.end(), unfinished)) return std::move(trial).finish();
  std::erase_if(large, unfinished);
  return with_large_split().finish();
}

}  // namespace mcssolve::decompose
