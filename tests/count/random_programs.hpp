// Random systems of 20 to 40 atoms, too large for the oracle but not for listing. Most rules stay within a
// window of atoms, so that they fall into components, and the same components recur.
#pragma once

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "support/small_system.hpp"

namespace medium {

class Writer {
 public:
  explicit Writer(small::Random& random) : random_(random) {}

  std::string system() {
    contexts_ = below(3) == 0 ? 2 + below(4) : 1;
    for (int context = 0; context < contexts_; ++context)
      texts_.emplace_back() << "#context c" << context << ". #show.\n";
    for (int choice = 8 + below(5); choice > 0; --choice) {
      start_rule();
      text() << "{ p" << centre_ << " }" << (below(5) == 0 ? " :- " + literal() : "") << ".\n";
    }
    const int links = below(3) == 0 ? 0 : below(3 * atoms_ / 2);
    for (int link = 0; link < links; ++link) add_link();
    for (int rule = below(atoms_); rule > 0; --rule) add_rule();
    for (int constraint = below(5); constraint > 0; --constraint) add_constraint();
    const int shown = 1 + below(4);
    for (centre_ = 0; centre_ < atoms_; ++centre_) {
      if (below(5) < shown) text() << "#show p" << centre_ << "/0.\n";
    }
    std::string whole;
    for (const std::ostringstream& own : texts_) whole += own.str();
    return whole;
  }

 private:
  int below(int bound) { return small::below(random_, bound); }
  [[nodiscard]] int owner(int atom) const { return atom * contexts_ / atoms_; }

  void start_rule() { centre_ = below(atoms_); }
  std::ostream& text() { return texts_[static_cast<std::size_t>(owner(centre_))]; }

  int near() {
    if (below(20) == 0) return below(atoms_);
    return std::clamp(centre_ - window_ + below(2 * window_ + 1), 0, atoms_ - 1);
  }

  [[nodiscard]] std::string name(int atom) const {
    std::ostringstream out;
    if (owner(atom) == owner(centre_)) {
      out << 'p' << atom;
    } else {
      out << "(c" << owner(atom) << ":p" << atom << ')';
    }
    return out.str();
  }

  std::string literal() {
    std::string out = below(3) == 0 ? "not " : "";
    return out += name(near());
  }

  std::string sum() {
    std::ostringstream out;
    const int terms = 3 + below(8);
    const int heaviest = 1 + below(4);
    out << "#sum { ";
    for (int term = 0; term < terms; ++term) {
      out << (term > 0 ? "; " : "") << 1 + below(heaviest);
      out << ',' << term << " : " << literal();
    }
    out << " } " << (below(4) == 0 ? "<= " : ">= ");
    out << 1 + below(terms * heaviest / 2);
    return out.str();
  }

  /// Two atoms that derive each other under a condition.
  void add_link() {
    start_rule();
    const int other = near();
    const std::string condition = literal();
    text() << 'p' << centre_ << " :- " << name(other) << ", " << condition << ".\n";
    if (owner(other) == owner(centre_) && below(4) != 0)
      text() << 'p' << other << " :- p" << centre_ << ", " << condition << ".\n";
  }

  void add_rule() {
    start_rule();
    const int other = near();
    const int head = below(24);
    if (head == 0 && owner(other) == owner(centre_)) {
      text() << 'p' << centre_ << " | p" << other;
    } else if (head <= 2) {
      text() << "{ p" << centre_ << " }";
    } else {
      text() << 'p' << centre_;
    }
    text() << " :- " << (below(5) == 0 ? sum() : literal());
    for (int more = below(3); more > 0; --more) text() << ", " << name(near());
    text() << ".\n";
  }

  void add_constraint() {
    start_rule();
    text() << ":- " << (below(2) == 0 ? sum() : literal());
    for (int more = 1 + below(2); more > 0; --more) text() << ", " << literal();
    text() << ".\n";
  }

  small::Random& random_;
  int atoms_ = 20 + below(21);
  int window_ = 2 + below(5);
  int contexts_ = 1;
  int centre_ = 0;
  std::vector<std::ostringstream> texts_;  // by context
};

inline std::string random_system(small::Random& random) { return Writer(random).system(); }

/// Clusters of clauses near the edge of satisfiability, which a few shared atoms tie together. So search
/// learns clauses that reach from one component into another.
inline std::string random_clusters(small::Random& random) {
  using small::below;
  constexpr int shared = 4;
  constexpr int size = 10;
  std::ostringstream text;
  const int clusters = 2 + below(random, 2);
  const int atoms = shared + clusters * size;
  text << "{ p(1.." << atoms << ") }. #show p(X) : p(X), X \\ 3 != 0. #show.\n";
  for (int clause = clusters * (40 + below(random, 20)); clause > 0; --clause) {
    const int first = shared + clause % clusters * size;
    for (int position = 0; position < 3; ++position) {
      text << (position == 0 ? ":- " : ", ") << (below(random, 2) == 0 ? "not p(" : "p(");
      text << 1 + (position == 0 && below(random, 2) == 0 ? below(random, shared)
                                                          : first + below(random, size))
           << ')';
    }
    text << ".\n";
  }
  return text.str();
}

}  // namespace medium
