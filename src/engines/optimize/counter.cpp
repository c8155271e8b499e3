#include "engines/optimize/counter.hpp"

#include <algorithm>

namespace mcssolve::optimize {

Counter::Counter(std::span<const cdcl::Lit> inputs) : leaves_(size32(inputs)) {
  for (const cdcl::Lit input : inputs) nodes_.push_back({1, {input}});
  for (std::size_t left = 0; left + 1 < nodes_.size(); left += 2)
    nodes_.push_back({nodes_[left].inputs + nodes_[left + 1].inputs});
}

cdcl::Lit Counter::at_least(std::uint32_t count, cdcl::Solver& solver) {
  for (std::size_t parent = leaves_, child = 0; parent < nodes_.size(); ++parent, child += 2) {
    const std::vector<cdcl::Lit>& left = nodes_[child].outputs;
    const std::vector<cdcl::Lit>& right = nodes_[child + 1].outputs;
    std::vector<cdcl::Lit>& outputs = nodes_[parent].outputs;
    while (outputs.size() < std::min(count, nodes_[parent].inputs)) {
      outputs.push_back(solver.add_variable());
      for (std::size_t a = 0; a <= std::min(left.size(), outputs.size()); ++a) {
        const std::size_t b = outputs.size() - a;
        if (b > right.size()) continue;
        solver.add_clause({a == 0 ? cdcl::false_lit : ~left[a - 1], b == 0 ? cdcl::false_lit : ~right[b - 1],
                           outputs.back()});
      }
    }
  }
  return nodes_.back().outputs[count - 1];
}

}  // namespace mcssolve::optimize
