// From files and texts in any of the input formats to one ground system.
#pragma once

#include <mcssolve/system.hpp>

#include <filesystem>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "language/readers/input.hpp"
#include "language/readers/reading.hpp"
#include "language/readers/row_facts.hpp"

namespace mcssolve::readers {

struct Loaded : Grounding {
  std::unique_ptr<Input> input;
};

/// Its members are those of `SystemBuilder`. An addition that throws changes nothing; `finish` empties it.
class InputLoader {
 public:
  explicit InputLoader(ReadOptions options);

  void add_file(const std::filesystem::path& path);
  void add_text(std::string_view text);
  void add_context(std::string_view name, std::string_view rules, Logic logic);
  void add_supplied(std::string_view name, SuppliedContext context);
  void add_facts(std::string_view context, std::string_view predicate, std::span<const FactRow> rows);
  /// Tests shrink the thresholds.
  Loaded finish(const GroundSettings& settings = GroundSettings());

 private:
  model::Symbol context_name(std::string_view name);

  ReadOptions options_;
  std::unique_ptr<Parsed> parsed_;
  std::unique_ptr<Reading> reading_;
  std::vector<RowFacts> facts_;  // added last, so that whatever else declares their contexts comes first
};

}  // namespace mcssolve::readers
