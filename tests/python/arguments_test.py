"""An argument is taken for what it means, or refused. None is silently misread."""
import datetime
import enum
import fractions
import unittest
import warnings

import mcssolve
from mcssolve import Solver, System, SystemBuilder, Term, UsageError


def only_state(text, **options):
    state, = Solver(System.parse(text, **options)).solve()
    return state


class Arguments(unittest.TestCase):
    def test_a_switch_is_on_or_off(self):
        system = System.parse("{ a }. :~ a. [1] b :- a. b :- not a.")
        self.assertEqual([Solver(system, optimize=each).count() for each in ("on", True, 1, "off", False, 0)],
                         [1, 1, 1, 2, 2, 2])
        for word in ("no", "False", "", None, float("nan")):
            self.assertRaisesRegex(UsageError, "optimize", Solver, system, optimize=word)
            self.assertRaisesRegex(UsageError, "optimize", mcssolve.derive, system, "(1:b)", optimize=word)
        self.assertRaisesRegex(UsageError, "smallest", mcssolve.diagnose, system, smallest="no")

    def test_a_number_is_no_switch(self):
        system = System.parse("a.")
        for call in (lambda: Solver(system, threads=True), lambda: Solver(system, workers=False),
                     lambda: System.parse("a.", threads=False), lambda: Solver(system).count(time_limit=False)):
            self.assertRaises(UsageError, call)

    def test_a_constant_is_a_text_or_a_value(self):
        for value, term in ((("ann", 1, Term("icu")), '("ann",1,icu)'), (("a",), '("a",)'), (2.0, "2"), (True, "1"),
                            ("f(a, 1+1)", "f(a,2)")):
            self.assertEqual(only_state("p(k).", constants={"k": value})[1], (f"p({term})",))
        for value in (None, 1.5, fractions.Fraction(1, 2), datetime.date(2024, 10, 12), b"a", ["a"]):
            self.assertRaisesRegex(UsageError, "the constant 'k'", System.parse, "p(k).", constants={"k": value})

    def test_a_literal_is_true_or_false(self):
        solver = Solver(System.parse('#external e. { a; p(",",1) }.'))
        for value in (None, "false", float("nan")):
            self.assertRaisesRegex(UsageError, r"\(1:e\) takes True", solver.count, externals={(1, "e"): value})
            self.assertRaises(UsageError, solver.count, {(1, "a"): value})
        self.assertEqual([state[1] for state in solver.solve({'(1:a), (1:p(",",1))': False})], [()])

    def test_a_dict_of_booleans_stands_for_its_true_keys(self):
        system = SystemBuilder().add_function("f", lambda heads: [{"a": True, "b": False}], {"a": 0, "b": 3}).build()
        self.assertEqual([state["f"] for state in Solver(system).solve()], [("a",)])
        self.assertEqual(Solver(System.parse("{ a }. #show."), project={"show": False}).count(), 2)
        self.assertEqual(len(list(mcssolve.diagnose(System.parse("r: (1:a). :- a."), protect={"r": False}))), 1)

    def test_a_context_is_named_by_a_text_or_a_number(self):
        for name in (b"a", ("a",), None, True):
            self.assertRaises(TypeError, SystemBuilder().add_context, name, "")
            self.assertRaises(TypeError, SystemBuilder().add_facts, name, "p", [])
        icu = enum.Enum("Ward", {"ICU": "icu"}, type=str).ICU
        system = SystemBuilder().add_context(icu, "{ a }.").build()
        self.assertEqual(next(Solver(system, root=icu).solve([(icu, "a")]))[icu], ("a",))


class Lookups(unittest.TestCase):
    def test_rows_take_an_arity(self):
        state = only_state("p. p(1). p(1,2). -p(3).")
        self.assertEqual([state.rows(1, each) for each in ("p", "p/0", "p/1", " p / 2", "-p/1", "p/3", "q")],
                         [[(), (1,), (1, 2)], [()], [(1,)], [(1, 2)], [(3,)], [], []])
        for predicate in ("p(1)", "p(X)", "P", "1:p", "p/x"):
            self.assertRaisesRegex(UsageError, "a predicate such as", state.rows, 1, predicate)

    def test_an_atom_is_found_however_it_is_spaced(self):
        state = only_state('#context c(a,1). p(1,2). -q("a, b",(1,),f(())). #show 7.')
        beliefs = state["c(a, 1)"]
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            for atom in ("p(1, 2)", " p ( 1 , 2 ). ", Term("p(1, 2)"), '- q("a, b", (1, ), f(()))', 7):
                self.assertEqual((atom in beliefs, beliefs.count(atom), beliefs.index(atom) < 3), (True, 1, True), atom)
            for atom in ("p(2, 1)", '-q("a,b",(1,),f(()))', "p(10,-2)", Term("Any name")):
                self.assertNotIn(atom, beliefs)
        for text in ("p(X,2)", "p/2", "(c:p(1,2))", "not p(1,2)", "p(1,1+1)", "p(1 2)", "p(01,2)", "p(1,2", "p()"):
            with self.subTest(text=text), self.assertWarnsRegex(mcssolve.InputWarning, "no atom"):
                self.assertNotIn(text, beliefs)
        self.assertRaises(TypeError, lambda: ("p", 1, 2) in beliefs)

    def test_so_it_is_in_shares_and_in_the_heads_of_a_function(self):
        system = (SystemBuilder().add_function("f", lambda heads: [["q"] * ("p(1, 2)" in heads)], ["p(1,2)", "q"])
                  .add_context("c", "{ p(1,2) }. (f:p(1,2)) :- (c:p(1,2)).").build())
        shares = Solver(system).shares()
        counts = shares.counts["c"]
        self.assertEqual((shares.fraction("c", "p(1, 2)"), counts["p(1, 2)"], "p(1, 2)" in counts), (0.5, 1, True))
        self.assertEqual(shares.counts["f"], {"q": 1})
