#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <set>
#include <tuple>

#include "base/random.hpp"
#include "support/definitions.hpp"
#include "symmetry/group/automorphisms.hpp"
#include "symmetry/group/least_image.hpp"

namespace mcssolve::group {
namespace {

constexpr std::uint64_t ample = 1'000'000;
const SymmetrySettings usual(0);

Group group_of(const Graph& graph, std::uint64_t passes = ample, const SymmetrySettings& settings = usual) {
  return automorphisms(graph, {passes, settings, {}});
}

/// One colour, with the vertices numbered at random.
Graph graph_where(std::uint32_t size, const std::function<bool(std::uint32_t, std::uint32_t)>& adjacent) {
  std::vector<std::uint32_t> name(size);
  std::iota(name.begin(), name.end(), 0U);
  Random(size).shuffle(name);
  std::vector<Vertex> vertices(size);
  std::vector<Edge> edges;
  for (std::uint32_t a = 0; a < size; ++a) {
    vertices[name[a]].point = a;
    for (std::uint32_t b = 0; b < a; ++b) {
      if (adjacent(a, b)) edges.push_back({name[a], name[b], undirected(0)});
    }
  }
  return make_graph(vertices, edges);
}

Graph rooks(std::uint32_t rows, std::uint32_t columns) {
  return graph_where(rows * columns, [=](std::uint32_t a, std::uint32_t b) {
    return a / columns == b / columns || a % columns == b % columns;
  });
}

std::vector<small::Permutation> dense(const std::vector<Permutation>& generators, const Group& group,
                                      std::size_t degree) {
  std::vector<small::Permutation> result;
  for (const Permutation& generator : generators) {
    small::Permutation& images = result.emplace_back(degree);
    std::iota(images.begin(), images.end(), 0);
    for (const Move move : generator)
      images[group.sequence[move.from]] = static_cast<int>(group.sequence[move.to]);
  }
  return result;
}

void expect_irredundant_generators(const Group& group, const small::Group& wanted, std::size_t degree) {
  const auto generators = dense(irredundant_generators(group, usual, {}).generators, group, degree);
  EXPECT_EQ(small::generated(generators, degree), wanted);
  for (std::size_t i = 0; i < generators.size(); ++i) {
    auto rest = generators;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    EXPECT_LT(small::generated(rest, degree).size(), wanted.size());
  }
}

TEST(Automorphisms, AreThoseOfTheDefinition) {
  constexpr std::uint32_t size = 6;
  int exact = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<std::uint32_t> planted(size);
    std::iota(planted.begin(), planted.end(), 0U);
    random.shuffle(planted);
    std::set<std::tuple<std::uint32_t, std::uint32_t, Label>> arcs;
    std::vector<Edge> edges;
    for (std::uint32_t count = random.below(5); count > 0; --count) {
      const Label label = random.coin() ? undirected(random.below(2)) : directed(2 + random.below(2));
      std::uint32_t a = random.below(size);
      for (std::uint32_t b = (a + 1 + random.below(size - 1)) % size; arcs.emplace(a, b, label).second;
           a = planted[a], b = planted[b]) {
        arcs.emplace(b, a, reversed(label));
        edges.push_back({a, b, label});
      }
    }
    std::vector<Vertex> vertices(size);
    for (std::uint32_t vertex = 0; vertex < size; ++vertex)
      vertices[vertex] = {random.below(12) == 0 ? 1U : 0U, vertex};

    small::Group wanted;
    std::vector<std::uint32_t> pi(size);
    std::iota(pi.begin(), pi.end(), 0U);
    do {
      const auto keeps_arc = [&](const Edge& edge) {
        return arcs.contains({pi[edge.from], pi[edge.to], edge.label});
      };
      const auto keeps_colour = [&](const Vertex& vertex) {
        return vertices[pi[vertex.point]].colour == vertex.colour;
      };
      if (std::all_of(edges.begin(), edges.end(), keeps_arc) &&
          std::all_of(vertices.begin(), vertices.end(), keeps_colour)) {
        wanted.emplace(pi.begin(), pi.end());
      }
    } while (std::next_permutation(pi.begin(), pi.end()));

    for (const Group& group : {group_of(make_graph(vertices, edges)),
                               group_of(make_graph(vertices, edges), ample, SymmetrySettings(seed))}) {
      if (!group.exact) continue;
      ASSERT_EQ(order(group), wanted.size());
      expect_irredundant_generators(group, wanted, size);
      ++exact;
    }
  }
  EXPECT_GT(exact, 760);
}

TEST(Automorphisms, HaveTheKnownOrders) {
  const auto order_of = [](const Graph& graph) { return order(group_of(graph)).get_str(); };
  const std::vector<std::uint32_t> pairs{3, 5, 6, 9, 10, 12, 17, 18, 20, 24};
  EXPECT_EQ(order_of(graph_where(10, [&](auto a, auto b) { return (pairs[a] & pairs[b]) == 0; })),
            "120");  // Petersen
  EXPECT_EQ(order_of(graph_where(64, [](auto a, auto b) { return std::has_single_bit(a ^ b); })), "46080");
  EXPECT_EQ(order_of(graph_where(31, [](auto a, auto b) { return (a - 1) / 2 == b; })), "32768");
  EXPECT_EQ(order_of(rooks(4, 4)), "1152");
  // Three 4-cycles and two 6-cycles, which refinement cannot tell apart: 8^3 3! 12^2 2!.
  const auto on_cycle = [](std::uint32_t a, std::uint32_t b) {
    const std::uint32_t length = b < 12 ? 4 : 6;
    return a / length == b / length && (a - b == 1 || a - b == length - 1);
  };
  EXPECT_EQ(order_of(graph_where(24, on_cycle)), "884736");
  // The Shrikhande graph and the 4 by 4 rook's graph have the same parameters, and must not be taken as
  // equal.
  const auto shrikhande_and_rooks = [](std::uint32_t a, std::uint32_t b) {
    const std::uint32_t x = (a / 4 + 4 - b / 4) % 4;
    const std::uint32_t y = (a + 4 - b % 4) % 4;
    return a / 16 == b / 16 && (a < 16 ? (x | y) % 2 == 1 && (x == 0 || y == 0 || x == y) : x == 0 || y == 0);
  };
  EXPECT_EQ(order_of(graph_where(32, shrikhande_and_rooks)), std::to_string(192 * 1152));
}

TEST(Automorphisms, ShowTheRowsAndColumnsOfAShuffledMatrix) {
  const Group group = group_of(rooks(7, 5));
  EXPECT_EQ(order(group), 5040 * 120);
  std::set<std::pair<std::size_t, std::size_t>> shapes;
  for (const Matrix& matrix : matrices(group)) shapes.emplace(matrix.size(), matrix[0].size());
  EXPECT_EQ(shapes, (std::set<std::pair<std::size_t, std::size_t>>{{5, 7}, {7, 5}}));
  EXPECT_EQ(irredundant_generators(group, usual, {}).generators.size(), 6U + 4U);
}

TEST(Automorphisms, PastTheBudgetAreASubgroupThatSaysSo) {
  const Graph cube = graph_where(16, [](auto a, auto b) { return std::has_single_bit(a ^ b); });
  const Group whole = group_of(cube);
  const small::Group all =
      small::generated(dense(irredundant_generators(whole, usual, {}).generators, whole, 16), 16);
  ASSERT_EQ(all.size(), 384U);
  expect_irredundant_generators(whole, all, 16);
  for (std::uint64_t passes = 1; passes < 12; ++passes) {
    const Group part = group_of(cube, passes);
    const small::Group found =
        small::generated(dense(irredundant_generators(part, usual, {}).generators, part, 16), 16);
    EXPECT_EQ(order(part), found.size());
    EXPECT_TRUE(std::includes(all.begin(), all.end(), found.begin(), found.end()));
    EXPECT_TRUE(!part.exact || found == all);
  }
  EXPECT_FALSE(group_of(cube, 1).exact);
}

TEST(LeastImage, FindsASmallerImageExactlyIfThereIsOne) {
  constexpr std::uint32_t degree = 6;
  Group plain;
  plain.sequence = {0, 1, 2, 3, 4, 5};
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    std::vector<Permutation> generators;
    while (generators.size() < 1 + seed % 2) {
      std::vector<std::uint32_t> images = plain.sequence;
      for (std::uint32_t swaps = 1 + random.below(3); swaps > 0; --swaps)
        std::swap(images[random.below(degree)], images[random.below(degree)]);
      Permutation generator;
      for (std::uint32_t point = 0; point < degree; ++point) {
        if (images[point] != point) generator.push_back({point, images[point]});
      }
      if (!generator.empty()) generators.push_back(generator);
    }
    const small::Group elements = small::generated(dense(generators, plain, degree), degree);
    const LeastImage search(degree, generators, elements.size(), SymmetrySettings(seed), {});
    for (std::uint32_t set = 0; set < 1U << degree; ++set) {
      Bits values(degree, 0);
      for (std::uint32_t point = 0; point < degree; ++point)
        values[point] = static_cast<char>(set >> point & 1U);
      const auto lowers = [&](const small::Permutation& pi) {
        const auto differs = std::find_if(pi.begin(), pi.end(), [&](const int& to) {
          return values[static_cast<std::size_t>(to)] != values[static_cast<std::size_t>(&to - pi.data())];
        });
        return differs != pi.end() && values[static_cast<std::size_t>(*differs)] == 0;
      };
      const auto smaller = search.smaller(values, {});
      ASSERT_EQ(smaller.has_value(), std::any_of(elements.begin(), elements.end(), lowers))
          << "seed " << seed;
      if (!smaller) continue;
      const small::Permutation found(smaller->begin(), smaller->end());
      ASSERT_TRUE(elements.contains(found) && lowers(found)) << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace mcssolve::group
