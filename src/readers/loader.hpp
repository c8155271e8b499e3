// From files and texts in any of the input formats to one ground system.
#pragma once

#include <filesystem>
#include <mcssolve/system.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/ground_system.hpp"

namespace mcssolve::readers {

struct Loaded {
  model::SystemData data;
  std::vector<std::string> warnings;
};

/// Its members are those of `SystemBuilder`. An addition that throws changes nothing; `finish` empties it.
class Loader {
 public:
  explicit Loader(const ReadOptions& options);
  Loader(Loader&& other) noexcept;
  Loader& operator=(Loader&& other) noexcept;
  ~Loader();

  void add_file(const std::filesystem::path& path);
  void add_text(std::string_view text);
  void add_context(std::string_view name, std::string_view rules, Logic logic);
  void add_supplied(std::string_view name, SuppliedContext context);
  Loaded finish();

 private:
  class State;

  std::unique_ptr<State> state_;
};

}  // namespace mcssolve::readers
