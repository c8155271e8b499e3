// Who shares a constraint with whom. A long clause or a sum has few states, so it is one more vertex and not
// a clique.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "engines/count/task.hpp"

namespace mcssolve::count {

using Vertex = std::uint32_t;

struct PrimalGraph {
  struct Traits {
    /// The logarithm of the number of its states.
    float bits = 1;
    /// It has to do with projected variables alone, so branching comes to it before all that does not.
    bool projected = true;
    /// It keeps its neighbours in one component even once branching has passed it. So does a sum, and an
    /// atom that is true but not founded yet.
    bool sticky = false;
    /// It is an atom of a loop that a rule derives from outside.
    bool is_source = false;
  };

  std::uint32_t variables = 0;  ///< the first vertices
  Lists<Vertex> neighbours;     ///< without repetitions
  std::vector<Traits> traits;

  [[nodiscard]] std::uint32_t size() const { return size32(traits); }
};

PrimalGraph make_graph(const Task& task, const std::stop_token& stop);

}  // namespace mcssolve::count
