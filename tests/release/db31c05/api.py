"""A script written against the release db31c05, which uses all of its Python API. It must never be edited."""
import dataclasses
import decimal
import pickle
import sqlite3
import unittest
from pathlib import Path

import mcssolve
from mcssolve import Solver, System, SystemBuilder, Term

FOLDER = Path(__file__).parent
TRIP = "#context sky. sun | rain. #context me. wet :- (sky:rain). 1 { bus; tram } 1 :- wet. #context far. x."
CLASH = "#context s. p. #context a. r: x :- (s:p). :- x. #context b. t: y :- (s:p). u: z :- (s:p). :- y, z."
ROTA = ("#context hr. nurse(ann).\n#context ward. { on(N) } :- (hr:nurse(N)).\n"
        "#context law.\nrest: :- (ward:on(N)), (hr:nurse(N)).")


def only_state(system):
    state, = Solver(system).solve()
    return state


class Systems(unittest.TestCase):
    def test_names(self):
        self.assertLessEqual({
            "Belief", "BeliefState", "Bounds", "BrokenGroup", "Conflict", "Derivation", "DerivationStep", "Diagnosis",
            "DiagnosisPart", "Error", "Explanation", "InputError", "InputWarning", "LimitError", "Optimum", "Results",
            "RuleInstance", "Shares", "Solver", "Stopped", "Summary", "SymmetryGroup", "System", "SystemBuilder",
            "Term", "UsageError", "Value", "convert", "derive", "diagnose", "diagnose_parts", "explain", "generate",
            "symmetries", "why"}, set(mcssolve.__all__) & set(dir(mcssolve)))
        self.assertRegex(mcssolve.__version__, r"^\d+\.\d+\.\d+")

    def test_reading(self):
        system = System.read(FOLDER / "rota.mcs", str(FOLDER / "more.mcs"), constants={"days": 2},
                             semantics="equilibrium", ground_limit=10**6, threads=1)
        self.assertEqual((set(system.contexts), system.has_objective), ({"hr", "ward(er)", "ward(icu)", "law"}, True))
        cycle = "#context a. x :- (b:y). #context b. y :- (a:x)."
        self.assertEqual(Solver(System.parse(text=cycle, semantics="grounded", threads=0)).count(), 1)
        constants = {"a": "icu", "b": '"Ann"', "c": -3, "d": Term("f(1)"), "e": "1+1"}
        self.assertEqual(only_state(System.parse("p(a,b,c,d,e).", constants=constants))[1], ('p(icu,"Ann",-3,f(1),2)',))

    def test_building(self):
        def weigh(heads):
            yield {"heavy"} if sum(head.name == "on" for head in heads) > 1 and "on(a)" in heads else []

        builder = SystemBuilder(constants=None, semantics="equilibrium", ground_limit=None, threads=0)
        system = (builder.add_function(name="scale", accept=weigh, alphabet=["on(a)", "on(b)", "heavy"],
                                       interchangeable=[["on(a)", "on(b)"]])
                  .add_context("bag", "{ pack(a; b) }. :- (scale:heavy).")
                  .add_context(name=7, rules="p | q.", logic="classical")
                  .add_text(rules="(scale:on(X)) :- (bag:pack(X)).")
                  .build(time_limit=600))
        self.assertEqual(Solver(system).count(), 9)
        self.assertEqual(Solver(builder.add_file(path=FOLDER / "twins.mcs").build()).count(), 72)

    def test_facts(self):
        cursor = sqlite3.connect(":memory:").execute("SELECT 'Bob', 32.0")
        system = (SystemBuilder().add_facts("db", "p", [("Ann", 40), ["Cy", decimal.Decimal(8)]])
                  .add_facts(context="db", predicate="p", rows=cursor)
                  .add_facts("db", "q", [{"a": Term("icu"), "b": (1, "x")}, {"b": (), "a": Term.of("f", 1, "x")}])
                  .add_facts("db", "-r", [1, "one"]).add_facts("db", "none/2", []).build())
        cursor.connection.close()
        state = only_state(system)
        self.assertEqual(state.rows("db", "p"), [("Ann", 40), ("Bob", 32), ("Cy", 8)])
        self.assertEqual(state.rows(context="db", predicate="q"), [("icu", (1, "x")), ('f(1,"x")', ())])
        self.assertEqual((state.rows("db", "-r"), state.rows("db", "none")), ([(1,), ("one",)], []))

    def test_terms(self):
        atom = Term('-on("Ann",3,f(x),(1,))')
        self.assertEqual((atom, atom.name, atom.negative), ('-on("Ann",3,f(x),(1,))', "on", True))
        self.assertEqual([(type(each), each) for each in atom.arguments],
                         [(str, "Ann"), (int, 3), (Term, "f(x)"), (tuple, (1,))])
        self.assertEqual((Term("3").value, repr(Term("a")), pickle.loads(pickle.dumps(atom)).name), (3, "a", "on"))

    def test_errors_and_warnings(self):
        with self.assertRaises(mcssolve.InputError) as raised:
            System.parse("a.\nb c.")
        self.assertEqual((raised.exception.file, raised.exception.line, raised.exception.column), ("<text>", 2, 3))
        self.assertRaises(mcssolve.InputError, SystemBuilder().add_facts, "c", "p", [(None,)])
        self.assertRaises(mcssolve.LimitError, System.parse, "p(1..9999).", ground_limit=100)
        self.assertRaises(mcssolve.UsageError, Solver, System.parse("a."), symmetry="none")
        self.assertRaises(TypeError, Solver, "a.")
        hopeless = Solver(System.parse(mcssolve.generate("pigeons", 20)), symmetry="off")
        self.assertRaises(mcssolve.Stopped, hopeless.count, time_limit=0)
        with self.assertWarns(mcssolve.InputWarning):
            self.assertEqual(len(System.parse("a :- (1:b).").warnings), 1)
        for kind, bases in ((mcssolve.UsageError, (mcssolve.Error, ValueError)),
                            (mcssolve.LimitError, (mcssolve.InputError, mcssolve.Error, Exception)),
                            (mcssolve.Stopped, (mcssolve.Error, TimeoutError)),
                            (mcssolve.InputWarning, (UserWarning,))):
            self.assertLessEqual(set(bases), set(kind.__mro__))


class Queries(unittest.TestCase):
    def test_listing(self):
        system = System.parse(TRIP)
        solver = Solver(system, root="me", project=(), symmetry="off", breaking="generators", optimize=True,
                        engine="search", table_memory=64, workers=2, threads=1)
        self.assertIs(solver.system, system)
        results = solver.solve(assume="", externals="", limit=0, time_limit=None, on_bounds=None)
        self.assertIsInstance(results, mcssolve.Results)
        self.assertIsNone(results.summary)
        self.assertEqual({(state["sky"], state["me"]) for state in results},
                         {(("sun",), ()), (("rain",), ("bus", "wet")), (("rain",), ("tram", "wet"))})
        summary = results.summary
        self.assertEqual((summary.result, summary.listed, summary.exhausted, summary.stopped, summary.bounds,
                          summary.symmetry, summary.count), ("satisfiable", 3, True, False, None, None, None))
        self.assertEqual(dict(summary.statistics).keys(), summary.statistics.keys())
        with solver.solve(limit=2) as results:
            next(results)
            results.close()
            self.assertEqual(list(results), [])

    def test_a_belief_state(self):
        state = next(Solver(System.parse(TRIP), root="me").solve("(me:bus)"))
        self.assertIsInstance(state, mcssolve.BeliefState)
        self.assertIsInstance(state["me"], tuple)
        self.assertEqual(dict(state), {"sky": ("rain",), "me": ("bus", "wet")})
        self.assertEqual((len(state), "far" in state, "bus" in state["me"], "tram" in state["me"]),
                         (2, False, True, False))
        self.assertEqual(len({state, pickle.loads(pickle.dumps(state))}), 1)

    def test_assumptions_and_externals(self):
        solver = Solver(System.parse("#external e. { a; b }. c :- a, e."))
        for assume in ("(1:a), not (1:b)", {(1, "a"): True, ("1", "b"): False}, [(1, "a"), "not (1:b)"]):
            self.assertEqual(solver.count(assume), 1)
        self.assertEqual([solver.count("(1:c)", externals=each) for each in ("", "(1:e)", {(1, "e"): False})],
                         [0, 2, 0])

    def test_counts_and_consequences(self):
        system = System.parse(TRIP)
        for engine in ("auto", "search", "decompose"):
            solver = Solver(system, breaking="complete", engine=engine)
            self.assertEqual((solver.count(time_limit=600), solver.count_listed(assume="", externals="")), (3, 2))
            self.assertEqual(solver.brave("not (me:bus)")["me"], ("tram", "wet"))
            self.assertEqual(solver.cautious(assume="(me:wet)", time_limit=600)["me"], ("wet",))
            self.assertIsNone(solver.brave("(me:bus), (sky:sun)"))
        self.assertEqual([Solver(system, root="me", project=project).count()
                          for project in ("interface", ["root", "interface"], "show,declared")], [2, 3, 3])
        results = Solver(system, symmetry="local").solve()
        list(results)
        group = results.summary.symmetry
        self.assertEqual((group.order, group.exact, group.constrains, bool(group.interchangeable)),
                         (2, True, True, True))

    def test_shares_and_samples(self):
        solver = Solver(System.parse("{ a; b }."))
        shares = solver.shares("(1:a)", externals="", time_limit=None)
        self.assertEqual((shares.count, shares.counts, shares.fraction(1, "b"), shares.fraction(context="1", atom="c")),
                         (2, {"1": {"a": 2, "b": 1}}, 0.5, 0))
        draws = list(solver.sample(200, seed=3))
        self.assertEqual((len(draws), len(set(draws))), (200, 4))
        self.assertEqual(draws, list(solver.sample(draws=200, assume="", externals="", seed=3, time_limit=600)))

    def test_optimum(self):
        system = System.parse("1 { a; b; c } 1. :~ a. [1@2] :~ b. [-2] :~ c. [5]")
        moves = []
        best = Solver(system).optimum(assume="", externals="", time_limit=600, on_bounds=moves.append)
        self.assertEqual((best.state[1], best.cost, best.priorities, best.lower, best.optimal),
                         (("b",), (0, -2), (2, 0), (0, -2), True))
        self.assertEqual((moves[-1].priorities, moves[-1].cost), ((2, 0), (0, -2)))
        results = Solver(system).solve("not (1:b)")
        self.assertEqual([state[1] for state in results], [("c",)])
        self.assertEqual(results.summary.bounds, mcssolve.Bounds((2, 0), (0, 5), (0, 5), True))
        self.assertIsNone(Solver(system).optimum("(1:a), (1:b)"))
        self.assertEqual(Solver(system, optimize=False).count(), 3)

    def test_symmetries(self):
        group = mcssolve.symmetries(System.parse(TRIP), root="me", symmetry="global", threads=1, time_limit=600)
        self.assertEqual((group.order, group.exact, group.irredundant, group.contexts), (2, True, True, ()))
        self.assertEqual([set(cycle) for cycle in group.generators[0]], [{("me", "bus"), ("me", "tram")}])
        self.assertEqual(set(group.matrices[0]), {(("me", "bus"),), (("me", "tram"),)})
        self.assertEqual(mcssolve.symmetries(System.parse(TRIP), context="sky").order, 2)
        twins = mcssolve.symmetries(System.parse("#context a. { x }. #context b. { x }."), symmetry="full")
        self.assertEqual(set(twins.contexts[0]), {"a", "b"})

    def test_writing(self):
        system = System.parse(TRIP)
        self.assertEqual(Solver(System.parse(mcssolve.convert(system, root="me", break_symmetry="global"))).count(), 2)
        self.assertIn("holds(me,wet)", mcssolve.convert(system, to="asp"))
        self.assertIn('"me" -> "sky"', mcssolve.convert(system, "dot"))
        self.assertEqual(Solver(System.parse(mcssolve.generate("repairs", 5))).count(), 32)
        ring = mcssolve.generate(family="ring", size=4, seed=2, atoms=4, exported=2, bridge_rules=1)
        self.assertEqual(ring.count("#context"), 4)


class Reasons(unittest.TestCase):
    def test_diagnoses(self):
        system = System.parse(CLASH)
        self.assertEqual({(frozenset(each.remove), each.force) for each in mcssolve.diagnose(system)},
                         {(frozenset("rt"), ()), (frozenset("ru"), ())})
        results = mcssolve.diagnose(system, assume="", root="b", protect="t", smallest=True, limit=0, time_limit=600)
        self.assertEqual([(each.remove, each.repaired["b"]) for each in results], [(("u",), ("y",))])
        self.assertEqual((results.summary.result, results.summary.inconsistent_contexts), ("unsatisfiable", ()))
        explanations = mcssolve.explain(system, "", root=None, protect=[], limit=0, time_limit=None)
        self.assertEqual({(frozenset(each.keep), each.unforced) for each in explanations},
                         {(frozenset("r"), ()), (frozenset("tu"), ())})
        parts = mcssolve.diagnose_parts(system, "", root=None, protect=(), smallest=False, limit=0, time_limit=None)
        self.assertEqual(sorted((len(part.diagnoses), len(part.explanations)) for part in parts), [(1, 1), (2, 1)])
        self.assertEqual(parts.summary.count, 2)

    def test_conflicts(self):
        conflict, = mcssolve.why(System.parse(ROTA), assume=[("ward", "on(ann)")], root=None, limit=0, time_limit=600)
        self.assertEqual((conflict.assumptions, conflict.contexts), (("(ward:on(ann))",), ()))
        self.assertEqual([(rule.context, rule.file, rule.line, rule.label, rule.text, rule.values)
                          for rule in conflict.rules],
                         [("law", "<text>", 4, "rest", "rest: :- (ward:on(N)), (hr:nurse(N)).", {"N": "ann"})])
        self.assertIn("(hr:nurse(ann))", [str(step.belief) for step in conflict.causes])
        self.assertIn("rest:", str(conflict))

    def test_derivations(self):
        system = System.parse(ROTA)
        derivation = mcssolve.derive(system, ("ward", "on(ann)"), "", root="ward", optimize=False, time_limit=600)
        step, fact = derivation.steps
        self.assertEqual((step.belief, step.by, step.rule.line, step.rule.label, step.supports_itself),
                         (mcssolve.Belief("ward", "on(ann)", 0), "choice", 2, None, False))
        self.assertEqual([(each.context, each.atom, each.negations) for each in step.because],
                         [("hr", "nurse(ann)", 0)])
        self.assertEqual((fact.by, dataclasses.is_dataclass(fact)), ("fact", True))
        self.assertIn("on(ann)", str(derivation))
        self.assertTrue(derivation.dot.startswith("digraph"))
        self.assertIsNone(mcssolve.derive(system, atom="(ward:on(ann))"))


if __name__ == "__main__":
    unittest.main()
