#include "language/readers/mcsie_context.hpp"

#include <fmt/format.h>

#include <system_error>

namespace mcssolve::readers {

namespace fs = std::filesystem;

McsieContext parse_mcsie_context(syntax::Lexer& lexer, syntax::TermParser& terms) {
  McsieContext context;
  lexer.expect(syntax::Token::open_parenthesis, "'('");
  context.place = lexer.place();
  context.number = terms.integer();
  lexer.expect(syntax::Token::comma, "','");
  if (!lexer.at(syntax::Token::string)) lexer.fail_expected("\"dlv_asp_context_acc\"");
  if (lexer.string_content() != "dlv_asp_context_acc") {
    lexer.fail(
        fmt::format("the C++ plug-in {} is not supported, only \"dlv_asp_context_acc\"; a program can "
                    "supply such a context through the library",
                    source::excerpt(lexer.text())));
  }
  lexer.advance();
  lexer.expect(syntax::Token::comma, "','");
  if (!lexer.at(syntax::Token::string)) lexer.fail_expected("a file name in double quotes");
  context.file = lexer.string_content();
  context.file_place = lexer.place();
  lexer.advance();
  lexer.expect(syntax::Token::close_parenthesis, "')'");
  return context;
}

fs::path find_mcsie_file(const McsieContext& context, const source::Sources& sources) {
  const fs::path folder = fs::path(sources.name(context.place.file)).parent_path();
  const fs::path file = fs::path(context.file).lexically_normal();
  const std::vector candidates{(folder.empty() ? "." : folder) / file, folder / ".." / file, "." / file};
  if (const auto found = source::find_file(candidates)) return *found;
  sources.fail(
      context.file_place,
      fmt::format("cannot find the file of context {}; looked for '{}', '{}' and '{}'", context.number,
                  candidates[0].string(), candidates[1].string(), candidates[2].string()));
}

}  // namespace mcssolve::readers
