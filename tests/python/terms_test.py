"""Terms, and facts from rows."""
import csv
import datetime
import decimal
import pickle
import random
import sqlite3
import unittest

import mcssolve
from mcssolve import Solver, System, SystemBuilder, Term


def facts(rows, predicate="p"):
    return next(Solver(SystemBuilder().add_facts("db", predicate, rows).build()).solve())["db"]


def random_value(draw, depth=3):
    def several():
        return tuple(random_value(draw, depth - 1) for _ in range(draw.randrange(3)))
    return draw.choice([lambda: draw.choice([0, -1, 7, 2**31 - 1, -2**31]),
                        lambda: "".join(draw.choices('an1 "\\\n\t(),.%é\U0001f600', k=draw.randrange(5))),
                        lambda: Term(draw.choice(["a", "-b", "_c'", "#inf"])),
                        several,
                        lambda: Term.of(draw.choice(["f", "-g"]), *several())][:5 if depth else 3])()


class Terms(unittest.TestCase):
    def test_an_atom_is_its_text_and_has_parts(self):
        atom, = next(Solver(System.parse('-on( "A\\"n", 1+2, icu, f(x,(1,)), (2,()) ).')).solve())[1]
        text = '-on("A\\"n",3,icu,f(x,(1,)),(2,()))'
        self.assertEqual((atom, str(atom), repr(atom), hash(atom)), (text, text, text, hash(text)))
        self.assertEqual((atom.name, atom.negative), ("on", True))
        self.assertEqual(atom.arguments, ('A"n', 3, "icu", "f(x,(1,))", (2, ())))
        self.assertEqual([type(each) for each in atom.arguments], [str, int, Term, Term, tuple])
        self.assertEqual(atom.arguments[3].arguments, ("x", (1,)))
        self.assertEqual(pickle.loads(pickle.dumps(atom)).name, "on")

    def test_shown_terms_have_values(self):
        shown = next(Solver(System.parse('#show -3. #show "a(b)". #show (1,x).')).solve())[1]
        self.assertEqual([(term.name, term.negative, term.value) for term in shown],
                         [("", False, -3), ("", False, "a(b)"), ("", False, (1, "x"))])

    def test_deep_terms_and_odd_names_can_be_taken_apart(self):
        deep = Term("p(" + "(1," * 5000 + "0" + ")" * 5000 + ")")
        self.assertEqual(deep.arguments[0][1][1][0], 1)
        self.assertEqual((Term("Not a term)").name, Term("Not a term)").arguments), ("", ()))

    def test_values_come_back_as_they_went_in(self):
        draw = random.Random(1)
        rows = [(number, random_value(draw), random_value(draw)) for number in range(500)]
        rows.append((500, "two\r\nlines", ""))
        atoms = facts(rows)
        self.assertEqual(repr([atom.arguments for atom in atoms]), repr(rows))
        self.assertEqual(atoms, tuple(Term.of("p", *row) for row in rows))


class Rows(unittest.TestCase):
    def test_rows_come_from_anywhere(self):
        class Frame:
            def __iter__(self):
                return iter(["name", "hours"])

            def itertuples(self, index, name):
                return iter([("Ann", 40.0)])

        database = sqlite3.connect(":memory:")
        database.row_factory = sqlite3.Row
        for rows in ([["Ann", 40]], database.execute("SELECT 'Ann', 40"), Frame(), {"Ann": 40}.items(),
                     [{"name": "Ann", "hours": decimal.Decimal("40.0")}], [iter(["Ann", 40])]):
            self.assertEqual(facts(rows), ('p("Ann",40)',))
        self.assertEqual(facts(csv.DictReader(["a,b", "x,y"])), ('p("x","y")',))
        self.assertEqual(facts(["Ann", True, Term("icu")]), ("p(1)", "p(icu)", 'p("Ann")'))
        self.assertEqual(facts([], "p/2"), ())

    def test_dicts_go_by_their_keys(self):
        self.assertEqual(facts([{"from": 1, "to": 2}, {"to": 4, "from": 3}]), ("p(1,2)", "p(3,4)"))
        self.assertRaisesRegex(mcssolve.InputError, ":2:1: .*keys", facts, [{"from": 1, "to": 2}, {"from": 3, "by": 4}])

    def test_nothing_is_misread(self):
        for value, cause in ((None, "missing"), (float("nan"), "missing"), (1.5, "whole"), (float("inf"), "whole"),
                             (b"x", "type bytes"), (datetime.date(2024, 1, 1), "type date"), ((1, None), "missing"),
                             (2**31, "too large"), (-2**80, "too large"), (Term("Ann"), "no term"), ("\0", "zero")):
            with self.subTest(value=value), self.assertRaisesRegex(mcssolve.InputError, cause) as raised:
                facts([(1, 2, 3), (1, 2, value)])
            self.assertEqual((raised.exception.file, raised.exception.line, raised.exception.column),
                             ("<facts db:p>", 2, 3))
        self.assertRaises(mcssolve.InputError, facts, [{1, 2}])
        self.assertRaisesRegex(mcssolve.InputError, "length", facts, [(1, 2), (3,)])
        self.assertRaises(TypeError, facts, "ann")
        self.assertRaises(TypeError, facts, {"Ann": 40})
