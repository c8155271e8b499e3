#include "language/readers/quoter.hpp"

#include <stop_token>
#include <string>
#include <string_view>

namespace mcssolve::readers {
namespace {

std::string line_at(std::string_view text, std::size_t offset) {
  const std::size_t start = offset == 0 ? 0 : text.find_last_of("\r\n", offset - 1) + 1;
  return std::string(text.substr(start, text.find_first_of("\r\n", start) - start));
}

/// Blanks and comments between two tokens become one space.
model::Trace::Quote rule_at(syntax::Lexer lexer) {
  constexpr std::size_t longest = 1000;
  model::Trace::Quote quote;
  for (std::size_t end = lexer.place().offset; quote.text.size() < longest; lexer.advance()) {
    if (lexer.place().offset != end) quote.text += ' ';
    quote.text += lexer.text();
    if (lexer.at(syntax::Token::neck)) quote.has_body = true;
    if (lexer.at(syntax::Token::dot) || lexer.at(syntax::Token::end)) return quote;
    end = lexer.place().offset + lexer.text().size();
  }
  quote.text += " ...";
  return quote;
}

}  // namespace

model::Trace::Quote Quoter::operator()(const model::Trace::Source& source) const {
  const auto dialect = dialects_.find(source.file);
  if (dialect == dialects_.end()) return {line_at(sources_.text(source.file), source.offset)};
  const std::stop_token never;
  return rule_at(syntax::Lexer(sources_, {source.file, source.offset}, dialect->second, never));
}

}  // namespace mcssolve::readers
