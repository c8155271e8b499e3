#include "model/rules.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>

#include "base/hash.hpp"

namespace mcssolve::model {
namespace {

template <class T>
void append_as_set(std::vector<T>& store, std::span<const T> items) {
  for (const T& item : items) store.push_back(item);
  if (std::adjacent_find(items.begin(), items.end(), std::greater_equal<>()) == items.end()) return;
  const auto first = store.end() - static_cast<std::ptrdiff_t>(items.size());
  std::sort(first, store.end());
  store.erase(std::unique(first, store.end()), store.end());
}

}  // namespace

RuleId RuleStore::add(const Rule& rule) {
  records_.back().set(rule.context, rule.kind);
  append_as_set(heads_, rule.head);
  if (rule.weighted()) {
    add_weighted_body(rule);
  } else {
    append_as_set(bodies_, rule.body);
  }
  records_.push_back({size32(heads_), size32(bodies_)});
  ++size_;
  if (size_ % block_size == 0) close_block();
  return RuleId{size_ - 1};
}

void RuleStore::close_block() {
  const auto first = records_.end() - block_size - 1;
  const auto differs = [&](const Record& record, const Record& next) {
    return record.context_and_kind != first->context_and_kind ||
           next.head - record.head != first[1].head - first->head ||
           next.body - record.body != first[1].body - first->body;
  };
  const bool has_weights = first_weights_.size() > blocks_.back().first;
  if (!has_weights && std::adjacent_find(first, records_.end(), differs) == records_.end()) {
    records_.erase(first + 1, records_.end() - 1);
    blocks_.back().uniform = true;
  }
  constexpr std::uint32_t first_bits = no_index / 2;
  blocks_.push_back({(size32(records_) - 1) & first_bits});
}

void RuleStore::clear() {
  size_ = 0;
  blocks_.assign(1, {});
  records_.assign(1, {});
  heads_.clear();
  bodies_.clear();
  weights_.clear();
  first_weights_.clear();
}

bool operator==(const Rule& a, const Rule& b) {
  const auto same = [](auto x, auto y) { return std::equal(x.begin(), x.end(), y.begin(), y.end()); };
  return a.context == b.context && a.kind == b.kind && same(a.head, b.head) && same(a.body, b.body) &&
         same(a.weights, b.weights) && a.bound == b.bound;
}

std::uint64_t hash_of(const Rule& rule) {
  constexpr std::uint64_t factor = 0x9e3779b97f4a7c15U;
  auto hash = static_cast<std::uint64_t>(rule.bound) + rule.head.size();
  for (const Atom atom : rule.head) hash = hash * factor + index(atom);
  for (const Literal literal : rule.body) hash = hash * factor + literal.code();
  return mix(hash);
}

void RuleStore::add_weighted_body(const Rule& rule) {
  assert(rule.weights.size() == rule.body.size() && rule.kind != RuleKind::bridge);
  std::vector<std::pair<Literal, Weight>> terms;
  terms.reserve(rule.body.size());
  for (std::size_t i = 0; i < rule.body.size(); ++i) terms.emplace_back(rule.body[i], rule.weights[i]);
  std::sort(terms.begin(), terms.end());
  first_weights_.resize(records_.size() - 1, no_index);
  first_weights_.push_back(size32(weights_));
  weights_.push_back(rule.bound);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    assert(terms[i].second > 0);
    if (i > 0 && terms[i].first == terms[i - 1].first) {
      weights_.back() += terms[i].second;
    } else {
      bodies_.push_back(terms[i].first);
      weights_.push_back(terms[i].second);
    }
  }
}

}  // namespace mcssolve::model
