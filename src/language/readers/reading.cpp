#include "language/readers/reading.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "language/syntax/snippet.hpp"

namespace mcssolve::readers {
namespace {

using Rank = syntax::ConstantDefinition::Rank;

syntax::ConstantDefinition parse_option(const std::string& name, const std::string& value, Reading& reading) {
  syntax::ConstantDefinition definition{.rank = Rank::option};
  definition.name = syntax::parse_snippet(
      "<constant>", name, reading.symbols, [&](syntax::Lexer& lexer, syntax::TermParser&) {
        const std::string_view word = lexer.text();
        lexer.expect(syntax::Token::identifier, "a name that starts with a lower-case letter");
        return reading.symbols.constant(word);
      });
  definition.place = {reading.sources.add(fmt::format("<constant {}>", name), value), 0};
  syntax::Lexer lexer(reading.sources, definition.place, {}, reading.stop);
  std::vector<syntax::Variable> variables;
  definition.value = syntax::TermParser(lexer, reading.symbols, variables).term();
  if (!lexer.at(syntax::Token::end)) lexer.fail_expected("the end of the term");
  return definition;
}

}  // namespace

Reading::Reading(Parsed& parsed, const ReadOptions& options)
    : symbols(*parsed.symbols),
      sources(parsed.sources),
      program(parsed.program),
      dialects(parsed.dialects),
      stop(options.stop),
      parsing{symbols, sources, program.contexts, parsed.lookalikes},
      safety_(symbols, sources, program.contexts, options.ground_limit, stop) {
  try {
    for (const auto& [name, value] : options.constants)
      program.definitions.push_back(parse_option(name, value, *this));
    options_.define(program.definitions, sources, stop);
  } catch (const InputError& error) {
    throw source::as_usage_error(error);
  }
}

void Reading::attempt(const std::function<void()>& read) {
  syntax::ProgramPart& part = program.base;
  const auto statements = part.statements.end();
  const std::size_t directives = part.directives.size();
  const std::size_t insertions = part.insertions.size();
  const std::size_t definitions = program.definitions.size();
  const std::size_t lookalikes = parsing.lookalikes.size();
  const std::size_t warnings = sources.warning_count();
  const std::uint32_t known_files = sources.size();
  const auto default_place = default_place_;
  program.contexts.commit();
  ++attempts_;
  const std::size_t repetitions = repeated_rows.count();
  try {
    read();
  } catch (...) {
    part.statements.cut(statements);
    part.directives.resize(directives);
    part.insertions.resize(insertions);
    program.definitions.resize(definitions);
    parsing.lookalikes.resize(lookalikes);
    sources.keep_warnings(warnings);
    repeated_rows.keep(repetitions);
    files.forget_from(known_files);
    default_place_ = default_place;
    program.contexts.roll_back();
    std::erase_if(included_, [&](const auto& entry) { return entry.second == attempts_; });
    throw;
  }
}

void Reading::add(const syntax::Statement& statement) {
  program.base.statements.add(statement);
  if (statement.variables.empty() || statement.is_row) return;
  // Safety may depend on the value of a #const, which is only known at the end.
  if (!program.definitions.empty() && program.definitions.back().rank != Rank::option) {
    program.base.is_known_safe = false;
    return;
  }
  syntax::Statement copy = statement;
  if (!options_.empty()) options_.replace(copy);
  safety_.check(std::move(copy));
}

void Reading::define(model::ContextId context, draft::Signature signature) {
  program.base.directives.push_back({syntax::PredicateDirective::Kind::define, context, signature});
}

bool Reading::includes_first(std::filesystem::path file, model::ContextId context) {
  return included_.try_emplace({std::move(file), context}, attempts_).second;
}

model::ContextId Reading::default_context(source::Place place) {
  if (default_place_) return program.contexts.find(symbols.number(1));
  default_place_ = place;
  return program.contexts.declare(symbols.number(1), {place});
}

void Reading::finish() {
  if (repeated_rows.count() > 0) {
    program.base.statements.for_each(
        [](const syntax::PlainRule&) {},
        [&](const syntax::Statement& statement) { repeated_rows.note(statement); });
    repeated_rows.warn(sources);
  }
  if (program.contexts.empty()) {
    default_context({});
    // A grounder that fails at the other end of a pipe leaves this.
    const std::uint32_t last = sources.size() - 1;
    if (attempts_ > 0 && sources.size() > 0 && sources.text(last).empty())
      sources.warn({last, 0}, "the input is empty");
  }
  if (default_place_ && program.contexts.declared_families().size() > 1) {
    sources.warn(*default_place_,
                 "this input has no #context, so it forms a context of its own, named 1; to add it to a "
                 "context, #include it there");
  }
}

}  // namespace mcssolve::readers
