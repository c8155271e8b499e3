// One pass over the input: what the readers of the different formats fill in together.
#pragma once

#include <mcssolve/system.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "ground/grounder.hpp"
#include "source/files.hpp"
#include "syntax/constants.hpp"

namespace mcssolve::readers {

struct Reading {
  Reading(model::SymbolTable& table, source::Sources& texts, source::Files& opener,
          const ReadOptions& settings, syntax::ConstantValues values, bool complete)
      : symbols(table),
        sources(texts),
        files(opener),
        options(settings),
        constants(std::move(values)),
        knows_constants(complete) {}

  model::SymbolTable& symbols;
  source::Sources& sources;
  source::Files& files;
  const ReadOptions& options;
  const syntax::ConstantValues constants;
  /// Whether `constants` has the value of every #const. If not, the pass stops keeping rules at the first
  /// one that it meets, and only collects the definitions for a second pass.
  const bool knows_constants;

  std::vector<syntax::ConstantDefinition> definitions{};
  draft::Draft draft{symbols, sources, options.stop};
  ground::Grounder grounder{symbols, sources, draft, options.ground_limit, options.stop};

  /// The context named 1, which all inputs without #context share.
  model::ContextId default_context(source::Place place) {
    if (!default_place_) {
      default_context_ = draft.contexts().declare(symbols.number(1), model::LogicKind::asp, place);
      default_place_ = place;
    }
    return default_context_;
  }
  /// What first called for that context, if anything has.
  [[nodiscard]] std::optional<source::Place> default_place() const { return default_place_; }

 private:
  model::ContextId default_context_{};
  std::optional<source::Place> default_place_;
};

}  // namespace mcssolve::readers
