// The key of a component: all that its count depends on, and as little else as is cheap to leave out.
//
// It has the nodes, what each sum still misses, and the values that opaque constraints have seen. The atoms
// that are still unfounded are among the nodes (after Kabir, Chakraborty and Meel's sharpASP). But a true
// atom whose rules are all decided only passes foundation on. Such *inner* atoms are left out, and the key
// says which of the others reach each other through them. So all ways to connect the same border are one
// component.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "cdcl/propagation/trail.hpp"
#include "engines/count/residual.hpp"
#include "engines/count/splitter.hpp"

namespace mcssolve::count {

class KeyWriter {
 public:
  /// All three must outlive this.
  KeyWriter(const Network& network, const Residual& residual, const cdcl::Trail& trail);

  /// Appends the packed nodes of the component, and its key, which may start with those. Returns where the
  /// key starts. The component loses its inner atoms and its links.
  std::size_t write(Component& component, std::vector<Word>& out);

  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  bool contract(Component& component);
  void place(Node atom, Component& component);
  void find_reached(std::uint32_t start);
  void write_states(const Component& component, BitWriter& bits);
  void write_reachability(BitWriter& bits);

  const Network& network_;
  const Residual& residual_;
  const cdcl::Trail& trail_;
  std::vector<Node> border_;          // the atoms at the ends of links that are not inner, sorted
  std::vector<std::uint32_t> place_;  // by node: where it is in the border
  std::vector<std::uint64_t> visit_;  // by node: the last walk that met it
  std::uint64_t walk_ = 0;
  std::vector<Node> waiting_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> reaches_;  // pairs of places
  std::vector<std::uint32_t> number_;                             // by place
  std::vector<Word> matrix_;
  std::uint64_t steps_ = 0;
};

}  // namespace mcssolve::count
