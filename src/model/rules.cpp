#include "model/rules.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace mcssolve::model {
namespace {

template <class T>
void append_as_set(std::vector<T>& store, std::span<const T> items) {
  for (const T& item : items) store.push_back(item);
  if (items.size() < 2) return;
  const auto first = store.end() - static_cast<std::ptrdiff_t>(items.size());
  std::sort(first, store.end());
  store.erase(std::unique(first, store.end()), store.end());
}

}  // namespace

RuleId RuleStore::add(const Rule& rule) {
  records_.back().context = rule.context;
  records_.back().kind = rule.kind;
  append_as_set(heads_, rule.head);
  if (rule.weighted()) {
    add_weighted_body(rule);
  } else {
    append_as_set(bodies_, rule.body);
  }
  records_.push_back({size32(heads_), size32(bodies_), size32(weights_)});
  return RuleId{size() - 1};
}

void RuleStore::add_weighted_body(const Rule& rule) {
  assert(rule.weights.size() == rule.body.size() && rule.kind != RuleKind::bridge);
  std::vector<std::pair<Literal, Weight>> terms;
  terms.reserve(rule.body.size());
  for (std::size_t i = 0; i < rule.body.size(); ++i) terms.emplace_back(rule.body[i], rule.weights[i]);
  std::sort(terms.begin(), terms.end());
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
