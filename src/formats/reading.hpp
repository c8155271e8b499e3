// One pass over the input: what the readers of the different formats fill in together.
#pragma once

#include <cstdint>
#include <mcssolve/system.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "formats/constants.hpp"
#include "formats/files.hpp"
#include "ground/grounder.hpp"

namespace mcssolve::formats {

struct Reading {
  Reading(model::SymbolTable& table, ground::Sources& texts, Files& opener, const ReadOptions& settings,
          ConstantValues values, bool complete)
      : symbols(table),
        sources(texts),
        files(opener),
        options(settings),
        constants(std::move(values)),
        knows_constants(complete) {}

  model::SymbolTable& symbols;
  ground::Sources& sources;
  Files& files;
  const ReadOptions& options;
  const ConstantValues constants;
  /// Whether `constants` has the value of every #const. If not, the pass stops keeping rules at the first
  /// one that it meets, and only collects the definitions for a second pass.
  const bool knows_constants;

  std::vector<ConstantDefinition> definitions{};
  ground::Draft draft{symbols, sources, options.stop};
  ground::Grounder grounder{symbols, sources, draft, options.ground_limit, options.stop};

  /// The context named 1, which all inputs without #context share.
  model::ContextId default_context(ground::Place place) {
    if (!default_place_) {
      default_context_ = draft.contexts().declare(symbols.number(1), model::LogicKind::asp, place);
      default_place_ = place;
    }
    return default_context_;
  }
  /// What first called for that context, if anything has.
  [[nodiscard]] std::optional<ground::Place> default_place() const { return default_place_; }

 private:
  model::ContextId default_context_{};
  std::optional<ground::Place> default_place_;
};

}  // namespace mcssolve::formats
