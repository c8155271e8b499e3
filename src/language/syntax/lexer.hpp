// The tokens of clingo's and DLV's rule syntax. A lexer is a cheap value, so a parser looks ahead on a copy.
#pragma once

#include <cstdint>
#include <stop_token>
#include <string>
#include <string_view>

#include "language/source/sources.hpp"

namespace mcssolve::syntax {

/// The default is clingo's.
struct Dialect {
  bool dlv = false;            ///< it has no block comments, and also writes strong negation as `~`
  bool hash_comments = false;  ///< as in the bridge rules of DMCS, `#` starts a comment unless a keyword does
};

enum class Token : std::uint8_t {
  end,
  identifier,
  variable,
  anonymous,
  number,
  string,
  directive,  ///< `#` and a word
  negation,   ///< `not`
  dot,
  comma,
  semicolon,
  colon,
  neck,       ///< `:-`
  weak_neck,  ///< `:~`
  at_sign,
  tilde,
  open_bracket,
  close_bracket,
  bar,
  open_parenthesis,
  close_parenthesis,
  open_brace,
  close_brace,
  // Binary operators:
  dots,
  caret,
  question_mark,
  ampersand,
  plus,
  minus,
  times,
  slash,
  backslash,
  power,
  // Relations, in the order of `Relation`:
  equal,
  unequal,
  less,
  less_equal,
  greater,
  greater_equal,
};

constexpr bool is_operator(Token token) { return token >= Token::dots && token <= Token::power; }
constexpr bool is_relation(Token token) { return token >= Token::equal; }

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool continues_word(char c) {
  return is_lower(c) || is_digit(c) || is_upper(c) || c == '_' || c == '\'';
}

class Lexer {
 public:
  /// Stands at the first token from `start` on. The stop token must outlive it.
  Lexer(const source::Sources& sources, source::Place start, Dialect dialect, const std::stop_token& stop);

  [[nodiscard]] Token token() const { return token_; }
  [[nodiscard]] std::string_view text() const { return {start_, static_cast<std::size_t>(next_ - start_)}; }
  [[nodiscard]] source::Place place() const { return place_of(start_); }
  [[nodiscard]] bool at(Token token) const { return token_ == token; }
  [[nodiscard]] bool at(Token token, std::string_view spelling) const {
    return at(token) && text() == spelling;
  }
  /// Of a string token, without its quotes and escapes.
  [[nodiscard]] std::string string_content() const;

  /// False if the next token is sure to be no colon. This is cheaper than looking at it.
  [[nodiscard]] bool colon_may_follow() const { return *next_ != '(' && *next_ != '.' && *next_ != ','; }

  void advance();
  [[nodiscard]] Lexer advanced() const;
  bool accept(Token token) {
    if (token_ != token) return false;
    advance();
    return true;
  }
  /// `wanted` describes the token for the error.
  void expect(Token token, std::string_view wanted) {
    if (!accept(token)) fail_expected(wanted);
  }
  /// Reads `:-` as `:`, and stands at `-`; likewise with DLV's `:~`.
  void split_neck();
  [[nodiscard]] bool at_colon_and_sign() const {
    return at(Token::neck) || (dialect_.dlv && at(Token::weak_neck));
  }

  [[noreturn]] void fail(std::string_view cause) const { fail(place(), cause); }
  [[noreturn]] void fail(source::Place where, std::string_view cause) const { sources_->fail(where, cause); }
  [[noreturn]] void fail_expected(std::string_view wanted) const;

 private:
  [[nodiscard]] source::Place place_of(const char* at) const {
    return {file_, static_cast<std::uint32_t>(at - begin_)};
  }
  [[nodiscard]] std::string_view rest() const { return {next_, static_cast<std::size_t>(end_ - next_)}; }
  bool take(char c);
  void skip_blanks();
  void skip_comment();
  void skip_line();
  [[nodiscard]] bool at_hash_comment() const;
  void scan_number();
  Token scan_word();
  Token scan_string();
  Token scan_punctuation();
  [[noreturn]] void fail_character() const;

  const source::Sources* sources_;
  const std::stop_token* stop_;
  std::uint32_t file_;
  Dialect dialect_;
  Token token_ = Token::end;
  const char* begin_;
  const char* end_;  // points at a zero byte, which ends every scan
  const char* start_;
  const char* next_;
};

/// For a file that may be in either: DLV's dialect if the file makes no sense in clingo's.
Dialect guess_dialect(const source::Sources& sources, std::uint32_t file, bool hash_comments,
                      const std::stop_token& stop);

}  // namespace mcssolve::syntax
