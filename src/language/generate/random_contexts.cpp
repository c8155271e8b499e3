#include <fmt/format.h>

#include <algorithm>
#include <mcssolve/errors.hpp>
#include <numeric>
#include <ostream>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "base/stop.hpp"
#include "language/generate/families.hpp"
#include "language/generate/topologies.hpp"

namespace mcssolve::families {
namespace {

class RandomContexts {
 public:
  explicit RandomContexts(const GenerateOptions& options) : options_(options), random_(options.seed) {}

  std::string text(std::uint32_t context) {
    text_ = fmt::format("#context {}.\n", context + 1);
    // Each atom holds unless a neighbour does. Where two point at each other, there is a choice.
    for (std::uint32_t atom = 0; atom < options_.atoms; ++atom) {
      const std::uint32_t other = atom % 2 == 1 && random_.coin() ? atom - 1 : atom + 1;
      if (other < options_.atoms) text_ += name(atom) + " :- not " + name(other) + ".\n";
    }
    add_bridge_rules(sources(options_.family, options_.size, context));
    return text_;
  }

 private:
  struct Import {
    std::uint32_t context;
    std::uint32_t atom;
  };

  [[nodiscard]] std::string name(std::uint32_t atom) const {
    return options_.atoms <= 26 ? std::string(1, static_cast<char>('a' + atom))
                                : fmt::format("p({})", atom + 1);
  }

  /// Drawn from a generator of the context's own, so that all its readers agree and nothing is stored.
  void add_exports(std::uint32_t context, std::vector<Import>& pool) const {
    // The last atom may head no rule, and reading such an atom draws a warning.
    std::vector<std::uint32_t> atoms(std::max(options_.atoms - 1, options_.exported));
    std::iota(atoms.begin(), atoms.end(), 0U);
    Random(mix(options_.seed, context)).shuffle(atoms);
    for (std::uint32_t i = 0; i < options_.exported; ++i) pool.push_back({context, atoms[i]});
  }

  /// Draws rules until they read every source, so that the topology is the one that was asked for.
  void add_bridge_rules(const std::vector<std::uint32_t>& sources) {
    std::vector<Import> pool;
    for (const std::uint32_t source : sources) add_exports(source, pool);
    const std::size_t start = text_.size();
    for (std::vector<std::uint32_t> unread = sources; !unread.empty();) {
      text_.resize(start);
      unread = sources;
      for (std::uint32_t rule = 0; rule < options_.bridge_rules; ++rule) {
        if (random_.coin()) continue;
        text_ += name(random_.below(options_.atoms));
        const std::uint32_t literals = std::min(size32(pool), 1 + random_.below(2));
        for (std::uint32_t i = 0; i < literals; ++i) {
          std::swap(pool[i], pool[i + random_.below(size32(pool) - i)]);
          text_ += i == 0 ? " :- " : ", ";
          text_ +=
              fmt::format("{}({}:{})", random_.coin() ? "not " : "", pool[i].context + 1, name(pool[i].atom));
          std::erase(unread, pool[i].context);
        }
        text_ += ".\n";
      }
    }
  }

  const GenerateOptions& options_;
  Random random_;
  std::string text_;
};

void check_options(const GenerateOptions& options) {
  constexpr std::uint32_t most = 1'000'000;
  if (options.atoms < 1 || options.atoms > most)
    throw UsageError(fmt::format("a context needs 1 to {} atoms", most));
  if (options.exported < 1 || options.exported > options.atoms) {
    throw UsageError(fmt::format("a context of {0} atoms can export 1 to {0} of them, not {1}", options.atoms,
                                 options.exported));
  }
  const std::uint32_t least = options.family == Family::house && options.size > 5 ? 2 : 1;
  if (options.bridge_rules < least || options.bridge_rules > most) {
    throw UsageError(
        fmt::format("a context needs {} to {} bridge rules to read all its neighbours", least, most));
  }
}

}  // namespace

void write_random_contexts(std::ostream& out, const GenerateOptions& options) {
  check_options(options);
  RandomContexts contexts(options);
  for (std::uint32_t context = 0; context < options.size && out; ++context) {
    throw_if_stopped(options.stop);
    out << contexts.text(context);
  }
}

}  // namespace mcssolve::families
