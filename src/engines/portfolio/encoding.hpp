// A question as all searches of a portfolio see it: perhaps over a reduced theory, and with ladders for
// costs.
//
// Where exactly one of several terms holds, they become a *ladder*: a literal for each "at least this dear",
// which weighs the step from the weight before. So the cheapest counts at once, and the next as soon as that
// is ruled out.
#pragma once

#include <cassert>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/preprocess/reduction.hpp"
#include "cdcl/solver/solver.hpp"
#include "engines/portfolio/incumbent.hpp"
#include "engines/portfolio/question.hpp"

namespace mcssolve::portfolio {

class Encoding {
 public:
  Encoding(Question question, std::stop_token stop);

  [[nodiscard]] const Settings& settings() const { return question_.theory.settings; }
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const cdcl::Theory& theory() const {
    assert(!reduction_ || reduced_);
    return reduction_ ? *reduced_ : question_.theory;
  }
  /// Those of the theory, and then those of the ladders.
  [[nodiscard]] std::uint32_t variables() const { return ladders_.variables(); }
  /// Gives each solution the cost that it has in the question.
  [[nodiscard]] const cdcl::Objective& objective() const { return objective_; }
  [[nodiscard]] const cdcl::Formula& symmetry_breaking() const { return symmetry_breaking_; }
  [[nodiscard]] Guidance guidance() const;

  /// It has the assumptions as units, and no symmetry-breaking constraints.
  [[nodiscard]] std::unique_ptr<cdcl::Solver> make_solver() const;
  /// Frees the reduced theory, once no more solvers will be made.
  void release_theory() { reduced_.reset(); }
  /// Takes a model, which may have more variables, unless it is dearer than `best`.
  void offer(cdcl::Values model, Incumbent& best) const;

  // Between the variables of the question and those of the encoding.

  /// The literals that these values make true, as far as they are still there.
  [[nodiscard]] std::vector<Lit> true_images(cdcl::Values original) const;
  /// For a model of the question.
  [[nodiscard]] Incumbent encode(cdcl::Values model) const;
  [[nodiscard]] std::vector<cdcl::Value> decode(const Incumbent& solution) const;
  /// Defines the ladders in a formula that has the question's variables. Returns its literal for each
  /// variable.
  std::vector<Lit> name_in(cdcl::Formula& formula) const;

 private:
  [[nodiscard]] Lit image(Lit lit) const { return reduction_ ? reduction_->image(lit) : lit; }
  [[nodiscard]] std::vector<Lit> preimages() const;
  void reduce();
  void make_objective();
  Weight add_ladder(std::span<const WeightedLit> choice, std::vector<WeightedLit>& terms);

  Question question_;
  std::stop_token stop_;
  std::optional<cdcl::Theory> reduced_;
  std::optional<preprocess::Reduction> reduction_;
  cdcl::Formula ladders_;
  cdcl::Objective objective_;
  cdcl::Formula symmetry_breaking_;  // its own variables follow `variables()`
};

}  // namespace mcssolve::portfolio
