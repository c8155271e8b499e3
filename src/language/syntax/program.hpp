// All that the input says. It is parsed once, and no grounding changes it.
#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>
#include <vector>

#include "language/draft/draft.hpp"
#include "language/syntax/constants.hpp"
#include "language/syntax/statement_store.hpp"

namespace mcssolve::syntax {

/// `#show p/2.`, `#project p/2.` or `#defined p/2.` The default signature stands for `#show.`
struct PredicateDirective {
  enum class Kind : std::uint8_t { show, project, define } kind = Kind::show;
  ContextId context{};
  draft::Signature signature{};
  Place place{};
};

/// What a context gets without a grounder: a program in aspif, or a supplied logic.
struct Insertion {
  using Insert = std::function<void(ContextId, draft::Draft&, const std::stop_token&)>;

  ContextId context{};
  Insert insert;
};

/// What is ground together.
struct ProgramPart {
  StatementStore statements{};
  std::vector<PredicateDirective> directives{};
  std::vector<Insertion> insertions{};
  bool is_known_safe = true;  ///< each statement has passed a `ground::SafetyCheck`
};

struct Program {
  draft::Contexts contexts;  ///< under their names with the constants replaced
  std::vector<ConstantDefinition> definitions{};
  ProgramPart base{};
};

}  // namespace mcssolve::syntax
