#include "front/python/native/results.hpp"

#include <array>

#include "front/text/reasons.hpp"

namespace mcssolve::python {

namespace py = pybind11;

namespace {

class Fields {
 public:
  template <class Value>
  Fields& add(const char* name, const Value& value) {
    dict_[name] = to_python(value);
    return *this;
  }

  /// What the summaries of all listings have.
  template <class Ending>
  Fields& add_ending(const Ending& summary) {
    return add("result", summary.result)
        .add("exhausted", summary.exhausted)
        .add("stopped", summary.stopped)
        .add("warnings", summary.warnings);
  }

  [[nodiscard]] py::object dict() const { return dict_; }

 private:
  py::dict dict_;
};

}  // namespace

py::object to_python(Result result) {
  return py::str(std::array{"satisfiable", "unsatisfiable", "unknown"}[static_cast<std::size_t>(result)]);
}

py::object to_python(const Bounds& bounds) {
  return Fields()
      .add("priorities", bounds.priorities)
      .add("cost", bounds.cost)
      .add("lower", bounds.lower)
      .add("optimal", bounds.optimal)
      .dict();
}

py::object to_python(const BrokenGroup& group) {
  return Fields()
      .add("order", group.order)
      .add("exact", group.exact)
      .add("constrains", group.constrains)
      .add("interchangeable", group.interchangeable)
      .dict();
}

py::object to_python(const Summary& summary) {
  return Fields()
      .add_ending(summary)
      .add("listed", summary.listed)
      .add("symmetry", summary.symmetry)
      .add("count", summary.count)
      .add("statistics", summary.statistics)
      .add("bounds", summary.bounds)
      .dict();
}

py::object to_python(const RuleInstance& rule) {
  return Fields()
      .add("context", rule.context)
      .add("file", rule.file)
      .add("line", rule.line)
      .add("label", rule.label)
      .add("text", rule.text)
      .add("values", rule.values)
      .dict();
}

py::object to_python(const Belief& belief) {
  return py::make_tuple(decoded(belief.context), decoded(belief.atom), belief.negations);
}

py::object to_python(const DerivationStep& step) {
  return Fields()
      .add("belief", step.belief)
      .add("by", std::string(text::name_of(step.by)))
      .add("rule", step.rule)
      .add("because", step.because)
      .add("supports_itself", step.supports_itself)
      .dict();
}

py::object to_python(const Conflict& conflict) {
  return Fields()
      .add("assumptions", conflict.assumptions)
      .add("rules", conflict.rules)
      .add("causes", conflict.causes)
      .add("contexts", conflict.contexts)
      .add("text", text::conflict_text(conflict))
      .dict();
}

py::object to_python(const ConflictSummary& summary) {
  return Fields().add_ending(summary).add("listed", summary.listed).dict();
}

py::object to_python(const Derivation& derivation) {
  return Fields()
      .add("steps", derivation.steps)
      .add("stopped", derivation.stopped)
      .add("warnings", derivation.warnings)
      .add("text", text::derivation_text(derivation.steps))
      .add("dot", text::derivation_dot(derivation.steps))
      .dict();
}

py::object to_python(const Diagnosis& diagnosis) {
  return Fields().add("remove", diagnosis.remove).add("force", diagnosis.force).dict();
}

py::object to_python(const Explanation& explanation) {
  return Fields().add("keep", explanation.keep).add("unforced", explanation.unforced).dict();
}

py::object to_python(const DiagnosisPart& part) {
  return Fields().add("diagnoses", part.diagnoses).add("explanations", part.explanations).dict();
}

py::object to_python(const DiagnosisSummary& summary) {
  return Fields()
      .add_ending(summary)
      .add("diagnoses", summary.diagnoses)
      .add("explanations", summary.explanations)
      .add("parts", summary.parts)
      .add("count", summary.count)
      .add("inconsistent_contexts", summary.inconsistent_contexts)
      .dict();
}

py::object to_python(const ContextAtom& atom) {
  return py::make_tuple(decoded(atom.context), decoded(atom.atom));
}

py::object to_python(const SymmetryGroup& group) {
  return Fields()
      .add("order", group.order)
      .add("exact", group.exact)
      .add("generators", group.generators)
      .add("irredundant", group.irredundant)
      .add("matrices", group.matrices)
      .add("contexts", group.contexts)
      .dict();
}

}  // namespace mcssolve::python
