// Ground rules go into the system as they are read, but a #const changes the rules before it too. So the
// loader remembers its calls, and repeats them once the constants are known. It does the same after a call
// has failed, which thereby leaves no trace.
#include "readers/loader.hpp"

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <utility>

#include "draft/bridge_check.hpp"
#include "readers/dmcs_reader.hpp"
#include "readers/supplied_context.hpp"
#include "readers/text_reader.hpp"
#include "syntax/snippet.hpp"

namespace mcssolve::readers {

class Loader::State {
 public:
  using Call = std::function<void(Reading&)>;

  explicit State(ReadOptions options) : options_(std::move(options)), files_(sources_, options_.stop) {
    for (const auto& [name, value] : options_.constants) {
      const model::Symbol constant = syntax::parse_snippet(
          "<constant>", name, *symbols_, [&](syntax::Lexer& lexer, syntax::TermParser&) {
            const std::string_view word = lexer.text();
            lexer.expect(syntax::Token::identifier, "a name that starts with a lower-case letter");
            return symbols_->constant(word);
          });
      given_.push_back({constant, {sources_.add(fmt::format("<constant {}>", name), value), 0}, true});
    }
    try {
      given_values_ = syntax::resolve_constants(given_, *symbols_, sources_, options_.stop);
    } catch (const InputError& error) {
      throw UsageError(error.what());
    }
  }

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  source::Files& files() { return files_; }

  model::Symbol context_name(std::string_view name) {
    return syntax::parse_snippet(
        "<context name>", name, *symbols_,
        [](syntax::Lexer&, syntax::TermParser& terms) { return terms.context_name(); });
  }

  void add(Call call) {
    const std::uint32_t known_files = sources_.size();
    try {
      if (!reading_) start(given_values_, false);
      call(*reading_);
    } catch (...) {
      reading_.reset();
      files_.forget_from(known_files);
      throw;
    }
    calls_.push_back(std::move(call));
  }

  Loaded finish() {
    if (!reading_) start(given_values_, false);
    if (!reading_->definitions.empty()) {
      given_.insert(given_.end(), reading_->definitions.begin(), reading_->definitions.end());
      start(syntax::resolve_constants(given_, *symbols_, sources_, options_.stop), true);
    }
    draft::Draft& draft = reading_->draft;
    if (draft.contexts().declared_count() == 0) {
      reading_->default_context({});
      // A grounder that fails at the other end of a pipe leaves this.
      const std::uint32_t last = sources_.size() - 1;
      if (!calls_.empty() && sources_.text(last).empty()) sources_.warn({last, 0}, "the input is empty");
    }
    draft.close_declarations();
    draft.contexts().warn_of_lookalikes(sources_);
    if (const auto place = reading_->default_place(); place && draft.contexts().declared_count() > 1) {
      sources_.warn(*place,
                    "this input has no #context, so it forms a context of its own, named 1; to add it to a "
                    "context, #include it there");
    }
    reading_->grounder.finish();
    draft::check_bridge_rules(draft, *symbols_, sources_, options_.stop);
    Loaded loaded{draft.finish(), sources_.take_warnings()};
    loaded.data.symbols = symbols_;
    loaded.data.files = sources_.names();
    return loaded;
  }

 private:
  void start(syntax::ConstantValues constants, bool complete) {
    sources_.take_warnings();
    reading_.emplace(*symbols_, sources_, files_, options_, std::move(constants), complete);
    for (const Call& call : calls_) call(*reading_);
  }

  ReadOptions options_;
  std::shared_ptr<model::SymbolTable> symbols_ = std::make_shared<model::SymbolTable>();
  source::Sources sources_;
  source::Files files_;
  std::vector<syntax::ConstantDefinition> given_;
  syntax::ConstantValues given_values_;
  std::vector<Call> calls_;
  std::optional<Reading> reading_;
};

Loader::Loader(const ReadOptions& options) : state_(std::make_unique<State>(options)) {}
Loader::Loader(Loader&& other) noexcept = default;
Loader& Loader::operator=(Loader&& other) noexcept = default;
Loader::~Loader() = default;

void Loader::add_file(const std::filesystem::path& path) {
  if (auto dmcs = find_dmcs(path, state_->options().stop)) {
    state_->add([system = std::move(*dmcs)](Reading& reading) { read_dmcs(reading, system); });
  } else {
    state_->add([path](Reading& reading) { read_text(reading, {reading.files.open(path)}); });
  }
}

void Loader::add_text(std::string_view text) {
  const std::uint32_t file = state_->files().add_text("<text>", text);
  state_->add([file](Reading& reading) { read_text(reading, {file}); });
}

void Loader::add_context(std::string_view name, std::string_view rules, Logic logic) {
  const model::Symbol symbol = state_->context_name(name);
  const std::uint32_t file = state_->files().add_text(fmt::format("<context {}>", name), rules);
  const auto kind = logic == Logic::asp ? model::LogicKind::asp : model::LogicKind::classical;
  state_->add([symbol, file, kind](Reading& reading) {
    read_text(reading, {file, reading.draft.contexts().declare(symbol, kind, {file, 0})});
  });
}

void Loader::add_supplied(std::string_view name, SuppliedContext context) {
  const model::Symbol symbol = state_->context_name(name);
  const std::uint32_t file = state_->files().add_text(fmt::format("<context {}>", name), "");
  state_->add([symbol, file, description = std::move(context)](Reading& reading) {
    const model::ContextId id =
        reading.draft.contexts().declare(symbol, model::LogicKind::supplied, {file, 0});
    add_supplied_context(description, id, reading.draft, reading.symbols);
  });
}

Loaded Loader::finish() {
  return std::exchange(state_, std::make_unique<State>(state_->options()))->finish();
}

}  // namespace mcssolve::readers
