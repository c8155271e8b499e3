#include "language/syntax/printed_terms.hpp"

#include <algorithm>
#include <charconv>

#include "language/syntax/lexer.hpp"
#include "language/syntax/statement.hpp"

namespace mcssolve::syntax {

using model::no_symbol;
using model::Symbol;

Symbol PrintedTerms::read(std::string_view text) {
  rest_ = text;
  arguments_.clear();
  const Symbol symbol = term(0);
  return symbol != no_symbol && rest_.empty() ? symbol : symbols_.verbatim(text);
}

bool PrintedTerms::take(std::string_view prefix) {
  if (!rest_.starts_with(prefix)) return false;
  rest_.remove_prefix(prefix.size());
  return true;
}

Symbol PrintedTerms::term(std::uint32_t depth) {
  if (rest_.empty() || depth > max_nesting) return no_symbol;
  if (is_digit(rest_[0]) || (rest_[0] == '-' && rest_.size() > 1 && is_digit(rest_[1]))) return number();
  if (take("\"")) return string();
  if (take("#inf")) return symbols_.infimum();
  if (take("#sup")) return symbols_.supremum();
  return compound(depth);
}

Symbol PrintedTerms::number() {
  if (take("0")) return symbols_.number(0);
  std::int32_t value = 0;
  const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
  if (error != std::errc() || rest_.starts_with("-0")) return no_symbol;
  rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
  return symbols_.number(value);
}

Symbol PrintedTerms::string() {
  std::string content;
  while (!take("\"")) {
    if (take("\\n")) {
      content += '\n';
      continue;
    }
    const bool escaped = take("\\");
    if (rest_.empty() || rest_[0] == '\n' || rest_[0] == '\r' || rest_[0] == '\0') return no_symbol;
    if (escaped && rest_[0] != '"' && rest_[0] != '\\') return no_symbol;
    content += rest_[0];
    rest_.remove_prefix(1);
  }
  return symbols_.string(content);
}

Symbol PrintedTerms::compound(std::uint32_t depth) {
  const bool negated = take("-");
  const std::string_view word(rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), continues_word));
  const bool is_tuple = word.empty();
  const std::size_t initial = word.find_first_not_of("_'");
  if (!is_tuple && (initial == std::string_view::npos || !is_lower(word[initial]) || word == "not"))
    return no_symbol;
  rest_.remove_prefix(word.size());
  const Symbol name = symbols_.constant(word);
  if (is_tuple ? take("()") : !rest_.starts_with('(')) return symbols_.function(name, {}, negated);
  if (!take("(")) return no_symbol;
  const std::size_t first = arguments_.size();
  bool closed = false;
  do {
    const Symbol argument = term(depth + 1);
    if (argument == no_symbol) return no_symbol;
    arguments_.push_back(argument);
    closed = is_tuple && arguments_.size() == first + 1 ? take(",)") : take(")");
  } while (!closed && take(","));
  if (!closed) return no_symbol;
  const Symbol result = symbols_.function(name, std::span(arguments_).subspan(first), negated);
  arguments_.resize(first);
  return result;
}

}  // namespace mcssolve::syntax
