// The contexts of a system while it is read. A context can be mentioned before it is declared, so the
// readers and the grounder number contexts by first mention; the finished system does by declaration.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "model/ground_system.hpp"
#include "source/sources.hpp"

namespace mcssolve::draft {

using model::ContextId;
using model::Symbol;

class Contexts {
 public:
  Contexts(const model::SymbolTable& symbols, const source::Sources& sources)
      : symbols_(symbols), sources_(sources) {}

  /// `name` is a constant or a number.
  ContextId mention(Symbol name, source::Place place);
  /// It is an error to declare a context twice.
  ContextId declare(Symbol name, model::LogicKind logic, source::Place place);
  /// Notes a `name:atom` that would be a context literal, if it had parentheses and `name` were a context.
  void note_lookalike(Symbol name, source::Place place) { lookalikes_.emplace_back(name, place); }
  void warn_of_lookalikes(source::Sources& sources) const;
  /// It is an error if a context was only mentioned.
  void require_declarations() const;

  [[nodiscard]] std::uint32_t declared_count() const { return size32(declared_); }
  [[nodiscard]] bool is_declared(ContextId context) const { return index(final_id(context)) != no_index; }
  [[nodiscard]] ContextId final_id(ContextId context) const { return entries_[index(context)].final_id; }
  /// The inverse of `final_id`.
  [[nodiscard]] ContextId declared(ContextId final_id) const { return declared_[index(final_id)]; }
  [[nodiscard]] model::LogicKind logic(ContextId context) const { return entries_[index(context)].logic; }
  [[nodiscard]] std::string name(ContextId context) const {
    return symbols_.text(entries_[index(context)].name);
  }
  /// In order of declaration.
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  struct Entry {
    Symbol name{};
    source::Place place;  // of the declaration, or else of the first mention
    ContextId final_id{no_index};
    model::LogicKind logic = model::LogicKind::asp;
  };

  const model::SymbolTable& symbols_;
  const source::Sources& sources_;
  std::vector<Entry> entries_;
  std::vector<ContextId> declared_;
  IndexSet by_name_;
  std::vector<std::pair<Symbol, source::Place>> lookalikes_;
};

}  // namespace mcssolve::draft
