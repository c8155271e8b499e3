#include "language/readers/loader.hpp"

#include <fmt/format.h>

#include "language/readers/dmcs_reader.hpp"
#include "language/readers/row_facts.hpp"
#include "language/readers/supplied_context.hpp"
#include "language/readers/text_reader.hpp"

namespace mcssolve::readers {

void Loader::add_file(const std::filesystem::path& path) {
  if (auto dmcs = find_dmcs(path, input_->options().stop)) {
    input_->add([system = std::move(*dmcs)](Reading& reading) { read_dmcs(reading, system); });
  } else {
    input_->add([path](Reading& reading) { read_file(reading, path); });
  }
}

void Loader::add_text(std::string_view text) {
  const std::uint32_t file = input_->files().add_text("<text>", text);
  input_->add([file](Reading& reading) { read_text(reading, {file}); });
}

void Loader::add_context(std::string_view name, std::string_view rules, Logic logic) {
  const model::Symbol symbol = input_->context_name(name);
  const std::uint32_t file = input_->files().add_text(fmt::format("<context {}>", name), rules);
  const auto kind = logic == Logic::asp ? model::LogicKind::asp : model::LogicKind::classical;
  input_->add([symbol, file, kind](Reading& reading) {
    read_text(reading, {file, {reading.draft.contexts().declare(symbol, {{file, 0}, kind})}});
  });
}

void Loader::add_supplied(std::string_view name, SuppliedContext context) {
  const model::Symbol symbol = input_->context_name(name);
  const std::uint32_t file = input_->files().add_text(fmt::format("<context {}>", name), "");
  input_->add([symbol, file, description = with_memory(std::move(context))](Reading& reading) {
    const model::ContextId id =
        reading.draft.contexts().declare(symbol, {{file, 0}, model::LogicKind::supplied});
    add_supplied_context(description, id, reading.draft, reading.symbols);
  });
}

void Loader::add_facts(std::string_view context, std::string_view predicate, std::span<const FactRow> rows) {
  const model::Symbol name = input_->context_name(context);
  const auto facts = std::make_shared<const RowFacts>(
      make_facts(name, predicate, rows, input_->symbols(), input_->files(), input_->options().stop));
  facts_.emplace_back([facts](Reading& reading) { read_facts(reading, *facts); });
}

Loaded Loader::finish() {
  std::unique_ptr<Input> input = std::exchange(input_, std::make_unique<Input>(input_->options()));
  for (Input::Call& call : std::exchange(facts_, {})) input->add(std::move(call));
  Grounding grounding = input->ground();
  return {std::move(grounding), std::move(input)};
}

}  // namespace mcssolve::readers
