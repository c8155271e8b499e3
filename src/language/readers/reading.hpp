// One pass over the input: what the readers of the different formats fill in together.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <stop_token>
#include <utility>
#include <vector>

#include "language/draft/draft.hpp"
#include "language/ground/grounder.hpp"
#include "language/readers/quoter.hpp"
#include "language/readers/repeated_rows.hpp"
#include "language/source/files.hpp"
#include "language/syntax/constants.hpp"
#include "language/syntax/literal_parser.hpp"

namespace mcssolve::readers {

struct Reading {
  Reading(model::SymbolTable& table, source::Sources& texts, source::Files& opener, ground::Request wanted,
          std::stop_token token, syntax::ConstantValues values, bool complete)
      : symbols(table),
        sources(texts),
        files(opener),
        request(std::move(wanted)),
        stop(std::move(token)),
        constants(std::move(values)),
        knows_constants(complete) {}

  model::SymbolTable& symbols;
  source::Sources& sources;
  source::Files& files;
  const ground::Request request;
  const std::stop_token stop;
  const syntax::ConstantValues constants;
  /// Whether `constants` has the value of every #const. If not, the pass stops keeping rules at the first
  /// one that it meets, and only collects the definitions for a second pass.
  const bool knows_constants;
  std::vector<syntax::ConstantDefinition> definitions{};
  draft::Draft draft{symbols, sources, stop};
  ground::Grounder grounder{symbols, sources, draft, request, stop};
  syntax::ParserState parsing{symbols, sources, draft.contexts(), constants};
  /// Each file with the contexts that have read it.
  std::set<std::pair<std::filesystem::path, model::ContextId>> included{};
  Dialects dialects{};
  RepeatedRows repeated_rows{};

  [[nodiscard]] bool keeps_rules() const { return definitions.empty(); }

  /// The context named 1, which all inputs without #context share.
  model::ContextId default_context(source::Place place) {
    if (!default_place_) {
      default_context_ = draft.contexts().declare(symbols.number(1), {place});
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
