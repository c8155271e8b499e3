#include "formats/text_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <utility>

#include "base/suggest.hpp"
#include "formats/aspif_reader.hpp"
#include "formats/mcsie_context.hpp"
#include "formats/unsupported.hpp"

namespace mcssolve::formats {
namespace {

namespace fs = std::filesystem;
using ground::Place;
using model::ContextId;

/// What a file shares with those that it includes.
struct Inclusion {
  std::vector<fs::path> open;
  std::set<std::pair<fs::path, ContextId>> done;
  std::optional<Place> default_context;  // the rule that made the input one context named 1
  bool declares_contexts = false;
};

Dialect dialect_of(std::string_view name) {
  return name.ends_with(".dlv") || name.ends_with(".hex") ? Dialect::dlv : Dialect::clingo;
}

/// Equal for two paths to the same file.
fs::path identity(const fs::path& path) {
  std::error_code error;
  fs::path resolved = fs::canonical(path, error);
  return error ? path : resolved;
}

void read_any(Reading& reading, Inclusion& inclusion, const TextFile& file, Dialect dialect);

ContextId default_context(Reading& reading, Inclusion& inclusion, Place place) {
  if (inclusion.declares_contexts) {
    reading.sources.fail(place, "this stands outside every context; put it after a #context line");
  }
  if (!inclusion.default_context) inclusion.default_context = place;
  return reading.default_context(place);
}

class TextReader {
 public:
  TextReader(Reading& reading, Inclusion& inclusion, const TextFile& file, Dialect dialect)
      : reading_(reading),
        inclusion_(inclusion),
        file_(file),
        dialect_(dialect),
        lexer_(reading.sources, {file.file, 0}, dialect, reading.options.stop),
        rules_(lexer_, reading.symbols, reading.constants, reading.draft.contexts()) {}

  void read() {
    while (!lexer_.at(Token::end)) {
      if (!lexer_.at(Token::directive) || !directive()) rule();
    }
    read_mcsie_contexts();
  }

 private:
  ContextId own_context(Place place) {
    if (file_.context == no_context) file_.context = default_context(reading_, inclusion_, place);
    return file_.context;
  }

  void rule() {
    const Lexer start = lexer_;
    ground::Statement* rule = &rules_.parse(file_.context, file_.bridge_rules_only);
    if (rule->context == no_context) {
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
    refuse_if_unsupported(lexer_);
    if (keyword == "#true") lexer_.fail("#true as a head is not supported; such a rule says nothing");
    std::vector<std::string> known;
    known.reserve(handlers.size());
    for (const auto& entry : handlers) known.emplace_back(entry.first);
    lexer_.fail(
        fmt::format("unknown directive '{}'{}", ground::excerpt(keyword), did_you_mean(keyword, known)));
  }

  model::LogicKind logic() {
    if (!lexer_.accept(Token::colon)) return model::LogicKind::asp;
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
    if (lexer_.at(Token::open_parenthesis)) {
      mcsie_contexts_.push_back(parse_mcsie_context(lexer_, rules_.terms()));
    } else {
      const model::Symbol name = rules_.terms().context_name();
      file_.context = reading_.draft.contexts().declare(name, logic(), place);
    }
    lexer_.expect(Token::dot, "'.'");
  }

  void read_mcsie_contexts() {
    std::stable_sort(mcsie_contexts_.begin(), mcsie_contexts_.end(),
                     [](const McsieContext& a, const McsieContext& b) { return a.number < b.number; });
    for (const McsieContext& declared : mcsie_contexts_) {
      const ContextId context = reading_.draft.contexts().declare(reading_.symbols.number(declared.number),
                                                                  model::LogicKind::asp, declared.place);
      read_nested(find_mcsie_file(declared, reading_.sources), declared.file_place, context, Dialect::dlv);
    }
  }

  /// Reads `p/2` or `-p/2`, if that follows.
  std::optional<ground::Signature> signature() {
    Lexer ahead = lexer_;
    const bool negated = ahead.accept(Token::minus);
    const std::string_view name = ahead.text();
    if (!ahead.accept(Token::identifier) || !ahead.accept(Token::slash)) return std::nullopt;
    lexer_ = ahead;
    const auto arity = static_cast<std::uint32_t>(rules_.terms().integer());
    return ground::Signature{reading_.symbols.constant(name), arity, negated};
  }

  void show(Place place) {
    const auto shown = lexer_.at(Token::dot) ? ground::Signature{} : signature();
    if (!shown) {
      lexer_.fail(fmt::format("#show takes a predicate, as in '#show p/2.'; showing terms is not supported{}",
                              ground::gringo_hint));
    }
    lexer_.expect(Token::dot, "'.'");
    reading_.draft.show(own_context(place), *shown);
  }

  void defined(Place place) {
    const auto predicate = signature();
    if (!predicate) lexer_.fail_expected("a predicate, as in 'p/2'");
    lexer_.expect(Token::dot, "'.'");
    reading_.draft.define(own_context(place), *predicate);
  }

  void program(Place place) {
    if (!lexer_.at(Token::identifier, "base")) {
      lexer_.fail(place, "multi-shot solving with #program is not supported, except for '#program base.'");
    }
    lexer_.advance();
    lexer_.expect(Token::dot, "'.'");
  }

  void constant(Place /*place*/) {
    const model::Symbol name = reading_.symbols.constant(lexer_.text());
    lexer_.expect(Token::identifier, "the name of a constant");
    lexer_.expect(Token::equal, "'='");
    if (!reading_.knows_constants) reading_.definitions.push_back({name, lexer_.place(), false, dialect_});
    rules_.terms().term();
    lexer_.expect(Token::dot, "'.'");
  }

  void include(Place /*place*/) {
    if (!lexer_.at(Token::string)) lexer_.fail_expected("a file name in double quotes");
    const Place place = lexer_.place();
    const fs::path own = reading_.sources.name(file_.file);
    fs::path path = own.parent_path() / lexer_.string_content();
    if (path == "-") path = "./-";
    lexer_.advance();
    lexer_.expect(Token::dot, "'.'");
    read_nested(path, place, file_.context, dialect_of(path.string()));
  }

  /// As in clingo, a context reads a file once.
  void read_nested(const fs::path& path, Place place, ContextId context, Dialect dialect) {
    std::vector<fs::path>& open = inclusion_.open;
    if (open.empty()) open.push_back(identity(reading_.sources.name(file_.file)));
    fs::path nested = identity(path);
    if (std::find(open.begin(), open.end(), nested) != open.end()) {
      lexer_.fail(place, fmt::format("cyclic include: '{}' is already being read", path.string()));
    }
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
  Dialect dialect_;
  Lexer lexer_;
  RuleParser rules_;
  std::vector<McsieContext> mcsie_contexts_;
};

void read_any(Reading& reading, Inclusion& inclusion, const TextFile& file, Dialect dialect) {
  if (!is_aspif(reading.sources.text(file.file))) return TextReader(reading, inclusion, file, dialect).read();
  const ContextId context =
      file.context == no_context ? default_context(reading, inclusion, {file.file, 0}) : file.context;
  read_aspif(file.file, context, reading.draft, reading.symbols, reading.sources, reading.options.stop);
}

}  // namespace

void read_text(Reading& reading, const TextFile& file) {
  Inclusion inclusion;
  read_any(reading, inclusion, file, dialect_of(reading.sources.name(file.file)));
}

}  // namespace mcssolve::formats
