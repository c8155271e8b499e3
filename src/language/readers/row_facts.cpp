#include "language/readers/row_facts.hpp"

#include <fmt/format.h>
#include <mcssolve/errors.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <variant>

#include "base/stop.hpp"
#include "language/source/utf8.hpp"
#include "language/syntax/arithmetic.hpp"
#include "language/syntax/printed_terms.hpp"
#include "language/syntax/snippet.hpp"

namespace mcssolve::readers {
namespace {

struct RowPredicate {
  model::Symbol name{};
  bool negated = false;
  std::optional<std::uint32_t> arity{};
};

RowPredicate parse_predicate(std::string_view text, model::SymbolTable& symbols) {
  using syntax::Token;
  return syntax::parse_snippet(
      "<predicate>", text, symbols, [&](syntax::Lexer& lexer, syntax::TermParser& terms) {
        RowPredicate predicate;
        predicate.negated = lexer.accept(Token::minus);
        predicate.name = symbols.constant(lexer.text());
        lexer.expect(Token::identifier, "a name that starts with a lower-case letter");
        if (lexer.accept(Token::slash)) predicate.arity = static_cast<std::uint32_t>(terms.integer());
        return predicate;
      });
}

/// Turns one row after the other into symbols.
class RowConverter {
 public:
  RowConverter(std::string file, model::SymbolTable& symbols)
      : file_(std::move(file)), symbols_(symbols), terms_(symbols) {}

  std::span<const model::Symbol> convert(const FactRow& row, std::size_t arity) {
    ++row_;
    values_.clear();
    if (row.size() != arity) fail(fmt::format("row {} has the length {}, not {}", row_, row.size(), arity));
    for (const auto& value : row) values_.push_back(std::visit(*this, value));
    return values_;
  }

  model::Symbol operator()(std::int64_t number) {
    if (!syntax::fits_integer(number))
      fail(fmt::format("this number is too large: {}", syntax::integer_range));
    return symbols_.number(static_cast<std::int32_t>(number));
  }

  model::Symbol operator()(const std::string& content) {
    check_text(content);
    return symbols_.string(content);
  }

  model::Symbol operator()(const TermText& term) {
    check_text(term.text);
    const model::Symbol symbol = terms_.read(term.text);
    if (!symbols_.is_verbatim(symbol)) return symbol;
    fail(
        fmt::format("'{}' is no term as clingo prints it, such as a name that starts with a lower-case "
                    "letter, or f(a,1); a string takes any text",
                    source::excerpt(term.text)));
  }

 private:
  void check_text(std::string_view text) const {
    if (text.find('\0') != std::string_view::npos) fail("this text has a zero byte");
    if (source::find_broken_utf8(text) != std::string_view::npos) fail("this text is not UTF-8");
  }

  [[noreturn]] void fail(std::string_view cause) const {
    const std::size_t column = values_.size() + 1;
    throw InputError(fmt::format("{}:{}:{}: error: {}", file_, row_, column, cause), file_, row_, column);
  }

  std::string file_;
  model::SymbolTable& symbols_;
  syntax::PrintedTerms terms_;
  std::size_t row_ = 0;
  std::vector<model::Symbol> values_;
};

}  // namespace

RowFacts make_facts(model::Symbol context, std::string_view predicate, std::span<const FactRow> rows,
                    model::SymbolTable& symbols, source::Files& files, const std::stop_token& stop) {
  const RowPredicate parsed = parse_predicate(predicate, symbols);
  const std::string file = fmt::format("<facts {}:{}>", symbols.text(context), predicate);
  const std::uint32_t arity = parsed.arity.value_or(rows.empty() ? 0 : size32(rows.front()));
  RowFacts made{context};
  if (parsed.arity || !rows.empty()) made.signature = draft::Signature{parsed.name, arity, parsed.negated};

  RowConverter converter(file, symbols);
  std::string lines;
  for (const FactRow& row : rows) {
    throw_if_stopped(stop);
    const model::Symbol atom = symbols.function(parsed.name, converter.convert(row, arity), parsed.negated);
    made.facts.push_back({atom, size32(lines)});
    lines += symbols.text(atom);
    lines += ".\n";
    if (lines.size() >= source::max_file_size) break;  // which is refused below
  }
  std::replace(lines.begin(), lines.end(), '\r', ' ');
  made.file = files.add_text(file, lines);
  return made;
}

void read_facts(Reading& reading, const RowFacts& rows) {
  draft::Contexts& contexts = reading.program.contexts;
  const source::Place start{rows.file, 0};
  const model::ContextId known = contexts.find(rows.context);
  if (known != draft::no_context && contexts.logic(known) == model::LogicKind::supplied)
    reading.sources.fail(
        start, "a supplied context takes no facts; put them into another one, and add bridge rules");
  const model::ContextId context = contexts.declare(rows.context, {.place = start, .reopens = true});
  if (rows.signature) reading.define(context, *rows.signature);

  syntax::Statement statement;
  for (const auto& [atom, offset] : rows.facts) {
    throw_if_stopped(reading.stop);
    statement.clear();
    statement.context = context;
    statement.place = {rows.file, offset};
    statement.heads.push_back({.context = context, .term = syntax::value_term(atom, statement.place)});
    statement.is_row = true;
    reading.add(statement);
  }
}

}  // namespace mcssolve::readers
