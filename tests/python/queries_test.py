"""Each query gives the library's answer as Python values."""
import pathlib
import pickle
import unittest

import mcssolve
from mcssolve import Solver, System, SystemBuilder

ROTA = """
#context hr. nurse(ann; bob). leave(ann,2).
#context ward. 1 { on(N,D) : (hr:nurse(N)), not (hr:leave(N,D)) } :- D = 1..2.
#context law.
rest: :- (ward:on(N,D)), (ward:on(N,D+1)).
"""
HARD_TO_PROVE = "1 { on(J,1..21) } 1 :- J = 1..20. :- on(J,M), on(K,M), J < K. :~ on(_,M). [1,M]"


def listed(text, **options):
    return sorted(map(str, Solver(System.parse(text), **options).solve()))


class Equilibria(unittest.TestCase):
    def test_states_map_contexts_to_atoms(self):
        system = System.read(pathlib.Path("data/example.mcs"))
        results = Solver(system, root=1).solve("(1:b)")
        self.assertIsNone(results.summary)
        state, = results
        self.assertEqual(state, {"1": ("b",), "2": ("d",)})
        self.assertEqual((system.contexts, str(state), len(state)), (("1", "2", "3"), "1: {b}  2: {d}", 2))
        self.assertNotIn("3", state)
        self.assertEqual({state}, {pickle.loads(pickle.dumps(state))})
        self.assertEqual((results.summary.result, results.summary.exhausted, results.summary.symmetry.order),
                         ("satisfiable", True, 2))

    def test_each_option_has_its_effect(self):
        self.assertEqual(len(listed("{ a; b }.")), 3)
        self.assertEqual(len(listed("{ a; b }.", symmetry="off", engine="decompose", table_memory=1, workers=1)), 4)
        self.assertEqual(len(listed("{ e(X,Y) } :- X = 1..4, Y = 1..4, X < Y. on(X;Y) :- e(X,Y).",
                                    breaking="complete")), 11)
        self.assertEqual(listed("{ a }. :~ a. [1]", optimize=False), ["1: {a}", "1: {}"])
        system = System.parse("#context r. { a; b; c; d }. x :- (s:e). #show a/0. #project b/0. #project c/0. "
                              "#context s. { e; f }. #show.")
        counts = [Solver(system, root="r", project=kinds).count()
                  for kinds in ((), "show", "declared", "root", ["show", "interface"])]
        self.assertEqual(counts, [64, 2, 4, 32, 4])
        self.assertEqual(Solver(System.parse("(1:a) :- (1:a). b.", semantics="grounded")).count(), 1)
        self.assertEqual(Solver(System.parse("#const n = 1. { p(1..n) }.", constants={"n": 5})).count(), 32)
        self.assertEqual(Solver(SystemBuilder().add_context("c", "a :- b.", "classical").build()).count(), 3)

    def test_shares_and_samples(self):
        solver = Solver(System.parse("#context a. { x; y; z(1..70) }. #context b. any :- (a:x). any :- (a:y)."))
        shares = solver.shares()
        self.assertEqual((shares.count, shares.counts["b"]), (2**72, {"any": 3 * 2**70}))
        self.assertEqual((shares.fraction("a", "z(7)"), shares.fraction("b", "other")), (0.5, 0))
        self.assertEqual(solver.shares("not (b:any)").counts["b"], {})
        self.assertIsNone(solver.shares("(a:x), not (b:any)"))
        draws = solver.sample(20, "(a:x)", seed=3)
        states = list(draws)
        self.assertEqual((len(set(states)), draws.summary.count), (20, 2**71))
        self.assertTrue(all(state["b"] == ("any",) for state in states))
        self.assertEqual(list(solver.sample(20, "(a:x)", seed=3)), states)
        self.assertNotEqual(list(solver.sample(20, "(a:x)")), states)
        self.assertEqual(list(solver.sample(0)), [])
        self.assertRaises(mcssolve.UsageError, solver.sample, -1)

    def test_counts_are_integers_of_any_size(self):
        solver = Solver(System.parse("{ p(1..20000) }."))
        self.assertTrue(solver.count() == 2**20000)
        self.assertEqual(Solver(System.parse("{ p(1..9) }.")).count_listed(), 10)

    def test_literals_take_several_forms(self):
        solver = Solver(System.parse("{ a; b; c }. #external e. :- e, c."))
        for assume in ("(1:a), not (1:b)", {(1, "a"): True, ("1", "b"): False}, [("1", "a"), "not (1:b)"]):
            self.assertEqual(solver.count(assume), 2)
            self.assertEqual(solver.count(assume, externals=[(1, "e")]), 1)

    def test_consequences(self):
        solver = Solver(System.parse("a. b | c."))
        self.assertEqual((solver.brave(), solver.cautious()), ({"1": ("a", "b", "c")}, {"1": ("a",)}))
        self.assertIsNone(solver.brave("not (1:a)"))

    def test_optima(self):
        solver = Solver(System.parse("1 { a; b; c } 1. :~ a. [1@1] :~ b. [-2]"))
        seen = []
        best = solver.optimum(on_bounds=seen.append)
        self.assertEqual(best, mcssolve.Optimum({"1": ("b",)}, (0, -2), (1, 0), (0, -2), True))
        self.assertEqual(seen[-1].cost, (0, -2))
        self.assertIsNone(solver.optimum("(1:a), (1:b)"))
        self.assertEqual(Solver(System.parse("a.")).optimum().cost, ())

    def test_a_time_limit_never_passes_for_an_answer(self):
        best = Solver(System.parse(HARD_TO_PROVE), symmetry="off").optimum(time_limit=1)
        self.assertEqual((best.cost, best.optimal), ((20,), False))
        solver = Solver(System.parse(mcssolve.generate("pigeons", 20)), symmetry="off")
        for query in (solver.optimum, solver.count, solver.brave, solver.cautious):
            self.assertRaises(mcssolve.Stopped, query, time_limit=0.05)
        results = solver.solve(time_limit=0.05)
        self.assertEqual((list(results), results.summary.result, results.summary.stopped), ([], "unknown", True))
        builder = SystemBuilder(ground_limit=10**12).add_text("n(1..3000). :- n(A), n(B), n(C), A * B \\ C < 0.")
        self.assertRaises(mcssolve.Stopped, builder.build, time_limit=0.05)


class Reasons(unittest.TestCase):
    system = System.parse(ROTA)

    def test_conflicts(self):
        conflict, = mcssolve.why(self.system, [("ward", "on(bob,1)")])
        self.assertEqual(conflict.assumptions, ("(ward:on(bob,1))",))
        rest = conflict.rules[-1]
        self.assertEqual((rest.context, rest.line, rest.label, rest.values), ("law", 5, "rest", {"N": "bob", "D": 1}))
        self.assertIn("(hr:leave(ann,2))", [str(step.belief) for step in conflict.causes])
        self.assertIn("\n2 constraints cannot all hold", str(conflict))
        self.assertEqual(list(mcssolve.why(self.system)), [])

    def test_derivations(self):
        derivation = mcssolve.derive(self.system, ("ward", "on(bob,2)"))
        self.assertEqual([step.by for step in derivation.steps], ["choice", "fact"])
        self.assertEqual(list(map(str, derivation.steps[0].because)), ["(hr:nurse(bob))", "not (hr:leave(bob,2))"])
        self.assertTrue(str(derivation).startswith("(ward:on(bob,2)) is chosen"))
        self.assertTrue(derivation.dot.startswith("digraph"))
        self.assertIsNone(mcssolve.derive(self.system, "(ward:on(bob,1))"))

    def test_diagnoses(self):
        options = {"system": self.system, "assume": "(ward:on(bob,1))", "protect": "ward"}
        rule = ("rest[N=bob,D=1]",)
        diagnosis, = mcssolve.diagnose(**options)
        self.assertEqual((diagnosis.remove, diagnosis.force), (rule, ()))
        self.assertIn(("bob", 2), diagnosis.repaired.rows("ward", "on"))
        explanation = mcssolve.Explanation(rule, ())
        self.assertEqual(list(mcssolve.explain(**options)), [explanation])
        parts = mcssolve.diagnose_parts(**options)
        self.assertEqual(list(parts), [mcssolve.DiagnosisPart((mcssolve.Diagnosis(rule, ()),), (explanation,))])
        self.assertEqual(parts.summary.count, 1)

    def test_explanations_do_not_wait_for_the_diagnoses(self):
        system = System.parse("#context a. p(1..60). #context b. q(X) :- (a:p(X)). :- (b:q(X)).")  # 2**60 of them
        self.assertEqual(len(list(mcssolve.explain(system))), 60)

    def test_symmetries_and_conversion(self):
        system = System.read("data/example.mcs")
        group = mcssolve.symmetries(system)
        self.assertEqual((group.order, group.generators), (2, (((("2", "f"), ("2", "g")),),)))
        self.assertEqual(Solver(System.parse(mcssolve.convert(system))).count(), Solver(system).count())
        self.assertIn("digraph", mcssolve.convert(system, "dot"))


class Mistakes(unittest.TestCase):
    def test_errors_keep_their_place(self):
        with self.assertRaisesRegex(mcssolve.InputError, "^<text>:2:3: error: ") as raised:
            System.parse("a.\nb c.")
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual((error.file, error.line, error.column), ("<text>", 2, 3))
        self.assertRaisesRegex(mcssolve.InputError, "missing", System.read, "missing\udcff.mcs")
        self.assertRaises(mcssolve.LimitError, System.parse, "p(1..999).", ground_limit=100)

    def test_wrong_calls_say_what_is_wrong(self):
        system = System.parse("a.")
        for options, message in (({"symmetry": "none"}, "'off', 'local'"), ({"root": "x"}, "no context 'x'"),
                                 ({"threads": -1}, "whole number")):
            self.assertRaisesRegex(mcssolve.UsageError, message, Solver, system, **options)
        self.assertRaisesRegex(mcssolve.UsageError, "context:atom", Solver(system).count, "a")
        self.assertRaisesRegex(TypeError, "System.read", Solver, "data/example.mcs")

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(mcssolve.InputWarning, "<text>:1:") as caught:
            solver = Solver(System.parse("a :- (1:b)."))
        self.assertEqual((caught.filename, len(solver.system.warnings)), (__file__, 1))
        with self.assertWarnsRegex(mcssolve.InputWarning, "no atom 'z'") as caught:
            solver.count("(1:z)")
        self.assertEqual(caught.filename, __file__)
