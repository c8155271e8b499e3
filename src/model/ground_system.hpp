// A ground multi-context system M = (C_1, ..., C_n).
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/lists.hpp"
#include "model/directives.hpp"
#include "model/ids.hpp"
#include "model/rules.hpp"
#include "model/supplied_logic.hpp"
#include "model/symbols.hpp"
#include "model/trace.hpp"

namespace mcssolve::model {

enum class LogicKind : std::uint8_t {
  asp,
  classical,  ///< like asp with a free choice over every atom that is not auxiliary
  supplied,   ///< has no rules but bridge rules, and those have at most one head atom
};

enum class AtomRole : std::uint8_t {
  shown,
  hidden,  ///< part of the belief set, but not printed; it may lack a name
  /// Stands for an aggregate or a condition. It has no name, the other atoms determine it, and no two have
  /// the same definition, so it adds neither equilibria nor symmetries.
  auxiliary,
  selector,  ///< a free choice that switches a rule on or off, and that no logic sees
  term,      ///< a term of #show: printed, but determined by the other atoms, and no rule reads it
};

constexpr bool is_printed(AtomRole role) { return role == AtomRole::shown || role == AtomRole::term; }
/// Whether rules define it in every logic.
constexpr bool is_defined(AtomRole role) { return role == AtomRole::auxiliary || role == AtomRole::term; }

struct AtomInfo {
  ContextId context{};
  Symbol name = no_symbol;
  AtomRole role = AtomRole::shown;
};

/// Where a bridge rule was written, which is what a diagnosis calls it by.
struct BridgeOrigin {
  RuleId rule{};
  Symbol label = no_symbol;
  /// For an instance, text such as `X=1,Y=a` that tells it from the other instances of its rule.
  Symbol values = no_symbol;
  std::uint32_t file = 0;  ///< a position in `SystemData::files`
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  /// It imports the one atom of its body for other rules, and goes by that atom.
  bool copy = false;
  bool as_written = false;  ///< it had no variables, intervals or pools
};

/// What readers and transformations fill in.
struct SystemData {
  std::shared_ptr<const SymbolTable> symbols;
  std::vector<std::string> context_names;
  std::vector<LogicKind> logics;  ///< one for each context
  std::map<ContextId, std::shared_ptr<const SuppliedLogic>> supplied;
  std::vector<AtomInfo> atoms;
  RuleStore rules;
  std::vector<BridgeOrigin> origins;  ///< of the bridge rules that a diagnosis may change, by rising rule
  std::vector<std::string> files;
  Directives directives;
  /// Whether what a bridge rule reads needs a foundation, so that only grounded equilibria count.
  bool grounded = false;
  std::shared_ptr<const Trace> trace{};
  /// The names and values of #const and --const, as they print. Assumptions may use them.
  std::map<std::string, std::string> constants{};

  Atom add_atom(const AtomInfo& info) {
    atoms.push_back(info);
    return Atom{size32(atoms) - 1};
  }
};

/// The finished system, indexed by context.
class GroundSystem {
 public:
  explicit GroundSystem(SystemData data);

  [[nodiscard]] const SystemData& data() const { return data_; }
  [[nodiscard]] const SymbolTable& symbols() const { return *data_.symbols; }
  [[nodiscard]] std::uint32_t context_count() const { return size32(data_.logics); }
  [[nodiscard]] std::uint32_t atom_count() const { return size32(data_.atoms); }
  [[nodiscard]] std::uint32_t rule_count() const { return data_.rules.size(); }

  [[nodiscard]] const std::string& name(ContextId context) const {
    return data_.context_names[index(context)];
  }
  /// Its name without the arguments: `ward` for `ward(icu)`.
  [[nodiscard]] std::string family_name(ContextId context) const {
    return name(context).substr(0, name(context).find('('));
  }
  [[nodiscard]] LogicKind logic(ContextId context) const { return data_.logics[index(context)]; }
  [[nodiscard]] const AtomInfo& info(Atom atom) const { return data_.atoms[index(atom)]; }
  [[nodiscard]] Rule rule(RuleId id) const { return data_.rules[id]; }
  /// An atom as clingo prints it; one without a name is `_atom(N)`.
  [[nodiscard]] std::string text(Atom atom) const;

  /// In rising order.
  [[nodiscard]] std::span<const Atom> alphabet(ContextId context) const { return alphabets_[index(context)]; }
  /// The paper's kb and br together.
  [[nodiscard]] std::span<const RuleId> rules(ContextId context) const { return rules_[index(context)]; }

 private:
  SystemData data_;
  Lists<Atom> alphabets_;
  Lists<RuleId> rules_;
};

}  // namespace mcssolve::model
