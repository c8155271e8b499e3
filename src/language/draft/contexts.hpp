// The contexts of a system while it is read. A context can be mentioned before it is declared, so the
// readers and the grounder number contexts by first mention; the finished system does by declaration.
//
// Contexts whose names have arguments, such as ward(icu), form a *family*, ward/1, which is ground as one
// context whose atoms have those arguments too. A #context line with variables opens a *section* of a family,
// whose members only grounding finds. Families and sections have numbers among the contexts.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "language/source/sources.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::draft {

using model::ContextId;
using model::Symbol;

constexpr ContextId no_context{no_index};

/// A #context line, or what stands for one.
struct Declaration {
  source::Place place;
  /// If there is none, that of an earlier declaration holds, or else `asp`.
  std::optional<model::LogicKind> logic{};
  /// Whether it may add to a context that another file has declared.
  bool reopens = false;
};

class Contexts {
 public:
  Contexts(model::SymbolTable& symbols, const source::Sources& sources)
      : symbols_(&symbols), sources_(&sources) {}
  /// A copy for a grounding, whose table has all the symbols of this one's.
  [[nodiscard]] Contexts with(model::SymbolTable& symbols) const;

  /// Fixes what has been declared so far.
  void commit();
  /// Forgets all since the last `commit`.
  void roll_back();
  /// Gives members of families other names, which merges those that become equal. No name is renamed twice.
  void rename(const std::function<Symbol(Symbol)>& new_name);
  /// What has become of a context through `rename`.
  [[nodiscard]] ContextId renamed(ContextId context) const {
    return context == no_context ? context : entry(context).id;
  }

  /// `name` is a number, a constant, or a function.
  ContextId mention(Symbol name, source::Place place);
  ContextId declare(Symbol name, const Declaration& declaration);
  /// The declared context of this name, or `no_context`.
  [[nodiscard]] ContextId find(Symbol name) const;

  ContextId mention_family(Symbol functor, std::uint32_t arity, source::Place place);
  /// A #context line that stands for all the members that other lines declare.
  void reopen_family(ContextId family, const Declaration& declaration);
  ContextId open_section(ContextId family, const Declaration& declaration);
  ContextId add_member(ContextId section, Symbol name);
  /// The family in which a variable stands for the whole name of any context.
  ContextId anywhere();

  /// A context without arguments is its own family.
  [[nodiscard]] ContextId family(ContextId context) const { return entry(context).family; }
  /// Whether it is a family or a section, and no single context.
  [[nodiscard]] bool is_plural(ContextId context) const { return entry(context).plural; }
  [[nodiscard]] bool is_anywhere(ContextId context) const { return context == anywhere_; }
  [[nodiscard]] std::uint32_t arity(ContextId context) const;
  /// The name of a single context; for a family or a section, the constant with which its members' names
  /// start.
  [[nodiscard]] Symbol symbol(ContextId context) const { return entry(context).name; }
  /// The name of the family's member with these arguments.
  Symbol member_name(ContextId family, std::span<const Symbol> arguments) const;
  /// The single contexts that it stands for, as far as they are known.
  [[nodiscard]] std::span<const ContextId> members(ContextId context) const;
  /// Each family that has a declaration, the contexts without arguments included.
  [[nodiscard]] std::vector<ContextId> declared_families() const;
  [[nodiscard]] bool is_declared(ContextId context) const { return entry(context).rank != no_index; }
  [[nodiscard]] bool empty() const { return ranks_ == 0; }

  [[nodiscard]] model::LogicKind logic(ContextId context) const { return entry(family(context)).logic; }
  /// As in `ward(icu)`, or for a family `ward/1`.
  [[nodiscard]] std::string name(ContextId context) const;
  /// The end of a message about an unknown context or family.
  [[nodiscard]] std::string suggestion(ContextId unknown) const;

  /// It is an error if a context was only mentioned. Until `members_known`, it may yet be in a section.
  void require_declarations(bool members_known) const;
  /// The single contexts in order of declaration; those of one section in the order of their names.
  [[nodiscard]] std::vector<ContextId> declared() const;
  [[nodiscard]] std::uint32_t size() const { return size32(entries_); }

 private:
  struct Entry {
    Symbol name{};        // none once it is renamed
    source::Place place;  // of the last declaration, or else of the first mention
    ContextId id{};
    ContextId family{};
    std::uint32_t rank = no_index;  // counts the declarations up to its first
    model::LogicKind logic = model::LogicKind::asp;
    bool plural = false;
    bool has_sections = false;
  };
  struct Plural {
    std::uint32_t arity = 0;
    std::vector<ContextId> members{};
  };

  [[nodiscard]] const Entry& entry(ContextId context) const { return entries_[index(context)]; }
  Entry& change(ContextId context);
  void drop_undeclared_members();
  ContextId append_plural(Symbol functor, std::uint32_t arity, source::Place place);
  void declare_logic(ContextId family, const Declaration& declaration);
  void enter(ContextId context, std::uint32_t rank);

  model::SymbolTable* symbols_;
  const source::Sources* sources_;
  std::vector<Entry> entries_;
  IndexSet by_name_;
  std::unordered_map<ContextId, Plural> plurals_;
  std::map<std::pair<Symbol, std::uint32_t>, ContextId> families_;
  ContextId anywhere_ = no_context;
  std::uint32_t ranks_ = 0;
  // At the last commit.
  std::uint32_t committed_size_ = 0;
  std::uint32_t committed_ranks_ = 0;
  std::vector<Entry> committed_entries_;  // those that have changed since
};

}  // namespace mcssolve::draft
