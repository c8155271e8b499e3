// The program while it is parsed: what the readers of the different formats fill in together.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <mcssolve/system.hpp>
#include <optional>
#include <stop_token>
#include <utility>

#include "language/ground/safety_check.hpp"
#include "language/readers/input.hpp"
#include "language/readers/repeated_rows.hpp"
#include "language/source/files.hpp"

namespace mcssolve::readers {

class Reading {
 public:
  /// Takes the constants of the options. A fault in one is a `UsageError`.
  Reading(Parsed& parsed, const ReadOptions& options);

  /// Runs a reader. If that throws, it leaves no trace in the program.
  void attempt(const std::function<void()>& read);
  void add(const syntax::Statement& statement);
  /// Silences the warnings that nothing derives the predicate.
  void define(model::ContextId context, draft::Signature signature);
  /// Whether the context reads the file for the first time.
  bool includes_first(std::filesystem::path file, model::ContextId context);
  /// The context named 1, which all inputs without #context share.
  model::ContextId default_context(source::Place place);
  /// After all readers.
  void finish();

  model::SymbolTable& symbols;
  source::Sources& sources;
  syntax::Program& program;
  Dialects& dialects;
  const std::stop_token stop;
  source::Files files{sources, stop};
  syntax::ParserState parsing;
  RepeatedRows repeated_rows{};

 private:
  syntax::Constants options_{symbols};
  ground::SafetyCheck safety_;
  std::uint32_t attempts_ = 0;
  /// Each file with a context that has read it, and the attempt in which it did.
  std::map<std::pair<std::filesystem::path, model::ContextId>, std::uint32_t> included_;
  std::optional<source::Place> default_place_;  // what first called for the default context
};

}  // namespace mcssolve::readers
