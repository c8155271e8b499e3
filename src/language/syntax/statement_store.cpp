// One description of the fields serves both directions: `Packer` writes each field that it is shown, and
// `Unpacker` sets it.
#include "language/syntax/statement_store.hpp"

#include <optional>
#include <type_traits>

namespace mcssolve::syntax {
namespace {

/// A number takes seven bits a byte. The high bit says that another byte follows.
constexpr std::uint32_t digit_bits = 7;
constexpr std::uint32_t continued = 1U << digit_bits;

/// A flag takes one bit, and a small enumeration three.
template <class Field>
constexpr std::uint32_t field_bits = std::is_same_v<std::remove_const_t<Field>, bool> ? 1 : 3;

struct Packer {
  std::vector<std::uint8_t>& bytes;
  Place& last_place;

  template <class Field>
  void number(Field field) {
    auto value = static_cast<std::uint64_t>(field);
    for (; value >= continued; value >>= digit_bits)
      bytes.push_back(static_cast<std::uint8_t>(value | continued));
    bytes.push_back(static_cast<std::uint8_t>(value));
  }
  template <class... Fields>
  void bits(Fields... fields) {
    std::uint32_t value = 0;
    std::uint32_t shift = 0;
    ((value |= static_cast<std::uint32_t>(fields) << shift, shift += field_bits<Fields>), ...);
    number(value);
  }
  /// In one byte if it is near the other.
  void context(ContextId context, ContextId other) { number(index(context) ^ index(other)); }
  void place(Place place) {
    const bool follows = place.file == last_place.file && place.offset >= last_place.offset;
    number(follows ? 2 * std::uint64_t{place.offset - last_place.offset}
                   : 2 * std::uint64_t{place.offset} + 1);
    if (!follows) number(place.file);
    last_place = place;
  }
  template <class Item>
  void size(const std::vector<Item>& items) {
    number(items.size());
  }
  void size(const std::optional<Literal>& item) { number(item.has_value()); }
};

struct Unpacker {
  const std::uint8_t* next = nullptr;
  Place last_place{};

  std::uint64_t take() {
    std::uint64_t value = 0;
    std::uint32_t shift = 0;
    for (; *next >= continued; shift += digit_bits) value |= std::uint64_t{*next++ - continued} << shift;
    return value | std::uint64_t{*next++} << shift;
  }
  template <class Field>
  void number(Field& field) {
    field = static_cast<Field>(take());
  }
  template <class... Fields>
  void bits(Fields&... fields) {
    std::uint64_t value = take();
    ((fields = static_cast<Fields>(value % (1U << field_bits<Fields>)), value >>= field_bits<Fields>), ...);
  }
  void context(ContextId& context, ContextId other) {
    context = ContextId{static_cast<std::uint32_t>(take()) ^ index(other)};
  }
  void place(Place& place) {
    const std::uint64_t value = take();
    if (value % 2 != 0) last_place = {static_cast<std::uint32_t>(take()), 0};
    last_place.offset += static_cast<std::uint32_t>(value / 2);
    place = last_place;
  }
  template <class Item>
  void size(std::vector<Item>& items) {
    for (std::uint64_t rest = take(); rest > 0; --rest) items.emplace_back();
  }
  void size(std::optional<Literal>& item) {
    if (take() != 0) item.emplace();
  }
};

/// What is unpacked starts with its default values, so the fields that have those are skipped.
template <class Stream>
struct Fields : Stream {
  template <class T>
  using Ref = std::conditional_t<std::is_same_v<Stream, Packer>, const T&, T&>;

  ContextId own_context{};  // of the statement

  template <class Items>
  void all(Items& items) {
    this->size(items);
    for (auto& item : items) one(item);
  }

  void one(Ref<Term> term) {
    this->bits(term.kind, term.negated);
    this->place(term.place);
    if (term.kind == TermKind::value) return this->number(term.symbol);
    if (term.kind == TermKind::variable) return this->number(term.variable);
    if (term.kind == TermKind::function) this->number(term.symbol);
    if (term.kind == TermKind::operation) this->number(term.op);
    all(term.operands);
  }

  void one(Ref<Guard> guard) {
    this->number(guard.relation);
    one(guard.term);
  }

  void one(Ref<Literal> literal) {
    this->bits(literal.is_atom, literal.patterned, literal.sign, literal.role, literal.relation);
    this->context(literal.context, own_context);
    one(literal.term);
    if (literal.patterned || !literal.is_atom) one(literal.right);
    if (!literal.is_atom) all(literal.chain);
  }

  void one(Ref<Element> element) {
    all(element.tuple);
    this->size(element.head);
    if (element.head) one(*element.head);
    all(element.condition);
  }

  void one(Ref<Aggregate> aggregate) {
    this->bits(aggregate.kind, aggregate.braces, aggregate.sign);
    this->place(aggregate.place);
    all(aggregate.guards);
    all(aggregate.elements);
  }

  void one(Ref<Variable> variable) {
    this->number(variable.kind);
    this->number(variable.name);
  }

  void one(Ref<Statement> statement) {
    bool has_label = statement.label != no_symbol;
    bool has_choice = statement.kind == RuleKind::choice || !statement.choice.elements.empty();
    bool has_more =
        statement.purpose != Purpose::rule || !statement.variables.empty() || !statement.aggregates.empty();
    this->bits(statement.kind, statement.is_row, has_label, has_choice, has_more);
    this->number(statement.context);
    own_context = statement.context;
    this->place(statement.place);
    if (has_label) this->number(statement.label);
    if (has_choice) one(statement.choice);
    all(statement.heads);
    all(statement.body);
    if (!has_more) return;
    this->number(statement.purpose);
    this->number(statement.context_variables);
    all(statement.variables);
    all(statement.terms);
    all(statement.aggregates);
  }
};

}  // namespace

void StatementStore::add(const Statement& statement) {
  constexpr std::size_t block_size = 1U << 16U;
  if (blocks_.back().size() > block_size - block_size / 64) blocks_.emplace_back().reserve(block_size);
  Fields<Packer>{{blocks_.back(), last_place_}}.one(statement);
}

void StatementStore::for_each(const std::function<void(Statement&)>& visit) const {
  Fields<Unpacker> fields{};
  Statement statement;
  for (const std::vector<std::uint8_t>& block : blocks_) {
    for (fields.next = block.data(); fields.next != block.data() + block.size(); statement.clear()) {
      fields.one(statement);
      visit(statement);
    }
  }
}

}  // namespace mcssolve::syntax
