#include "language/readers/aspif_parser.hpp"

#include <fmt/format.h>

#include <limits>
#include <unordered_map>
#include <utility>

#include "base/stop.hpp"
#include "language/source/utf8.hpp"
#include "language/syntax/lexer.hpp"
#include "language/syntax/printed_terms.hpp"

namespace mcssolve::readers {
namespace {

using model::Atom;

constexpr std::int64_t largest = std::numeric_limits<std::int32_t>::max();

enum class StatementType : std::uint8_t {
  end,
  rule,
  minimize,
  projection,
  output,
  external,
  assumption,
  heuristic,
  edge,
  theory,
  comment,
};

class AspifParser {
 public:
  AspifParser(std::uint32_t file, model::SymbolTable& symbols, source::Sources& sources)
      : file_(file), sources_(sources), text_(sources.text(file)), at_(text_.data()), names_(symbols) {}

  AspifProgram parse(const std::stop_token& stop) {
    header();
    do {
      throw_if_stopped(stop);
      skip_empty_lines();
    } while (statement());
    skip_empty_lines();
    if (!at_end())
      fail(at_, "aspif with several steps is not supported; the program ended at the '0' before this");
    return std::move(program_);
  }

 private:
  [[nodiscard]] bool at_end() const { return at_ == text_.data() + text_.size(); }
  [[nodiscard]] bool at_line_end() const { return *at_ == '\n' || *at_ == '\r' || at_end(); }
  [[nodiscard]] source::Place place(const char* at) const {
    return {file_, static_cast<std::uint32_t>(at - text_.data())};
  }
  [[noreturn]] void fail(const char* at, std::string_view cause) const { sources_.fail(place(at), cause); }

  void skip_spaces() {
    while (*at_ == ' ' || *at_ == '\t') ++at_;
  }
  void skip_empty_lines() {
    while (*at_ == ' ' || *at_ == '\t' || *at_ == '\n' || *at_ == '\r') ++at_;
  }
  void skip_line() {
    while (!at_line_end()) ++at_;
  }

  [[noreturn]] void fail_expected(const char* at, std::string_view wanted) const {
    if (at_end() && at == at_) fail(at, "this aspif file is cut off: its last line must be '0'");
    fail(at, fmt::format("expected {} in this aspif statement", wanted));
  }

  std::int32_t number(std::int64_t least, std::int64_t most, std::string_view wanted) {
    skip_spaces();
    const char* const start = at_;
    const char* end = *start == '-' ? start + 1 : start;
    if (!syntax::is_digit(*end)) fail_expected(start, wanted);
    std::int64_t value = 0;
    for (; syntax::is_digit(*end) && value <= largest; ++end) value = 10 * value + (*end - '0');
    if (*start == '-') value = -value;
    if (syntax::is_digit(*end) || value > largest || value < -largest - 1)
      fail(start, "this number does not fit 32 bits");
    if (value < least || value > most || *end > ' ') fail_expected(start, wanted);
    at_ = end;
    return static_cast<std::int32_t>(value);
  }

  std::int32_t count() { return number(0, largest, "a count"); }

  /// A table indexed by the file's numbers is fastest, but only those below its size may decide its length.
  Atom local(std::uint32_t number) {
    if (number < text_.size() && number >= dense_.size()) dense_.resize(2 * std::size_t{number}, no_index);
    std::uint32_t& known =
        number < text_.size() ? dense_[number] : sparse_.emplace(number, no_index).first->second;
    if (known == no_index) {
      known = size32(program_.externals);
      program_.externals.push_back(External::none);
    }
    return Atom{known};
  }

  Atom atom() {
    return local(static_cast<std::uint32_t>(number(1, largest, "an atom, which is a positive number,")));
  }

  model::Literal literal() {
    const std::int32_t value = number(-largest, largest, "a literal");
    if (value == 0) fail(at_ - 1, "0 is not a literal");
    return {local(static_cast<std::uint32_t>(std::abs(value))), value < 0};
  }

  void header() {
    skip_empty_lines();
    at_ += std::string_view("asp").size();
    version_ = number(1, 2, "the version 1 or 2");
    count();
    count();
    skip_spaces();
    for (; syntax::is_lower(*at_); skip_spaces()) {
      const char* const start = at_;
      while (syntax::is_lower(*at_)) ++at_;
      const std::string_view tag(start, at_);
      if (tag != "incremental" && tag != "symbols") fail(start, "unknown tag in the aspif header");
    }
    end_line();
  }

  void end_line() {
    skip_spaces();
    if (!at_line_end()) fail(at_, "this aspif statement goes on beyond its counts");
  }

  /// False at the end of the program.
  bool statement() {
    const char* const start = at_;
    const auto type =
        static_cast<StatementType>(number(0, index(StatementType::comment), "a type from 0 to 10"));
    switch (type) {
      case StatementType::end: break;
      case StatementType::rule: rule(); break;
      case StatementType::output: output(); break;
      case StatementType::external: external(); break;
      case StatementType::assumption: assumptions(); break;
      case StatementType::minimize: minimize(); break;
      case StatementType::projection: projection(); break;
      case StatementType::heuristic: heuristic(); break;
      case StatementType::edge: fail(start, "acyclicity constraints (edge statements) are not supported");
      case StatementType::theory: fail(start, "theory statements are not supported");
      case StatementType::comment: skip_line(); break;
    }
    end_line();
    return type != StatementType::end;
  }

  void close_rule(AspifProgram::Rule rule) {
    rule.offset = static_cast<std::uint32_t>(at_ - text_.data());
    program_.rules.push_back(rule);
    program_.heads.close();
    program_.bodies.close();
    program_.weights.close();
  }

  void rule() {
    AspifProgram::Rule read;
    if (number(0, 1, "a head type, 0 or 1,") == 1) read.kind = model::RuleKind::choice;
    for (std::int32_t rest = count(); rest > 0; --rest) program_.heads.push(atom());
    const bool weighted = number(0, 1, "a body type, 0 or 1,") == 1;
    if (weighted) read.bound = number(-largest - 1, largest, "a bound");
    for (std::int32_t rest = count(); rest > 0; --rest) {
      const model::Literal next = literal();
      const std::int32_t weight = weighted ? number(0, largest, "a weight that is not negative") : 1;
      if (weight > 0) program_.bodies.push(next);
      if (weight > 0 && weighted) program_.weights.push(weight);
    }
    close_rule(read);
  }

  model::Symbol name() {
    const auto length = static_cast<std::size_t>(count());
    if (*at_ != ' ') fail_expected(at_, "a space and a name");
    const std::string_view name = text_.substr(place(++at_).offset, length);
    if (name.size() < length ||
        std::string_view(" \t\r\n").find(name.data()[length]) == std::string_view::npos) {
      fail(at_, fmt::format("no name of {} bytes stands here: the length is false, or the file is cut off",
                            length));
    }
    if (const std::size_t broken = source::find_broken_utf8(name); broken != std::string_view::npos) {
      fail(at_ + broken, "this name is not UTF-8; save the program as UTF-8 and ground it again");
    }
    at_ += length;
    return names_.read(name);
  }

  void condition() {
    for (std::int32_t rest = count(); rest > 0; --rest) program_.conditions.push(literal());
    program_.conditions.close();
  }

  /// Version 2 names an atom, names a term, or shows a term under a condition.
  void output() {
    enum Kind { of_atom, of_term, of_condition };
    if (version_ == 1) {
      program_.names.push_back(name());
      return condition();
    }
    const std::int32_t kind = number(of_atom, of_condition, "an output type from 0 to 2");
    if (kind == of_atom) {
      program_.conditions.push(model::positive(atom()));
      program_.conditions.close();
      program_.names.push_back(name());
      return;
    }
    const char* const start = at_ + 1;
    const std::int32_t term = number(0, largest, "the number of a term");
    if (kind == of_term) {
      if (!terms_.emplace(term, name()).second) fail(start, "this term already has a name");
      return;
    }
    if (!terms_.contains(term)) fail(start, "no earlier statement names this term");
    program_.names.push_back(terms_.at(term));
    condition();
  }

  void minimize() {
    const std::int32_t priority = number(-largest - 1, largest, "a priority");
    program_.priorities.push_back(priority);
    for (std::int32_t rest = count(); rest > 0; --rest) {
      const model::Literal counted = literal();
      program_.costs.push_back({counted, priority, number(-largest - 1, largest, "a weight")});
    }
  }

  void projection() {
    std::vector<Atom>& atoms = program_.projection ? *program_.projection : program_.projection.emplace();
    for (std::int32_t rest = count(); rest > 0; --rest) atoms.push_back(atom());
  }

  void heuristic() {
    model::Heuristic read;
    read.modifier =
        static_cast<model::Modifier>(number(0, index(model::Modifier::make_false), "a modifier from 0 to 5"));
    read.atom = atom();
    read.value = number(-largest - 1, largest, "a value");
    read.priority = static_cast<std::uint32_t>(number(0, largest, "a priority that is not negative"));
    program_.heuristics.push_back(read);
    for (std::int32_t rest = count(); rest > 0; --rest) program_.heuristic_conditions.push(literal());
    program_.heuristic_conditions.close();
  }

  void external() {
    const Atom declared = atom();
    const auto value = static_cast<External>(number(0, index(External::released), "a value from 0 to 3"));
    External& current = program_.externals[index(declared)];
    if (current == External::released) return;
    if (current != External::none && current != value && value != External::released)
      sources_.warn(place(at_ - 1),
                    "this external was declared with another value before; the last one holds");
    current = value;
  }

  void assumptions() {
    for (std::int32_t rest = count(); rest > 0; --rest) {
      program_.bodies.push(~literal());
      close_rule({});
    }
  }

  std::uint32_t file_;
  source::Sources& sources_;
  std::string_view text_;
  const char* at_;
  syntax::PrintedTerms names_;
  std::int32_t version_ = 1;
  std::unordered_map<std::int32_t, model::Symbol> terms_;
  AspifProgram program_;
  std::vector<std::uint32_t> dense_;
  std::unordered_map<std::uint32_t, std::uint32_t> sparse_;
};

}  // namespace

AspifProgram parse_aspif(std::uint32_t file, model::SymbolTable& symbols, source::Sources& sources,
                         const std::stop_token& stop) {
  return AspifParser(file, symbols, sources).parse(stop);
}

}  // namespace mcssolve::readers
