// Loads input for tests, and shows the result as text that is easy to compare.
#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <mcssolve/errors.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "language/readers/loader.hpp"

namespace mcssolve::readers {

using Lines = std::vector<std::string>;
/// Applied to the name of each atom before anything is sorted.
using Rename = std::function<std::string(const std::string&)>;

inline Loaded load(std::string_view text, const ReadOptions& options = {}) {
  InputLoader loader(options);
  loader.add_text(text);
  return loader.finish();
}

/// The grounding in which no fact crosses a bridge rule.
inline Loaded load_for_diagnosis(std::string_view text) {
  Loaded loaded = load(text);
  ground::Request request = loaded.input->request();
  request.detail = ground::Detail::diagnosis;
  loaded.data = loaded.input->ground_again(request, {}).data;
  return loaded;
}

inline Loaded load_file(const std::filesystem::path& path) {
  InputLoader loader({});
  loader.add_file(path);
  return loader.finish();
}

/// Sorts the parts, and puts the separator between them.
inline std::string joined(Lines parts, std::string_view separator) {
  std::sort(parts.begin(), parts.end());
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

/// An atom without a name is `_`. Only a bridge rule names contexts.
inline std::string rule_text(const model::SystemData& data, const model::Rule& rule, const Rename& rename) {
  const auto atom_text = [&](model::Atom atom) {
    const model::AtomInfo& info = data.atoms[index(atom)];
    std::string name = info.name == model::no_symbol ? "_" : data.symbols->text(info.name);
    if (rename) name = rename(name);
    return rule.kind == model::RuleKind::bridge ? data.context_names[index(info.context)] + ":" + name : name;
  };
  Lines head;
  Lines body;
  for (const model::Atom atom : rule.head) head.push_back(atom_text(atom));
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    body.push_back((rule.body[i].negated() ? "not " : "") + atom_text(rule.body[i].atom()));
    if (rule.weighted()) body.back() += "=" + std::to_string(rule.weights[i]);
  }
  std::string text = rule.kind == model::RuleKind::choice ? "{" + joined(head, ";") + "}" : joined(head, "|");
  if (rule.weighted()) return text + ":-" + std::to_string(rule.bound) + "[" + joined(body, ",") + "]";
  return text + (body.empty() && !text.empty() ? "" : ":-") + joined(body, ",");
}

/// The rules as a sorted set, each ended by a dot.
inline std::string rules(const Loaded& loaded, const Rename& rename = {}) {
  Lines lines;
  for (std::uint32_t id = 0; id < loaded.data.rules.size(); ++id) {
    lines.push_back(rule_text(loaded.data, loaded.data.rules[model::RuleId{id}], rename) + ".");
  }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return joined(lines, " ");
}

inline std::string rules(std::string_view text) { return rules(load(text)); }

inline std::string atoms(const Loaded& loaded, model::AtomRole role = model::AtomRole::shown) {
  Lines names;
  for (const model::AtomInfo& info : loaded.data.atoms) {
    if (info.role == role)
      names.push_back(info.name == model::no_symbol ? "_" : loaded.data.symbols->text(info.name));
  }
  return joined(names, " ");
}

/// The message of what the action throws.
template <class Failure = InputError, class Action>
std::string failure(Action action) {
  try {
    action();
  } catch (const Failure& error) {
    return error.what();
  }
  return "no error";
}

inline std::string error(std::string_view text) {
  return failure([&] { load(text); });
}

/// For EXPECT_PRED2, which then shows both.
inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace mcssolve::readers
