#include "formats/dmcs_reader.hpp"

#include <fmt/core.h>

#include <charconv>
#include <map>
#include <string>

#include "base/stop.hpp"
#include "formats/text_reader.hpp"

namespace mcssolve::formats {
namespace {

namespace fs = std::filesystem;

struct ContextFiles {
  fs::path rules;
  fs::path bridge_rules;
};

/// By the number of the context.
using Instance = std::map<std::int32_t, ContextFiles>;

/// By what precedes the numbers in the names of their files.
std::map<std::string, Instance> list_instances(const fs::path& folder, const std::stop_token& stop) {
  std::map<std::string, Instance> instances;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    throw_if_stopped(stop);
    const fs::path& path = entry->path();
    const bool rules = path.native().ends_with(".lp");
    if (!rules && !path.native().ends_with(".br")) continue;
    const std::string stem = path.stem().string();
    const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
    std::int32_t number = 0;
    // Hidden files are the litter of editors and archivers.
    if (stem.starts_with('.') ||
        std::from_chars(stem.data() + digits, stem.data() + stem.size(), number).ec != std::errc()) {
      continue;
    }
    ContextFiles& files = instances[stem.substr(0, digits)][number];
    fs::path& slot = rules ? files.rules : files.bridge_rules;
    if (!slot.empty())
      ground::fail_file(path.string(), fmt::format("'{}' has the same number", slot.string()));
    slot = path;
  }
  if (error) ground::fail_file(folder.string(), fmt::format("cannot list the folder: {}", error.message()));
  return instances;
}

Instance find_instance(const fs::path& path, const std::stop_token& stop) {
  std::error_code error;
  const bool is_folder = fs::is_directory(path, error);
  if (error) ground::fail_file(path.string(), fmt::format("cannot read it: {}", error.message()));
  const fs::path folder = is_folder ? path : path.has_parent_path() ? path.parent_path() : ".";
  auto instances = list_instances(folder, stop);
  if (const auto named = instances.find(path.stem().string() + "-"); !is_folder && named != instances.end()) {
    return std::move(named->second);
  }
  if (instances.empty()) {
    ground::fail_file(folder.string(),
                      "this folder has no files NAME-K.lp and NAME-K.br, as DMCS writes them");
  }
  if (instances.size() > 1) {
    ground::fail_file(
        folder.string(),
        fmt::format("this folder holds several systems, such as '{}K.lp' and '{}K.lp'; name the "
                    ".top or .opt file of one",
                    instances.begin()->first, instances.rbegin()->first));
  }
  return std::move(instances.begin()->second);
}

}  // namespace

bool is_dmcs(const fs::path& path) {
  std::error_code error;
  return path.extension() == ".top" || path.extension() == ".opt" ||
         (path != "-" && fs::is_directory(path, error));
}

void read_dmcs(Reading& reading, const fs::path& path) {
  for (const auto& [number, files] : find_instance(path, reading.options.stop)) {
    if (files.rules.empty()) ground::fail_file(files.bridge_rules.string(), "its context has no .lp file");
    const std::uint32_t rules = reading.files.open(files.rules);
    const model::ContextId context =
        reading.draft.contexts().declare(reading.symbols.number(number), model::LogicKind::asp, {rules, 0});
    read_text(reading, {rules, context});
    if (!files.bridge_rules.empty())
      read_text(reading, {reading.files.open(files.bridge_rules), context, true});
  }
}

}  // namespace mcssolve::formats
