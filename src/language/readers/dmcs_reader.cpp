#include "language/readers/dmcs_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <string>
#include <system_error>

#include "base/stop.hpp"
#include "language/readers/text_reader.hpp"

namespace mcssolve::readers {
namespace {

namespace fs = std::filesystem;

/// By what precedes the numbers in the names of their files.
std::map<std::string, DmcsSystem> list_instances(const fs::path& folder, const std::stop_token& stop) {
  std::map<std::string, DmcsSystem> instances;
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
    DmcsContext& files = instances[stem.substr(0, digits)][number];
    fs::path& slot = rules ? files.rules : files.bridge_rules;
    if (!slot.empty())
      source::fail_file(path.string(), fmt::format("'{}' has the same number", slot.string()));
    slot = path;
  }
  if (error) source::fail_file(folder.string(), fmt::format("cannot list the folder: {}", error.message()));
  return instances;
}

std::optional<DmcsSystem> named_instance(std::map<std::string, DmcsSystem>& instances,
                                         const std::string& name) {
  for (const std::string& prefix : {name + "-", name}) {
    if (const auto named = instances.find(prefix); named != instances.end()) return std::move(named->second);
  }
  return std::nullopt;
}

DmcsSystem only_instance(std::map<std::string, DmcsSystem>& instances, const fs::path& folder) {
  if (instances.empty()) {
    source::fail_file(folder.string(),
                      "this folder has no files NAME-K.lp and NAME-K.br, as DMCS writes them");
  }
  if (instances.size() > 1) {
    const std::string& first = instances.begin()->first;
    source::fail_file(folder.string(),
                      fmt::format("this folder holds several systems, such as '{}K.lp' and '{}K.lp'; name "
                                  "the .top or .opt file of one, or how its files start, as in '{}'",
                                  first, instances.rbegin()->first, (folder / first).string()));
  }
  return std::move(instances.begin()->second);
}

}  // namespace

std::optional<DmcsSystem> find_dmcs(const fs::path& path, const std::stop_token& stop) {
  if (path == "-") return std::nullopt;
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) {
    auto instances = list_instances(path, stop);
    return only_instance(instances, path);
  }
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  if (fs::exists(status) && (path.extension() == ".top" || path.extension() == ".opt")) {
    auto instances = list_instances(folder, stop);
    auto named = named_instance(instances, path.stem().string());
    return named ? std::move(*named) : only_instance(instances, folder);
  }
  if (status.type() != fs::file_type::not_found || path.has_extension() || !fs::is_directory(folder, error))
    return std::nullopt;
  auto instances = list_instances(folder, stop);
  auto named = named_instance(instances, path.filename().string());
  // Numbered programs without any bridge rules are more likely the instances of one encoding.
  const auto has_bridge_rules = [](const auto& context) { return !context.second.bridge_rules.empty(); };
  return named && std::any_of(named->begin(), named->end(), has_bridge_rules) ? named : std::nullopt;
}

void read_dmcs(Reading& reading, const DmcsSystem& system) {
  const auto read = [&](std::uint32_t file, model::ContextId context, bool bridge_rules) {
    read_text(reading, {file,
                        {context},
                        bridge_rules,
                        syntax::guess_dialect(reading.sources, file, bridge_rules, reading.stop)});
  };
  for (const auto& [number, files] : system) {
    if (files.rules.empty()) source::fail_file(files.bridge_rules.string(), "its context has no .lp file");
    const std::uint32_t rules = reading.files.open(files.rules);
    const model::ContextId context =
        reading.program.contexts.declare(reading.symbols.number(number), {{rules, 0}});
    read(rules, context, false);
    if (!files.bridge_rules.empty()) read(reading.files.open(files.bridge_rules), context, true);
  }
}

}  // namespace mcssolve::readers
