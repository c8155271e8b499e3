#include "language/syntax/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/stop.hpp"
#include "language/source/utf8.hpp"
#include "language/syntax/stray_characters.hpp"

namespace mcssolve::syntax {

Lexer::Lexer(const source::Sources& sources, source::Place start, Dialect dialect,
             const std::stop_token& stop)
    : sources_(&sources),
      stop_(&stop),
      file_(start.file),
      dialect_(dialect),
      begin_(sources.text(start.file).data()),
      end_(begin_ + sources.text(start.file).size()),
      start_(begin_ + start.offset),
      next_(start_) {
  advance();
}

Lexer Lexer::advanced() const {
  Lexer ahead = *this;
  ahead.advance();
  return ahead;
}

void Lexer::split_neck() {
  ++start_;
  token_ = Token::minus;
}

bool Lexer::take(char c) {
  if (*next_ != c) return false;
  ++next_;
  return true;
}

void Lexer::skip_line() {
  while (next_ != end_ && *next_ != '\n' && *next_ != '\r') ++next_;
}

/// As in clingo, block comments nest, and `%` hides the rest of its line within them too.
void Lexer::skip_comment() {
  const char* const opening = next_;
  std::size_t depth = 0;
  do {
    throw_if_stopped(*stop_);
    if (next_ == end_) fail(place_of(opening), "this block comment is never closed by '*%'");
    if (take('%')) {
      if (!dialect_.dlv && take('*')) {
        ++depth;
      } else {
        skip_line();
      }
    } else if (*next_++ == '*' && take('%')) {
      --depth;
    }
  } while (depth > 0);
}

bool Lexer::at_hash_comment() const {
  if (next_[1] == '!') return true;
  if (!dialect_.hash_comments) return false;
  constexpr std::array<std::string_view, 12> keywords{"const",   "context", "defined",  "false",
                                                      "include", "inf",     "infimum",  "program",
                                                      "show",    "sup",     "supremum", "true"};
  const std::string_view word(next_ + 1, std::find_if_not(next_ + 1, end_, continues_word));
  return std::find(keywords.begin(), keywords.end(), word) == keywords.end();
}

void Lexer::skip_blanks() {
  while (true) {
    while (*next_ == ' ' || (*next_ >= '\t' && *next_ <= '\r')) ++next_;
    if (*next_ == '%') {
      skip_comment();
    } else if (*next_ == '#' && at_hash_comment()) {
      skip_line();
    } else if (static_cast<unsigned char>(*next_) >= 0x80 &&
               is_blank(source::first_code_point(rest()).value)) {
      next_ += source::first_code_point(rest()).length;
    } else {
      return;
    }
  }
}

void Lexer::advance() {
  throw_if_stopped(*stop_);
  const char* const last = next_;
  skip_blanks();
  start_ = next_;
  if (is_lower(*next_) || is_upper(*next_) || *next_ == '_' || *next_ == '\'') {
    token_ = scan_word();
  } else if (is_digit(*next_)) {
    scan_number();
    token_ = Token::number;
  } else if (next_ == end_) {
    // What is missing at the end of a file is missing after its last token.
    start_ = next_ = last;
    token_ = Token::end;
  } else {
    token_ = scan_punctuation();
  }
}

void Lexer::scan_number() {
  const bool has_base = next_[0] == '0' && (next_[1] == 'x' || next_[1] == 'o' || next_[1] == 'b');
  while (is_digit(*next_) || (has_base && (is_lower(*next_) || is_upper(*next_)))) ++next_;
}

Token Lexer::scan_word() {
  while (*next_ == '_' || *next_ == '\'') ++next_;
  const char initial = *next_;
  while (continues_word(*next_)) ++next_;
  if (is_lower(initial)) return text() == "not" ? Token::negation : Token::identifier;
  if (is_upper(initial)) return Token::variable;
  if (*start_ == '\'') fail(explain_stray_character(text()));
  if (text() != "_") fail("a name needs a letter after its leading underscores");
  return Token::anonymous;
}

Token Lexer::scan_string() {
  while (!take('"')) {
    if (next_ == end_ || *next_ == '\n' || *next_ == '\r') fail("this string is not closed on its line");
    if (take('\\')) {
      if (!take('"') && !take('\\') && !take('n')) {
        fail(place_of(next_ - 1), R"(a backslash in a string must be followed by \, " or n)");
      }
      continue;
    }
    const source::CodePoint character = source::first_code_point(rest());
    if (character.value == 0) fail_character();
    next_ += character.length;
  }
  return Token::string;
}

std::string Lexer::string_content() const {
  std::string content;
  for (const char* at = start_ + 1; at != next_ - 1; ++at) {
    const bool escaped = *at == '\\';
    if (escaped) ++at;
    content += escaped && *at == 'n' ? '\n' : *at;
  }
  return content;
}

Token Lexer::scan_punctuation() {
  switch (*next_++) {
    case '.': return take('.') ? Token::dots : Token::dot;
    case ',': return Token::comma;
    case ';': return Token::semicolon;
    case '|': return Token::bar;
    case '(': return Token::open_parenthesis;
    case ')': return Token::close_parenthesis;
    case '{': return Token::open_brace;
    case '}': return Token::close_brace;
    case '+': return Token::plus;
    case '-': return Token::minus;
    case '*': return take('*') ? Token::power : Token::times;
    case '/': return Token::slash;
    case '\\': return Token::backslash;
    case '"': return scan_string();
    case '<': return take('=') ? Token::less_equal : take('>') ? Token::unequal : Token::less;
    case '>': return take('=') ? Token::greater_equal : Token::greater;
    case '=': take('='); return Token::equal;
    case ':':
      if (take('~')) return Token::weak_neck;
      return take('-') ? Token::neck : Token::colon;
    case '!':
      if (take('=')) return Token::unequal;
      break;
    case '~': return dialect_.dlv ? Token::minus : Token::tilde;
    case '[': return Token::open_bracket;
    case ']': return Token::close_bracket;
    case '@': return Token::at_sign;
    case '^': return Token::caret;
    case '&': return Token::ampersand;
    case '?': return Token::question_mark;
    case '#':
      if (!is_lower(*next_)) break;
      while (continues_word(*next_)) ++next_;
      if (text() == "#sum") take('+');
      return Token::directive;
    default: break;
  }
  Lexer back = *this;
  back.next_ = start_;
  back.fail_character();
}

void Lexer::fail_character() const { fail(place_of(next_), explain_stray_character(rest())); }

void Lexer::fail_expected(std::string_view wanted) const {
  // A word in single quotes lexes as a name, since names may have primes.
  if (text().size() > 2 && text().front() == '\'' && text().back() == '\'')
    fail(explain_stray_character(text()));
  fail(fmt::format("expected {}, but found {}", wanted,
                   at(Token::end) ? "the end of the input" : fmt::format("'{}'", source::excerpt(text()))));
}

Dialect guess_dialect(const source::Sources& sources, std::uint32_t file, bool hash_comments,
                      const std::stop_token& stop) {
  const Dialect clingo{.hash_comments = hash_comments};
  const Dialect dlv{.dlv = true, .hash_comments = hash_comments};
  const std::string_view text = sources.text(file);
  if (text.find('~') == std::string_view::npos && text.find("%*") == std::string_view::npos) return clingo;
  try {
    Lexer lexer(sources, {file, 0}, clingo, stop);
    while (!lexer.at(Token::end) && !lexer.at(Token::tilde) && !lexer.at(Token::weak_neck)) lexer.advance();
    return lexer.at(Token::end) ? clingo : dlv;
  } catch (const InputError&) {
    return dlv;
  }
}

}  // namespace mcssolve::syntax
