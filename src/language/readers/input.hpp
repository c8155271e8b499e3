// All that a system is read from, kept so that it can be read again.
//
// Ground rules go into the system as they are read, but a #const changes the rules before it too. So the
// calls are remembered, and repeated once the constants are known. They are also repeated after a call has
// failed, which thereby leaves no trace, and for a query that needs another grounding. No file is opened
// twice.
#pragma once

#include <functional>
#include <mcssolve/system.hpp>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "language/readers/reading.hpp"

namespace mcssolve::readers {

struct Grounding {
  model::SystemData data;
  std::vector<std::string> warnings;
  ground::Findings findings;
};

class Input {
 public:
  using Call = std::function<void(Reading&)>;

  explicit Input(ReadOptions options);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  source::Files& files() { return files_; }
  /// What is made here before `ground` stays valid in every grounding.
  model::SymbolTable& symbols() { return *symbols_; }
  model::Symbol context_name(std::string_view name);

  void add(Call call);
  /// Ends the adding, and grounds for the equilibria.
  Grounding ground();

  /// The request of that grounding, with what it has found out.
  [[nodiscard]] const ground::Request& request() const { return request_; }
  /// One thread at a time may call this. It leaves the earlier groundings as they are.
  Grounding ground_again(ground::Request request, const std::stop_token& stop);

 private:
  void start(std::shared_ptr<model::SymbolTable> symbols, const ground::Request& request,
             const std::stop_token& stop);
  void resolve_constants();
  Grounding finish(ground::Request& request, const std::stop_token& stop);
  void warn_of_constants();
  void warn_of_lookalikes(const std::vector<bool>& derivable);

  ReadOptions options_;
  ground::Request request_;
  std::shared_ptr<model::SymbolTable> symbols_ = std::make_shared<model::SymbolTable>();
  std::shared_ptr<model::SymbolTable> current_symbols_ = symbols_;
  source::Sources sources_;
  source::Files files_;
  std::vector<syntax::ConstantDefinition> definitions_;
  syntax::ConstantValues constants_;
  syntax::ConstantUses uses_in_definitions_;
  bool knows_constants_ = false;
  std::vector<Call> calls_;
  std::optional<Reading> reading_;
};

}  // namespace mcssolve::readers
