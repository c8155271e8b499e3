// A parsed program with its texts and symbols, from which any number of groundings are made.
#pragma once

#include <mcssolve/system.hpp>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "language/ground/grounder.hpp"
#include "language/readers/quoter.hpp"
#include "language/syntax/literal_parser.hpp"
#include "language/syntax/program.hpp"

namespace mcssolve::readers {

/// What the readers make of the input. Its parts refer to each other, so it stays where it is.
struct Parsed {
  std::shared_ptr<model::SymbolTable> symbols = std::make_shared<model::SymbolTable>();
  source::Sources sources{};
  syntax::Program program{draft::Contexts(*symbols, sources)};
  std::vector<syntax::Lookalike> lookalikes{};
  Dialects dialects{};
};

struct Grounding {
  model::SystemData data;
  std::vector<std::string> warnings;
  ground::Findings findings;
};

class Input {
 public:
  /// Gives the constants their values, also in the names of contexts.
  Input(std::unique_ptr<Parsed> parsed, ReadOptions options, const GroundSettings& settings);

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] const syntax::Program& program() const { return parsed_->program; }

  /// Grounds for the equilibria. It comes first, and once.
  Grounding ground();
  /// The request of that grounding, with what it has found out.
  [[nodiscard]] const ground::Request& request() const { return request_; }
  /// One thread at a time may call this. It leaves the earlier groundings as they are.
  Grounding ground_again(const ground::Request& request, const std::stop_token& stop);

 private:
  Grounding ground(const std::shared_ptr<model::SymbolTable>& symbols, syntax::Constants& constants,
                   const ground::Request& request, const std::stop_token& stop);
  void warn_of_constants();
  void warn_of_lookalikes(const draft::Draft& draft, const std::vector<bool>& derivable);

  std::unique_ptr<Parsed> parsed_;
  ReadOptions options_;
  syntax::Constants constants_;
  ground::Request request_;
};

}  // namespace mcssolve::readers
