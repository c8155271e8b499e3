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
constexpr std::size_t longest_number = 64 / digit_bits + 1;

/// A flag takes one bit, and a small enumeration three.
template <class Field>
constexpr std::uint32_t field_bits = std::is_same_v<std::remove_const_t<Field>, bool> ? 1 : 3;

/// Returns whether the statement is such a rule.
bool make_plain(const Statement& statement, PlainRule& rule) {
  if (statement.purpose != Purpose::rule || !statement.variables.empty() || !statement.aggregates.empty() ||
      !statement.choice.guards.empty())
    return false;
  bool plain = true;
  const auto add = [&](const Literal& literal, std::vector<PlainRule::Literal>& literals) {
    plain = plain && literal.is_atom && literal.term.kind == TermKind::value && !literal.patterned &&
            literal.sign != Sign::doubly_negative &&
            (literal.role == Role::own || statement.kind == RuleKind::bridge);
    literals.push_back({literal.context, literal.term.symbol, literal.sign == Sign::negative});
  };
  rule.heads.clear();
  rule.body.clear();
  for (const Literal& head : statement.heads) add(head, rule.heads);
  for (const Element& element : statement.choice.elements) {
    plain = plain && statement.kind == RuleKind::choice && statement.choice.braces &&
            element.condition.empty() && element.head->is_positive_atom();
    add(*element.head, rule.heads);
  }
  for (const Literal& literal : statement.body) add(literal, rule.body);
  rule.kind = statement.kind;
  rule.is_row = statement.is_row;
  rule.context = statement.heads.empty() ? statement.context : statement.heads.front().context;
  rule.place = statement.place;
  rule.label = statement.label;
  return plain;
}

/// Writes into a buffer that it enlarges, since `push_back` would take several times as long.
struct Packer {
  std::vector<std::uint8_t>& buffer;
  Place& last_place;
  std::size_t used = 0;

  template <class Field>
  void number(Field field) {
    if (buffer.size() < used + longest_number) buffer.resize(2 * (used + longest_number));
    std::uint8_t* const first = buffer.data();
    std::size_t at = used;
    auto value = static_cast<std::uint64_t>(field);
    for (; value >= continued; value >>= digit_bits)
      first[at++] = static_cast<std::uint8_t>(value | continued);
    first[at] = static_cast<std::uint8_t>(value);
    used = at + 1;
  }
  template <class... Fields>
  void bits(Fields... fields) {
    std::uint32_t value = 0;
    std::uint32_t shift = 0;
    ((value |= static_cast<std::uint32_t>(fields) << shift, shift += field_bits<Fields>), ...);
    number(value);
  }
  /// Its context takes one byte if that is near the rule's.
  void literal(const PlainRule::Literal& literal, ContextId own) {
    number(2 * std::uint64_t{index(literal.context) ^ index(own)} + (literal.negated ? 1 : 0));
    number(literal.atom);
  }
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
    if (*next < continued) return *next++;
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
  void literal(PlainRule::Literal& literal, ContextId own) {
    const std::uint64_t value = take();
    literal = {ContextId{static_cast<std::uint32_t>(value / 2) ^ index(own)},
               Symbol{static_cast<std::uint32_t>(take())}, value % 2 != 0};
  }
  void place(Place& place) {
    const std::uint64_t value = take();
    if (value % 2 != 0) last_place = {static_cast<std::uint32_t>(take()), 0};
    last_place.offset += static_cast<std::uint32_t>(value / 2);
    place = last_place;
  }
  template <class Item>
  void size(std::vector<Item>& items) {
    items.resize(take());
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
    this->number(literal.context);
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

  // The lowest bit of the first byte tells these two apart.
  void one(Ref<PlainRule> rule) {
    bool is_plain = true;
    bool has_label = rule.label != no_symbol;
    this->bits(is_plain, rule.kind, rule.is_row, has_label);
    this->number(rule.context);
    this->place(rule.place);
    if (has_label) this->number(rule.label);
    for (auto* literals : {&rule.heads, &rule.body}) {
      this->size(*literals);
      for (auto& literal : *literals) this->literal(literal, rule.context);
    }
  }

  void one(Ref<Statement> statement) {
    bool is_plain = false;
    this->bits(is_plain, statement.kind, statement.is_row);
    this->number(statement.purpose);
    this->number(statement.context);
    this->place(statement.place);
    this->number(statement.label);
    this->number(statement.context_variables);
    all(statement.variables);
    all(statement.heads);
    one(statement.choice);
    all(statement.terms);
    all(statement.body);
    all(statement.aggregates);
  }
};

}  // namespace

Statement statement_of(const PlainRule& rule) {
  const auto literal_of = [&](const PlainRule::Literal& plain) {
    return Literal{.sign = plain.negated ? Sign::negative : Sign::positive,
                   .role = rule.kind == RuleKind::bridge ? Role::imported : Role::own,
                   .context = plain.context,
                   .term = value_term(plain.atom, rule.place)};
  };
  Statement statement;
  statement.kind = rule.kind;
  statement.context = rule.context;
  statement.place = rule.place;
  statement.label = rule.label;
  statement.choice = {.kind = AggregateKind::count, .braces = true, .place = rule.place};
  for (const PlainRule::Literal& head : rule.heads) {
    if (rule.kind == RuleKind::choice) {
      statement.choice.elements.push_back({.head = literal_of(head)});
    } else {
      statement.heads.push_back(literal_of(head));
    }
  }
  for (const PlainRule::Literal& premise : rule.body) statement.body.push_back(literal_of(premise));
  return statement;
}

void StatementStore::add(const Statement& statement) {
  constexpr std::size_t block_size = 1U << 16U;
  if (blocks_.back().size() > block_size - block_size / 64) blocks_.emplace_back().reserve(block_size);
  Fields<Packer> fields{{buffer_, last_place_}};
  make_plain(statement, plain_) ? fields.one(plain_) : fields.one(statement);
  blocks_.back().insert(blocks_.back().end(), buffer_.data(), buffer_.data() + fields.used);
}

void StatementStore::for_each(const std::function<void(PlainRule&)>& visit_plain,
                              const std::function<void(Statement&)>& visit_other) const {
  Fields<Unpacker> fields{};
  PlainRule rule;
  for (const std::vector<std::uint8_t>& block : blocks_) {
    for (fields.next = block.data(); fields.next != block.data() + block.size();) {
      if (*fields.next % 2 != 0) {
        rule.label = no_symbol;
        fields.one(rule);
        visit_plain(rule);
      } else {
        Statement statement;
        fields.one(statement);
        visit_other(statement);
      }
    }
  }
}

}  // namespace mcssolve::syntax
