// A program written against the release db31c05. With that of 57a072b, it uses all of the release's API.
// It must never be edited.
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <map>
#include <mcssolve/mcssolve.hpp>
#include <set>
#include <span>
#include <sstream>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace mcssolve;
using Strings = std::vector<std::string>;
using Texts = std::set<std::string>;
using Cost = std::vector<std::int64_t>;

struct Checks {
  void operator()(bool holds, const char* what) {
    if (!holds) std::cerr << "broken: " << what << '\n';
    failed += holds ? 0 : 1;
  }
  int failed = 0;
};

template <class Failure, class Action>
bool throws(Action action) {
  try {
    action();
  } catch (const Failure&) {
    return true;
  }
  return false;
}

std::string line_of(const BeliefState& state) {
  std::ostringstream line;
  line << state;
  return line.str();
}

OnBeliefState into(Texts& lines) {
  return [&lines](const BeliefState& state) { lines.insert(line_of(state)); };
}

std::stop_token stopped_token() {
  std::stop_source source;
  source.request_stop();
  return source.get_token();
}

// Enumerators keep their numbers.
static_assert(Symmetry{3} == Symmetry::full);
static_assert(Semantics{0} == Semantics::equilibrium && Semantics{1} == Semantics::grounded);
static_assert(DerivedBy{0} == DerivedBy::fact && DerivedBy{1} == DerivedBy::rule &&
              DerivedBy{2} == DerivedBy::choice && DerivedBy{3} == DerivedBy::bridge &&
              DerivedBy{4} == DerivedBy::context);

void check_reading(Checks& check, const std::filesystem::path& folder) {
  const char* const cycle = "#context a. x :- (b:y). #context b. y :- (a:x).";
  const ReadOptions positional{{}, ReadOptions::automatic_limit, {}, Semantics::grounded, 1, false};
  check(Solver(System::parse(cycle, positional)).count().count == "1", "grounded semantics");
  const ReadOptions named{.constants = {},
                          .ground_limit = 1000,
                          .stop = {},
                          .semantics = Semantics::equilibrium,
                          .threads = 2,
                          .explainable = true};
  check(Solver(System::parse(cycle, named)).count().count == "2", "equilibrium semantics");
  check(ReadOptions().ground_limit == ReadOptions::automatic_limit && ReadOptions().explainable,
        "the defaults of reading");
  const System rota = System::read(folder / "rota.mcs");
  check(Texts(rota.contexts().begin(), rota.contexts().end()) == Texts{"hr", "ward(er)", "ward(icu)", "law"},
        "the members of a family");
  check(rota.has_objective() && !System::parse("a.").has_objective(), "has_objective");
}

void check_facts(Checks& check) {
  const TermText ward{"f(icu,1)"};
  const std::vector<FactRow> rows{{std::string("A \"B\""), ward, std::int64_t{-40}}};
  SystemBuilder builder;
  builder.add_facts("hr", "staff", rows)
      .add_facts("hr", "leave/2", {})
      .add_facts("hr", "-on", {{TermText{"x"}}});
  const System system = builder.add_context("me", "busy :- (hr:leave(_,_)).").build();
  Texts beliefs;
  Solver(system, {.root = "hr"}).solve([&](const BeliefState& state) {
    for (std::size_t context = 0; context < state.contexts().size(); ++context) {
      for (const std::string_view atom : state.beliefs(context)) beliefs.emplace(atom);
    }
  });
  check(beliefs == Texts{"-on(x)", R"(staff("A \"B\"",)" + ward.text + ",-40)"}, "add_facts");
  try {
    SystemBuilder().add_facts("c", "p", {{"a", "b"}, {"a", TermText{"No term"}}}).build();
    check(false, "a bad row");
  } catch (const InputError& error) {
    check(error.line() == 2 && error.column() == 2, "the place of a bad value");
  }
  check(throws<UsageError>([] { SystemBuilder().add_facts("c", "P", {}).build(); }), "a bad predicate");
}

void check_optimum(Checks& check) {
  const System system = System::parse("1 { a; b; c } 1. :~ a. [1@2] :~ b. [-2] :~ c. [5]");
  const Options positional{
      "", {false, false, false, false}, Symmetry::off, Breaking::generators, Engine::automatic, 1, 64, true,
      3};
  Solver solver(system, positional);
  Texts lines;
  Bounds last;
  const Query query{"", 0, {}, "", [&](const Bounds& bounds) { last = bounds; }, 0, {}};
  const Bounds bounds = solver.solve(into(lines), query).bounds;
  check(lines == Texts{"1: {b}"}, "the optimal equilibrium");
  check(bounds.priorities == std::vector<std::int32_t>{2, 0} && bounds.cost == Cost{0, -2} &&
            bounds.lower == bounds.cost && bounds.optimal,
        "Bounds");
  check(last.cost == bounds.cost, "on_bounds");
  check(solver.count({.assume = "not (1:b)"}).bounds.cost == Cost{0, 5}, "an optimum under assumptions");
  const Summary ignored = Solver(system, {.optimize = false, .workers = 0}).count();
  check(ignored.count == "3" && ignored.bounds.priorities.empty(), "ignoring the objective");
  const Summary made{Result::unknown, 0, false, false, {}, {}, {}, {}, Bounds{{0}, Cost{1}, {}, false}};
  check(made.bounds.cost == Cost{1}, "making bounds");
}

void check_counting(Checks& check) {
  Solver solver(System::parse("#external e. { a; b }. c :- a, e. #project a/0."));
  check(solver.count({.assume = "(1:c)"}).result == Result::unsatisfiable, "an external is false");
  const auto on_progress = [&](const CountProgress& progress) {
    check(progress.done >= 0 && progress.done <= 1, "CountProgress");
  };
  check(solver.count({.assume = "(1:c)", .externals = "(1:e)", .on_progress = on_progress}).count == "2",
        "setting an external");
  check(CountProgress{7, 0.5}.cases == 7, "making progress");

  std::map<std::string, std::pair<std::string, double>> found;
  const OnShares on_shares = [&](std::string_view context, std::span<const Share> shares) {
    for (const Share& share : shares)
      found[std::string(context).append(":").append(share.atom)] = {share.count, share.fraction};
  };
  check(solver.shares(on_shares, {.assume = "(1:a)"}).count == "2", "the count of shares");
  check(found == decltype(found){{"1:a", {"2", 1.0}}, {"1:b", {"1", 0.5}}}, "shares");
  check(Share{"a", "1", 0.5}.atom == "a", "making a share");

  const auto draw = [&] {
    Strings lines;
    const Summary summary =
        solver.sample(200, [&](const BeliefState& state) { lines.push_back(line_of(state)); }, {.seed = 5});
    check(summary.listed == 200 && summary.count == "4", "the summary of a sample");
    return lines;
  };
  const Strings draws = draw();
  check(Texts(draws.begin(), draws.end()) == Texts{"1: {}", "1: {a}", "1: {b}", "1: {a, b}"}, "sample");
  check(draws == draw(), "the same seed");
  const System projected = System::parse("{ a; b }. #project a/0.");
  check(Solver(projected, {.project = {.declared = true}}).count().count == "2", "#project");
}

void check_symmetries(Checks& check) {
  const System twins = System::parse("#context agent(I) :- I = 1..3. { go }.");
  const SymmetryGroup group = symmetries(twins, {.symmetry = Symmetry::full});
  check(group.order == "6" && group.contexts.size() == 1 &&
            Texts(group.contexts[0].begin(), group.contexts[0].end()) ==
                Texts{"agent(1)", "agent(2)", "agent(3)"},
        "symmetries of contexts");
  const Summary classes =
      Solver(twins, {.symmetry = Symmetry::full, .breaking = Breaking::complete}).count_listed();
  check(classes.count == "4", "breaking the symmetries of contexts");
  check(BrokenGroup{"2", true, true, {"a, b"}}.interchangeable.size() == 1, "making a broken group");
  check(SymmetryGroup{"1", true, {}, true, {}, {}, {{"a", "b"}}}.contexts.size() == 1, "making a group");
}

void check_diagnosis(Checks& check) {
  const System system = System::parse(
      "#context s. p. #context a. r: x :- (s:p). :- x. #context b. t: y :- (s:p). u: z :- (s:p). :- y, z.");
  std::set<Strings> removed;
  const OnDiagnosisPart on_part = [&](const DiagnosisPart& part) {
    for (const Diagnosis& diagnosis : part.diagnoses) removed.insert(diagnosis.remove);
    check(part.explanations.size() == 1, "the explanations of a part");
  };
  const DiagnosisSummary parts = diagnose_parts(system, on_part);
  check(parts.parts == 2 && parts.count == "2" && parts.exhausted && parts.warnings.empty() &&
            removed == std::set<Strings>{{"r"}, {"t"}, {"u"}},
        "diagnose_parts");
  check(diagnose(system, {}, {}, DiagnosisOptions{"", 0, {}, "", {"t"}, true}).diagnoses == 1, "protect");
  const DiagnosisOptions named{.root = "b", .assume = "(b:y)", .protect = {}, .smallest = false};
  const OnDiagnosis on_diagnosis = [&](const Diagnosis& diagnosis, const BeliefState&) {
    check(diagnosis.remove == Strings{"u"}, "a diagnosis under assumptions");
  };
  check(diagnose(system, on_diagnosis, {}, named).diagnoses == 1, "the diagnoses under assumptions");
  check(DiagnosisPart{{Diagnosis{}}, {}}.diagnoses.size() == 1, "making a part");
}

void check_reasons(Checks& check) {
  const System system = System::parse(
      "#context hr. nurse(ann).\n#context ward. { on(N) } :- (hr:nurse(N)).\n"
      "#context law.\nrest: :- (ward:on(N)), (hr:nurse(N)).");
  std::vector<Conflict> found;
  const OnConflict on_conflict = [&](const Conflict& conflict) { found.push_back(conflict); };
  const ConflictSummary summary =
      conflicts(system, on_conflict, WhyOptions{"", "(ward:on(ann))", 0, {}, true});
  check(summary.result == Result::unsatisfiable && summary.listed == 1 && summary.exhausted &&
            !summary.stopped && summary.warnings.empty(),
        "ConflictSummary");
  const Conflict& conflict = found.at(0);
  const RuleInstance& rule = conflict.rules.at(0);
  check(conflict.assumptions == Strings{"(ward:on(ann))"} && conflict.rules.size() == 1 &&
            !conflict.causes.empty() && conflict.contexts.empty(),
        "Conflict");
  check(rule.context == "law" && rule.file == "<text>" && rule.line == 4 && rule.label == "rest" &&
            rule.text == "rest: :- (ward:on(N)), (hr:nurse(N))." &&
            rule.values == decltype(rule.values){{"N", "ann"}},
        "RuleInstance");
  check(conflicts(system, {}).result == Result::satisfiable, "no conflict");
  check(conflicts(system, {}, {.root = "", .assume = "", .limit = 1, .stop = stopped_token()}).stopped,
        "stopped conflicts");

  const Derivation derivation = derive(system, "(ward:on(ann))", {.root = "ward", .optimize = false});
  check(derivation.result == Result::satisfiable && derivation.steps.size() == 2 && !derivation.stopped &&
            derivation.warnings.empty(),
        "Derivation");
  const DerivationStep& step = derivation.steps.at(0);
  const Belief& reason = step.because.at(0);
  check(step.belief.context == "ward" && step.belief.atom == "on(ann)" && step.by == DerivedBy::choice &&
            step.rule.value_or(RuleInstance{}).line == 2 && !step.supports_itself &&
            reason.atom == "nurse(ann)" && reason.negations == 0 &&
            derivation.steps.at(1).by == DerivedBy::fact,
        "DerivationStep");
  check(derive(system, "(ward:on(ann))").result == Result::unsatisfiable, "an atom of no equilibrium");

  const RuleInstance made_rule{"c", "f", 1, "label", "a.", {{"X", "1"}}};
  const DerivationStep made_step{Belief{"c", "a", 0}, DerivedBy::rule, made_rule, {}, false};
  check(Conflict{{}, {made_rule}, {made_step}, {"c"}}.contexts.size() == 1 &&
            Derivation{Result::unknown, {made_step}, true, {}}.stopped &&
            ConflictSummary{Result::unknown, 1, false, true, {}}.stopped,
        "making reasons");
}

}  // namespace

int main(int argc, char** argv) {
  Checks check;
  check_reading(check, argc > 1 ? argv[1] : ".");
  check_facts(check);
  check_optimum(check);
  check_counting(check);
  check_symmetries(check);
  check_diagnosis(check);
  check_reasons(check);
  return check.failed == 0 ? 0 : 1;
}
