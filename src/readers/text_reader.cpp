#include "readers/text_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <string>
#include <system_error>
#include <utility>

#include "base/suggest.hpp"
#include "readers/aspif_reader.hpp"
#include "readers/mcsie_context.hpp"
#include "syntax/unsupported.hpp"

namespace mcssolve::readers {
namespace {

namespace fs = std::filesystem;
using model::ContextId;
using source::Place;

/// What a file shares with those that it includes.
struct Inclusion {
  std::vector<fs::path> open;
  std::set<std::pair<fs::path, ContextId>> done;
  std::optional<Place> default_context;  // the rule that made the input one context named 1
  bool declares_contexts = false;
};

syntax::Dialect dialect_of(std::string_view name) {
  return {.dlv = name.ends_with(".dlv") || name.ends_with(".hex")};
}

void read_any(Reading& reading, Inclusion& inclusion, const TextFile& file, syntax::Dialect dialect);

ContextId default_context(Reading& reading, Inclusion& inclusion, Place place) {
  if (inclusion.declares_contexts) {
    reading.sources.fail(place, "this stands outside every context; put it after a #context line");
  }
  if (!inclusion.default_context) inclusion.default_context = place;
  return reading.default_context(place);
}

class TextReader {
 public:
  TextReader(Reading& reading, Inclusion& inclusion, const TextFile& file, syntax::Dialect dialect)
      : reading_(reading),
        inclusion_(inclusion),
        file_(file),
        dialect_(dialect),
        lexer_(reading.sources, {file.file, 0}, dialect, reading.options.stop),
        rules_(lexer_, reading.symbols, reading.constants, reading.draft.contexts()) {}

  void read() {
    while (!lexer_.at(syntax::Token::end)) {
      if (!lexer_.at(syntax::Token::directive) || !directive()) rule();
    }
    read_mcsie_contexts();
  }

 private:
  ContextId own_context(Place place) {
    if (file_.context == syntax::no_context) file_.context = default_context(reading_, inclusion_, place);
    return file_.context;
  }

  void rule() {
    const syntax::Lexer start = lexer_;
    syntax::Statement* rule = &rules_.parse(file_.context, file_.bridge_rules_only);
    if (rule->context == syntax::no_context) {
      // Only now is it clear that the rule needs a context, which its atoms must then be given.
      lexer_ = start;
      rule = &rules_.parse(own_context(start.place()), file_.bridge_rules_only);
    }
    if (reading_.definitions.empty()) reading_.grounder.add(*rule);
  }

  /// False if the keyword starts a rule instead.
  bool directive() {
    using Handler = void (TextReader::*)(Place);
    constexpr std::array<std::pair<std::string_view, Handler>, 6> handlers{{
        {"#context", &TextReader::context},
        {"#show", &TextReader::show},
        {"#include", &TextReader::include},
        {"#const", &TextReader::constant},
        {"#program", &TextReader::program},
        {"#defined", &TextReader::defined},
    }};
    const std::string_view keyword = lexer_.text();
    for (const auto& [name, handler] : handlers) {
      if (name != keyword) continue;
      const Place place = lexer_.place();
      lexer_.advance();
      (this->*handler)(place);
      return true;
    }
    if (keyword == "#false" || keyword == "#count" || keyword.starts_with("#sum") ||
        rules_.terms().at_term()) {
      return false;
    }
    syntax::refuse_if_unsupported(lexer_);
    if (keyword == "#true") lexer_.fail("#true as a head is not supported; such a rule says nothing");
    std::vector<std::string> known;
    known.reserve(handlers.size());
    for (const auto& entry : handlers) known.emplace_back(entry.first);
    lexer_.fail(
        fmt::format("unknown directive '{}'{}", source::excerpt(keyword), did_you_mean(keyword, known)));
  }

  model::LogicKind logic() {
    if (!lexer_.accept(syntax::Token::colon)) return model::LogicKind::asp;
    const std::string_view name = lexer_.text();
    if (name != "asp" && name != "classical") {
      const std::array<std::string, 2> known{"asp", "classical"};
      lexer_.fail(fmt::format("the logic of a context is 'asp' or 'classical'{}", did_you_mean(name, known)));
    }
    lexer_.advance();
    return name == "asp" ? model::LogicKind::asp : model::LogicKind::classical;
  }

  void context(Place place) {
    if (inclusion_.default_context) {
      lexer_.fail(*inclusion_.default_context,
                  "this stands before the first #context; put it after the #context line of its context");
    }
    inclusion_.declares_contexts = true;
    if (lexer_.at(syntax::Token::open_parenthesis)) {
      mcsie_contexts_.push_back(parse_mcsie_context(lexer_, rules_.terms()));
    } else {
      const model::Symbol name = rules_.terms().context_name();
      file_.context = reading_.draft.contexts().declare(name, logic(), place);
    }
    lexer_.expect(syntax::Token::dot, "'.'");
  }

  void read_mcsie_contexts() {
    std::stable_sort(mcsie_contexts_.begin(), mcsie_contexts_.end(),
                     [](const McsieContext& a, const McsieContext& b) { return a.number < b.number; });
    for (const McsieContext& declared : mcsie_contexts_) {
      const ContextId context = reading_.draft.contexts().declare(reading_.symbols.number(declared.number),
                                                                  model::LogicKind::asp, declared.place);
      read_nested(find_mcsie_file(declared, reading_.sources, reading_.files), declared.file_place, context,
                  {.dlv = true});
    }
  }

  /// Reads `p/2` or `-p/2`, if that follows.
  std::optional<draft::Signature> signature() {
    syntax::Lexer ahead = lexer_;
    const bool negated = ahead.accept(syntax::Token::minus);
    const std::string_view name = ahead.text();
    if (!ahead.accept(syntax::Token::identifier) || !ahead.accept(syntax::Token::slash)) return std::nullopt;
    lexer_ = ahead;
    const auto arity = static_cast<std::uint32_t>(rules_.terms().integer());
    return draft::Signature{reading_.symbols.constant(name), arity, negated};
  }

  void show(Place place) {
    const auto shown = lexer_.at(syntax::Token::dot) ? draft::Signature{} : signature();
    if (!shown) {
      lexer_.fail(fmt::format("#show takes a predicate, as in '#show p/2.'; showing terms is not supported{}",
                              syntax::gringo_hint));
    }
    lexer_.expect(syntax::Token::dot, "'.'");
    reading_.draft.show(own_context(place), *shown);
  }

  void defined(Place place) {
    const auto predicate = signature();
    if (!predicate) lexer_.fail_expected("a predicate, as in 'p/2'");
    lexer_.expect(syntax::Token::dot, "'.'");
    reading_.draft.define(own_context(place), *predicate);
  }

  void program(Place place) {
    if (!lexer_.at(syntax::Token::identifier, "base")) {
      lexer_.fail(place, "multi-shot solving with #program is not supported, except for '#program base.'");
    }
    lexer_.advance();
    lexer_.expect(syntax::Token::dot, "'.'");
  }

  void constant(Place /*place*/) {
    const model::Symbol name = reading_.symbols.constant(lexer_.text());
    lexer_.expect(syntax::Token::identifier, "the name of a constant");
    lexer_.expect(syntax::Token::equal, "'='");
    if (!reading_.knows_constants) reading_.definitions.push_back({name, lexer_.place(), false, dialect_});
    rules_.terms().term();
    lexer_.expect(syntax::Token::dot, "'.'");
  }

  void include(Place /*place*/) {
    if (!lexer_.at(syntax::Token::string)) lexer_.fail_expected("a file name in double quotes");
    const Place place = lexer_.place();
    const fs::path own = reading_.sources.name(file_.file);
    const fs::path given = lexer_.string_content();
    const fs::path beside = own.parent_path() / given;
    fs::path path = reading_.files.find({beside, given}).value_or(beside);
    if (path == "-") path = "./-";
    lexer_.advance();
    lexer_.expect(syntax::Token::dot, "'.'");
    read_nested(path, place, file_.context, dialect_of(path.string()));
  }

  /// As in clingo, a context reads a file once, so files may include each other.
  void read_nested(const fs::path& path, Place place, ContextId context, syntax::Dialect dialect) {
    std::vector<fs::path>& open = inclusion_.open;
    if (open.empty()) open.push_back(reading_.files.identity(reading_.sources.name(file_.file)));
    fs::path nested = reading_.files.identity(path);
    if (std::find(open.begin(), open.end(), nested) != open.end()) return;
    if (open.size() == max_include_depth) {
      lexer_.fail(place, fmt::format("includes may nest at most {} files deep", max_include_depth));
    }
    if (!inclusion_.done.emplace(nested, context).second) return;
    open.push_back(std::move(nested));
    read_any(reading_, inclusion_, {reading_.files.open(path, place), context, file_.bridge_rules_only},
             dialect);
    open.pop_back();
  }

  Reading& reading_;
  Inclusion& inclusion_;
  TextFile file_;
  syntax::Dialect dialect_;
  syntax::Lexer lexer_;
  syntax::RuleParser rules_;
  std::vector<McsieContext> mcsie_contexts_;
};

void read_any(Reading& reading, Inclusion& inclusion, const TextFile& file, syntax::Dialect dialect) {
  if (is_smodels(reading.sources.text(file.file))) {
    reading.sources.fail({file.file, 0},
                         "this is the smodels format, which is not supported; let gringo write aspif, which "
                         "is its default, or convert the file with lpconvert");
  }
  if (!is_aspif(reading.sources.text(file.file))) return TextReader(reading, inclusion, file, dialect).read();
  const ContextId context =
      file.context == syntax::no_context ? default_context(reading, inclusion, {file.file, 0}) : file.context;
  read_aspif(file.file, context, reading.draft, reading.symbols, reading.sources, reading.options.stop);
}

}  // namespace

void read_text(Reading& reading, const TextFile& file) {
  Inclusion inclusion;
  read_any(reading, inclusion, file, file.dialect.value_or(dialect_of(reading.sources.name(file.file))));
}

}  // namespace mcssolve::readers
