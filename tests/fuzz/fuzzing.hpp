// What the fuzz targets share: any input must give an input error or a well-formed system.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <mcssolve/errors.hpp>
#include <string_view>

#include "language/readers/loader.hpp"

namespace mcssolve::fuzzing {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// Takes the text up to the next form feed, so that one input can fill several files.
inline std::string_view next_part(std::string_view& text) {
  const std::string_view part = text.substr(0, text.find('\f'));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

/// Whether the text could make the loader open a file that the target did not write.
inline bool may_leave_folder(std::string_view text) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const bool opens_files = has("#include") || has("#table") || has("dlv_asp_context_acc");
  return (opens_files && has("/")) || (has({"\0", 1}) && has("/"));
}

inline void require(bool condition) {
  if (!condition) std::abort();
}

inline void check(const model::SystemData& data) {
  require(data.logics.size() == data.context_names.size());
  for (const model::AtomInfo& atom : data.atoms) {
    require(index(atom.context) < data.logics.size());
    require(atom.name != model::no_symbol || atom.role != model::AtomRole::shown);
    if (atom.name != model::no_symbol && data.symbols->is_atom(atom.name)) {
      require(!data.symbols->text(atom.name).empty());
    }
  }
  for (const model::BridgeOrigin& origin : data.origins)
    require(data.rules[origin.rule].kind == model::RuleKind::bridge);
  for (std::uint32_t id = 0; id < data.rules.size(); ++id) {
    const model::Rule rule = data.rules[model::RuleId{id}];
    const bool bridge = rule.kind == model::RuleKind::bridge;
    require(index(rule.context) < data.logics.size());
    for (const model::Atom head : rule.head) require(data.atoms.at(index(head)).context == rule.context);
    for (const model::Literal literal : rule.body) {
      require(data.atoms.at(index(literal.atom())).context == rule.context || bridge);
    }
  }
}

/// `add` hands the input to a loader. Only families without members can leave a system without contexts.
template <class Add>
void load(Add add, bool may_have_families = false) {
  try {
    readers::InputLoader loader({.ground_limit = 20'000});
    add(loader);
    const model::SystemData data = loader.finish().data;
    require(may_have_families || !data.logics.empty());
    check(data);
  } catch (const InputError& error) {
    require(std::string_view(error.what()).find("error: ") != std::string_view::npos);
  }
}

}  // namespace mcssolve::fuzzing
