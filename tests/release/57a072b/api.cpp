// A program written against the release 57a072b, which uses all of its API. It must never be edited.
#include <filesystem>
#include <iostream>
#include <mcssolve/mcssolve.hpp>
#include <set>
#include <sstream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace {

using namespace mcssolve;
using Strings = std::vector<std::string>;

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

std::stop_token stopped_token() {
  std::stop_source source;
  source.request_stop();
  return source.get_token();
}

// Enumerators keep their numbers.
static_assert(Logic{0} == Logic::asp && Logic{1} == Logic::classical);
static_assert(Symmetry{0} == Symmetry::off && Symmetry{1} == Symmetry::local &&
              Symmetry{2} == Symmetry::global);
static_assert(Breaking{0} == Breaking::generators && Breaking{1} == Breaking::complete);
static_assert(Engine{0} == Engine::automatic && Engine{1} == Engine::search &&
              Engine{2} == Engine::decompose);
static_assert(Result{0} == Result::satisfiable && Result{1} == Result::unsatisfiable &&
              Result{2} == Result::unknown);
static_assert(Format{0} == Format::mcs && Format{1} == Format::asp && Format{2} == Format::dot);
static_assert(Family{0} == Family::diamond && Family{1} == Family::zigzag && Family{2} == Family::house &&
              Family{3} == Family::ring && Family{4} == Family::tree && Family{5} == Family::pigeons &&
              Family{6} == Family::repairs);
static_assert(std::is_base_of_v<std::runtime_error, Error> && std::is_base_of_v<Error, UsageError> &&
              std::is_base_of_v<Error, InputError> && std::is_base_of_v<InputError, LimitError> &&
              std::is_base_of_v<Error, Stopped>);
static_assert(std::is_nothrow_move_constructible_v<Solver> && std::is_nothrow_move_assignable_v<Solver> &&
              std::is_nothrow_move_constructible_v<SystemBuilder> &&
              std::is_nothrow_move_assignable_v<SystemBuilder> && std::is_copy_constructible_v<System>);

System trip() {
  return System::parse(
      "#context sky. sun | rain. #context me. wet :- (sky:rain). 1 { bus; tram } 1 :- wet. #context far. x.");
}

void check_reading(Checks& check, const std::filesystem::path& folder) {
  check(!version().empty(), "version");
  const ReadOptions positional{{{"n", "3"}}, 1000, {}};
  check(Solver(System::parse("{ p(1..n) }.", positional)).count().count == "8", "constants");
  check(System::read(folder / "paper.mcs", {.constants = {}, .ground_limit = 99, .stop = {}})
                .contexts()
                .size() == 3,
        "read");
  check(System::parse("a :- (1:b).").warnings().size() == 1, "warnings");
  check(throws<LimitError>([&] { System::parse("p(1..9999).", positional); }), "LimitError");
  check(throws<Stopped>([] { System::parse("a.", {.stop = stopped_token()}); }), "Stopped");
  check(throws<UsageError>([] { Solver(trip(), {.root = "nobody"}).count(); }), "UsageError");
  try {
    System::parse("a.\nb c.");
    check(false, "InputError");
  } catch (const InputError& error) {
    check(error.file() == "<text>" && error.line() == 2 && error.column() == 3, "the place of an error");
  }
  check(InputError("why", "file", 1, 2).what() == std::string("why"), "making an error");
}

void check_building(Checks& check, const std::filesystem::path& folder) {
  int calls = 0;
  const auto accept = [&](const BeliefSet& heads) {
    ++calls;
    return std::vector<BeliefSet>{{heads.size() > 1 ? "heavy" : "light"}};
  };
  const SuppliedContext scale{{"on(a)", "on(b)", "heavy", "light"}, accept, {{"on(a)", "on(b)"}}};
  check(scale.alphabet.size() == 4 && scale.accept && scale.interchangeable.size() == 1, "SuppliedContext");
  SystemBuilder builder{ReadOptions{}};
  builder.add_context("scale", scale)
      .add_context("bag", "{ pack(a; b) }. :- (scale:heavy).")
      .add_context("rule", "p | q.", Logic::classical)
      .add_text("(scale:on(X)) :- (bag:pack(X)).")
      .add_file(folder / "paper.mcs");
  const System system = builder.build();
  check(Solver(system, {.engine = Engine::search}).count().count == "36", "a built system");
  check(Solver(system, {.root = "bag"}).count().count == "3", "a built system from a root");
  check(diagnose(system, {}).result == Result::satisfiable, "diagnosing a built system");
  check(calls <= 4, "one call for each set of heads");
  check(builder.build().contexts().size() == 1, "an emptied builder");
}

void check_solving(Checks& check) {
  const Options positional{
      "me", Projection{false, false, false}, Symmetry::off, Breaking::complete, Engine::search, 1, 64};
  Solver solver(trip(), positional);
  std::set<std::string> lines;
  const OnBeliefState collect = [&](const BeliefState& state) {
    lines.insert(line_of(state));
    check(state.contexts()[1] == "me" && state.evaluated(0) && !state.evaluated(2), "evaluated");
    check(state.beliefs(2).empty(), "beliefs");
  };
  const Summary all = solver.solve(collect);
  check(lines == std::set<std::string>{"sky: {sun}  me: {}", "sky: {rain}  me: {bus, wet}",
                                       "sky: {rain}  me: {tram, wet}"},
        "solve");
  check(all.result == Result::satisfiable && all.listed == 3 && all.exhausted && !all.stopped &&
            !all.symmetry && !all.count && all.warnings.empty(),
        "Summary");
  const Statistics& statistics = all.statistics;
  check(!statistics.empty() && !statistics[0].first.empty(), "Statistics");
  check(solver.solve({}, Query{"(me:wet)", 1, {}}).listed == 1, "limit");
  check(solver.solve({}, {.assume = "", .limit = 0, .stop = stopped_token()}).stopped, "stop");
  check(solver.count({.assume = "(me:nothing)"}).warnings.size() == 1, "an unknown atom");
  lines.clear();
  solver.brave(collect, {.assume = "not (me:bus)"});
  solver.cautious(collect, {.assume = "(me:wet)"});
  check(lines == std::set<std::string>{"sky: {rain, sun}  me: {tram, wet}", "sky: {rain}  me: {wet}"},
        "consequences");

  solver = Solver(trip(), {.root = "",
                           .project = {.shown = true, .root = false, .interface = true},
                           .symmetry = Symmetry::local,
                           .breaking = Breaking::generators,
                           .engine = Engine::decompose,
                           .threads = 2,
                           .table_memory = 1});
  const Summary listed = solver.count_listed();
  const BrokenGroup group = listed.symmetry.value_or(BrokenGroup{"1", false, false});
  check(listed.count == "2" && group.order == "2" && group.exact && group.constrains, "count_listed");
  const Summary made{Result::unknown, 1, true, true, group, "1", {}, {}};
  check(made.listed == 1 && made.count == "1", "making a summary");
}

void check_symmetries(Checks& check) {
  const SymmetryGroup group = symmetries(trip(), SymmetryOptions{"me", "", Symmetry::global, 1, {}});
  const AtomLists& cycles = group.generators.at(0);
  const ContextAtom& atom = cycles.at(0).at(0);
  check(group.order == "2" && group.exact && group.irredundant && group.matrices.size() == 1 &&
            !group.statistics.empty() && atom.context == "me" && (atom.atom == "bus" || atom.atom == "tram"),
        "symmetries");
  check(symmetries(trip(),
                   {.root = "", .context = "sky", .symmetry = Symmetry::global, .threads = 0, .stop = {}})
                .order == "2",
        "the symmetries of one context");
  check(SymmetryGroup{"1", true, {}, true, {}, {}}.exact && ContextAtom{"c", "a"}.atom == "a",
        "making a group");
}

void check_diagnosis(Checks& check) {
  const System system = System::parse("#context a. p(1). #context b. r: q(X) :- (a:p(X)). :- q(1).");
  const OnDiagnosis on_diagnosis = [&](const Diagnosis& diagnosis, const BeliefState& repaired) {
    check(diagnosis.remove == Strings{"r[X=1]"} && diagnosis.force.empty(), "Diagnosis");
    check(line_of(repaired) == "a: {p(1)}  b: {}", "the repaired equilibrium");
  };
  const OnExplanation on_explanation = [&](const Explanation& explanation) {
    check(explanation.keep == Strings{"r[X=1]"} && explanation.unforced.empty(), "Explanation");
  };
  const DiagnosisSummary summary =
      diagnose(system, on_diagnosis, on_explanation, DiagnosisOptions{"b", 0, {}});
  check(summary.result == Result::unsatisfiable && summary.diagnoses == 1 && summary.explanations == 1 &&
            summary.exhausted && !summary.stopped && summary.inconsistent_contexts.empty(),
        "DiagnosisSummary");
  check(diagnose(system, {}, {}, {.root = "", .limit = 1, .stop = stopped_token()}).stopped,
        "a stopped diagnosis");
  check(Diagnosis{{"r"}, {}}.remove == Explanation{{"r"}, {}}.keep, "making a diagnosis");
}

void check_writing(Checks& check) {
  std::ostringstream text;
  convert(trip(), text, ConvertOptions{Format::mcs, "me", Symmetry::global, {}});
  check(Solver(System::parse(text.str())).count().count == "2", "convert");
  for (const auto& [format, part] :
       {std::pair(Format::asp, "holds(me,wet)"), {Format::dot, "\"me\" -> \"sky\""}}) {
    text.str("");
    convert(trip(), text, {.format = format, .root = "", .break_symmetry = Symmetry::off, .stop = {}});
    check(text.str().find(part) != std::string::npos, part);
  }
  text.str("");
  generate(text, GenerateOptions{Family::repairs, 5, 1, 10, 5, 5, {}});
  check(Solver(System::parse(text.str())).count().count == "32", "generate");
  text.str("");
  generate(text, {.family = Family::ring,
                  .size = 4,
                  .seed = 2,
                  .atoms = 4,
                  .exported = 2,
                  .bridge_rules = 1,
                  .stop = {}});
  check(System::parse(text.str()).contexts().size() == 4, "generate a ring");
}

}  // namespace

int main(int argc, char** argv) {
  const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
  Checks check;
  check_reading(check, folder);
  check_building(check, folder);
  check_solving(check);
  check_symmetries(check);
  check_diagnosis(check);
  check_writing(check);
  return check.failed == 0 ? 0 : 1;
}
