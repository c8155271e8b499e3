#include "language/readers/text_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/suggest.hpp"
#include "language/readers/aspif_reader.hpp"
#include "language/readers/mcsie_context.hpp"
#include "language/readers/table_reader.hpp"
#include "language/syntax/directive_parser.hpp"
#include "language/syntax/rule_parser.hpp"
#include "language/syntax/unsupported.hpp"

namespace mcssolve::readers {
namespace {

namespace fs = std::filesystem;
using draft::no_context;
using model::ContextId;
using source::Place;
using syntax::Lexer;
using syntax::Token;
using Kind = syntax::PredicateDirective::Kind;

/// What a file shares with those that it includes.
struct Inclusion {
  std::vector<fs::path> open;
  std::optional<Place> default_context;  // the rule that made the input one context named 1
  bool declares_contexts = false;
};

syntax::Dialect dialect_of(std::string_view name) {
  return {.dlv = name.ends_with(".dlv") || name.ends_with(".hex")};
}

void read_any(Reading& reading, Inclusion& inclusion, const TextFile& file);

ContextId default_context(Reading& reading, Inclusion& inclusion, Place place) {
  if (inclusion.declares_contexts)
    reading.sources.fail(place, "this stands outside every context; put it after a #context line");
  if (!inclusion.default_context) inclusion.default_context = place;
  return reading.default_context(place);
}

class TextReader {
 public:
  TextReader(Reading& reading, Inclusion& inclusion, const TextFile& file)
      : reading_(reading),
        inclusion_(inclusion),
        file_(file),
        dialect_(file.dialect.value_or(dialect_of(reading.sources.name(file.file)))),
        lexer_(reading.sources, {file.file, 0}, dialect_, reading.stop) {}

  void read() {
    reading_.dialects.emplace(file_.file, dialect_);
    while (!lexer_.at(Token::end)) {
      const Place place = lexer_.place();
      if (lexer_.accept(Token::weak_neck)) {
        directives_.weak_constraint(own_section(place), place);
      } else if (!lexer_.at(Token::directive) || !directive()) {
        rule();
      }
    }
    read_mcsie_contexts();
  }

 private:
  const syntax::Section& own_section(Place place) {
    if (file_.section.context == no_context)
      file_.section.context = default_context(reading_, inclusion_, place);
    return file_.section;
  }

  void rule() {
    const Lexer start = lexer_;
    syntax::Statement& rule = rules_.parse(file_.section, file_.bridge_rules_only);
    if (rule.context == no_context && needs_own_context(rule)) {
      // Only now is it clear that the rule needs a context, which its atoms must then be given.
      lexer_ = start;
      rules_.parse(own_section(start.place()), file_.bridge_rules_only);
    }
    reading_.add(rule);
  }

  /// False if the keyword starts a rule instead.
  bool directive() {
    using Handler = void (TextReader::*)(Place);
    constexpr std::array<std::pair<std::string_view, Handler>, 14> handlers{{
        {"#context", &TextReader::context},
        {"#show", &TextReader::show},
        {"#include", &TextReader::include},
        {"#const", &TextReader::constant},
        {"#program", &TextReader::program},
        {"#defined", &TextReader::defined},
        {"#table", &TextReader::table},
        {"#project", &TextReader::project},
        {"#external", &TextReader::external},
        {"#heuristic", &TextReader::heuristic},
        {"#minimize", &TextReader::minimize},
        {"#minimise", &TextReader::minimize},
        {"#maximize", &TextReader::maximize},
        {"#maximise", &TextReader::maximize},
    }};
    const std::string_view keyword = lexer_.text();
    for (const auto& [name, handler] : handlers) {
      if (name != keyword) continue;
      const Place place = lexer_.place();
      lexer_.advance();
      (this->*handler)(place);
      return true;
    }
    for (const std::string_view word : {"#false", "#true", "#count", "#sum", "#sum+", "#min", "#max"}) {
      if (keyword == word) return false;
    }
    if (terms().at_term()) return false;
    refuse_if_unsupported(lexer_);
    std::vector<std::string> known;
    known.reserve(handlers.size());
    for (const auto& entry : handlers) known.emplace_back(entry.first);
    lexer_.fail(
        fmt::format("unknown directive '{}'{}", source::excerpt(keyword), did_you_mean(keyword, known)));
  }

  syntax::TermParser& terms() { return literals_.terms(); }

  void context(Place place) {
    if (inclusion_.default_context) {
      lexer_.fail(*inclusion_.default_context,
                  "this stands before the first #context; put it after the #context line of its context");
    }
    inclusion_.declares_contexts = true;
    if (lexer_.at(Token::open_parenthesis)) {
      mcsie_contexts_.push_back(parse_mcsie_context(lexer_, terms()));
      lexer_.expect(Token::dot, "'.'");
    } else {
      file_.section = directives_.context(place);
    }
  }

  void read_mcsie_contexts() {
    std::stable_sort(mcsie_contexts_.begin(), mcsie_contexts_.end(),
                     [](const McsieContext& a, const McsieContext& b) { return a.number < b.number; });
    for (const McsieContext& declared : mcsie_contexts_) {
      const ContextId context =
          reading_.program.contexts.declare(reading_.symbols.number(declared.number), {declared.place});
      read_nested(find_mcsie_file(declared, reading_.sources), declared.file_place, {context}, {.dlv = true});
    }
  }

  /// Reads `p/2.` or `-p/2.`, if that follows.
  std::optional<draft::Signature> signature() {
    Lexer ahead = lexer_;
    const bool negated = ahead.accept(Token::minus);
    const std::string_view name = ahead.text();
    if (!ahead.accept(Token::identifier) || !ahead.accept(Token::slash)) return std::nullopt;
    if (!ahead.at(Token::number) || !ahead.advanced().at(Token::dot)) return std::nullopt;
    lexer_ = ahead;
    const auto arity = static_cast<std::uint32_t>(terms().integer());
    lexer_.advance();
    return draft::Signature{reading_.symbols.constant(name), arity, negated};
  }

  void show(Place place) {
    const syntax::Section& section = own_section(place);
    const auto shown = lexer_.accept(Token::dot) ? draft::Signature{} : signature();
    if (!shown) return directives_.show_term(section, place);
    reading_.program.base.directives.push_back({Kind::show, section.context, *shown, place});
  }

  void project(Place place) {
    const auto projected = signature();
    if (!projected) return directives_.project(own_section(place), place);
    reading_.program.base.directives.push_back({Kind::project, own_section(place).context, *projected});
  }

  void external(Place place) { directives_.external(own_section(place), place); }
  void heuristic(Place place) { directives_.heuristic(own_section(place), place); }
  void minimize(Place place) { directives_.optimize(own_section(place), false); }
  void maximize(Place place) { directives_.optimize(own_section(place), true); }

  void defined(Place place) {
    const auto predicate = signature();
    if (!predicate) lexer_.fail_expected("a predicate, as in '#defined p/2.'");
    reading_.define(own_section(place).context, *predicate);
  }

  void program(Place place) {
    if (!lexer_.at(Token::identifier, "base")) {
      lexer_.fail(place, "multi-shot solving with #program is not supported, except for '#program base.'");
    }
    lexer_.advance();
    if (lexer_.accept(Token::open_parenthesis)) lexer_.expect(Token::close_parenthesis, "')'");
    lexer_.expect(Token::dot, "'.'");
  }

  void constant(Place /*place*/) {
    literals_.start({});
    syntax::ConstantDefinition definition{.name = reading_.symbols.constant(lexer_.text())};
    lexer_.expect(Token::identifier, "the name of a constant");
    lexer_.expect(Token::equal, "'='");
    definition.place = lexer_.place();
    definition.value = terms().term();
    lexer_.expect(Token::dot, "'.'");
    if (lexer_.accept(Token::open_bracket)) {
      if (lexer_.text() == "override") {
        definition.rank = syntax::ConstantDefinition::Rank::overriding;
      } else if (lexer_.text() != "default") {
        lexer_.fail_expected("'default' or 'override'");
      }
      lexer_.advance();
      lexer_.expect(Token::close_bracket, "']'");
    }
    reading_.program.definitions.push_back(std::move(definition));
  }

  /// Reads a file's name, and seeks it beside this file and then in the working folder.
  fs::path file_name() {
    if (!lexer_.at(Token::string)) lexer_.fail_expected("a file name in double quotes");
    const fs::path given = lexer_.string_content();
    const fs::path beside = fs::path(reading_.sources.name(file_.file)).parent_path() / given;
    const fs::path path = source::find_file({beside, given}).value_or(beside);
    lexer_.advance();
    lexer_.expect(Token::dot, "'.'");
    return path == "-" ? "./-" : path;
  }

  void table(Place place) {
    const syntax::Section& section = own_section(place);
    const TableSchema schema = parse_table_schema(lexer_, terms(), reading_.symbols);
    const Place file_place = lexer_.place();
    const fs::path path = file_name();
    reading_.define(section.context, schema.signature());
    read_table(reading_, schema, path, file_place, [&](model::Symbol fact, Place row) {
      syntax::Statement& statement = literals_.start(section);
      statement.place = row;
      statement.heads.push_back({.context = section.context, .term = syntax::value_term(fact, row)});
      statement.is_row = true;
      literals_.add_membership(section);
      reading_.add(statement);
    });
  }

  void include(Place place) {
    if (lexer_.at(Token::less))
      lexer_.fail(place, "clingo's built-in includes, such as <incmode>, are scripts, and not supported");
    const Place file_place = lexer_.place();
    const fs::path path = file_name();
    read_nested(path, file_place, file_.section, dialect_of(path.string()));
  }

  /// As in clingo, a context reads a file once, so files may include each other.
  void read_nested(const fs::path& path, Place place, const syntax::Section& section,
                   syntax::Dialect dialect) {
    std::vector<fs::path>& open = inclusion_.open;
    if (open.empty()) open.push_back(source::identity(reading_.sources.name(file_.file)));
    fs::path nested = source::identity(path);
    if (std::find(open.begin(), open.end(), nested) != open.end()) return;
    if (open.size() == max_include_depth)
      lexer_.fail(place, fmt::format("includes may nest at most {} files deep", max_include_depth));
    if (!reading_.includes_first(nested, inclusion_.default_context ? no_context : section.context)) return;
    open.push_back(std::move(nested));
    read_any(reading_, inclusion_,
             {reading_.files.open(path, place), section, file_.bridge_rules_only, dialect});
    open.pop_back();
  }

  Reading& reading_;
  Inclusion& inclusion_;
  TextFile file_;
  syntax::Dialect dialect_;
  Lexer lexer_;
  syntax::LiteralParser literals_{lexer_, reading_.parsing};
  syntax::RuleParser rules_{lexer_, reading_.parsing, literals_};
  syntax::DirectiveParser directives_{lexer_, reading_.parsing, literals_,
                                      [this](syntax::Statement& statement) { reading_.add(statement); }};
  std::vector<McsieContext> mcsie_contexts_;
};

void read_any(Reading& reading, Inclusion& inclusion, const TextFile& file) {
  const std::string_view text = reading.sources.text(file.file);
  const Place start{file.file, 0};
  if (is_smodels(text)) {
    reading.sources.fail(start,
                         "this is the smodels format, which is not supported; let gringo write aspif, which "
                         "is its default, or convert the file with lpconvert");
  }
  if (!is_aspif(text)) return TextReader(reading, inclusion, file).read();
  const ContextId context =
      file.section.context == no_context ? default_context(reading, inclusion, start) : file.section.context;
  if (reading.program.contexts.is_plural(context))
    reading.sources.fail(start, "aspif in a family of contexts is not supported; include the program's text");
  reading.program.base.insertions.push_back(
      {context, read_aspif(file.file, reading.symbols, reading.sources, reading.stop)});
}

}  // namespace

void read_text(Reading& reading, const TextFile& file) {
  Inclusion inclusion;
  read_any(reading, inclusion, file);
}

void read_file(Reading& reading, const fs::path& path) {
  const std::uint32_t file = reading.files.open(path);
  if (reading.includes_first(source::identity(path), no_context)) read_text(reading, {file});
}

}  // namespace mcssolve::readers
