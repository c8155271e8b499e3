#include "language/ground/rewrite/pools.hpp"

#include <algorithm>
#include <utility>

namespace mcssolve::ground {
namespace {

template <class Visit>
void for_each_term(Statement& statement, Visit visit) {
  for_each_global_term(statement, visit);
}

template <class Visit>
void for_each_term(Element& element, Visit visit) {
  for_each_local_term(element, visit);
}

template <class Visit>
void for_each_term(Literal& literal, Visit visit) {
  for_each_side(literal, visit);
}

template <class Item>
Term* first_pool(Item& item) {
  Term* pool = nullptr;
  for_each_term(item, [&](Term& term) {
    for_each_subterm(term, [&](Term& part) {
      if (pool == nullptr && part.kind == TermKind::pool) pool = &part;
    });
  });
  return pool;
}

template <class Item>
void expand(Item first, Allowance& allowance, std::vector<Item>& expanded) {
  if (first_pool(first) == nullptr) {
    expanded.push_back(std::move(first));
    return;
  }
  std::vector<Item> open;
  open.push_back(std::move(first));
  while (!open.empty()) {
    Item item = std::move(open.back());
    open.pop_back();
    Term* const pool = first_pool(item);
    if (pool == nullptr) {
      expanded.push_back(std::move(item));
      continue;
    }
    std::vector<Term> alternatives = std::move(pool->operands);
    std::reverse(alternatives.begin(), alternatives.end());
    for (Term& alternative : alternatives) {
      *pool = std::move(alternative);
      allowance.store(copy_cost(item));
      open.push_back(item);
    }
  }
}

void expand_elements(Aggregate& aggregate, Allowance& allowance) {
  for (Element& element : std::exchange(aggregate.elements, {})) {
    if (!aggregate.has_tuples()) {
      std::vector<Literal> heads;
      expand(std::move(*element.head), allowance, heads);
      element.head.reset();
      for (Literal& head : heads) element.alternatives.push_back({std::move(head)});
    }
    expand(std::move(element), allowance, aggregate.elements);
  }
}

}  // namespace

std::vector<Statement> expand_pools(Statement statement, Allowance& allowance) {
  expand_elements(statement.choice, allowance);
  for (Aggregate& aggregate : statement.aggregates) expand_elements(aggregate, allowance);
  std::vector<Statement> expanded;
  expand(std::move(statement), allowance, expanded);
  if (expanded.size() > 1) {
    for (std::uint32_t i = 0; i < expanded.size(); ++i) expanded[i].alternative = i + 1;
  }
  return expanded;
}

}  // namespace mcssolve::ground
