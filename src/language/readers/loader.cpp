#include "language/readers/loader.hpp"

#include <optional>

#include <fmt/format.h>

#include "language/readers/dmcs_reader.hpp"
#include "language/readers/supplied_context.hpp"
#include "language/readers/text_reader.hpp"
#include "language/syntax/snippet.hpp"

namespace mcssolve::readers {

InputLoader::InputLoader(ReadOptions options)
    : options_(std::move(options)),
      parsed_(std::make_unique<Parsed>()),
      reading_(std::make_unique<Reading>(*parsed_, options_)) {}

model::Symbol InputLoader::context_name(std::string_view name) {
  return syntax::parse_snippet("<context name>", name, reading_->symbols,
                               [](syntax::Lexer& lexer, syntax::TermParser& terms) {
                                 return ground_name(terms.context_name(), lexer);
                               });
}

void InputLoader::add_file(const std::filesystem::path& path) {
  const std::optional<DmcsSystem> dmcs = find_dmcs(path, options_.stop);
  reading_->attempt([&] { dmcs ? read_dmcs(*reading_, *dmcs) : read_file(*reading_, path); });
}

void InputLoader::add_text(std::string_view text) {
  reading_->attempt([&] { read_text(*reading_, {reading_->files.add_text("<text>", text)}); });
}

void InputLoader::add_context(std::string_view name, std::string_view rules, Logic logic) {
  const model::Symbol symbol = context_name(name);
  const std::uint32_t file = reading_->files.add_text(fmt::format("<context {}>", name), rules);
  const auto kind = logic == Logic::asp ? model::LogicKind::asp : model::LogicKind::classical;
  reading_->attempt([&] {
    read_text(*reading_, {file, {reading_->program.contexts.declare(symbol, {{file, 0}, kind})}});
  });
}

void InputLoader::add_supplied(std::string_view name, SuppliedContext context) {
  const model::Symbol symbol = context_name(name);
  const std::uint32_t file = reading_->files.add_text(fmt::format("<context {}>", name), "");
  syntax::Program& program = reading_->program;
  reading_->attempt([&] {
    const model::ContextId id = program.contexts.declare(symbol, {{file, 0}, model::LogicKind::supplied});
    program.base.insertions.push_back(
        {id, read_supplied(std::move(context), program.contexts.name(id), reading_->symbols)});
  });
}

void InputLoader::add_facts(std::string_view context, std::string_view predicate,
                            std::span<const FactRow> rows) {
  facts_.push_back(
      make_facts(context_name(context), predicate, rows, reading_->symbols, reading_->files, options_.stop));
}

Loaded InputLoader::finish(const GroundSettings& settings) {
  InputLoader whole = std::exchange(*this, InputLoader(options_));
  for (const RowFacts& rows : std::exchange(whole.facts_, {})) read_facts(*whole.reading_, rows);
  whole.reading_->finish();
  whole.reading_.reset();
  auto input = std::make_unique<Input>(std::move(whole.parsed_), options_, settings);
  Grounding grounding = input->ground();
  return {std::move(grounding), std::move(input)};
}

}  // namespace mcssolve::readers
