"""Laziness, threads, signals, and functions as contexts."""
import itertools
import os
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import mcssolve
from mcssolve import Solver, System, SystemBuilder


def endless():
    return Solver(System.parse("{ p(1..80) }."), symmetry="off")


def with_scale(weigh):
    return (SystemBuilder()
            .add_function("scale", weigh, ["on(a)", "on(b)", "on(c)", "heavy"])
            .add_context("bag", "{ pack(a; b; c) }. :- (scale:heavy). (scale:on(X)) :- (bag:pack(X)).")
            .build())


def weigh(items):
    yield ["heavy"] * (len(items) > 1)


class Laziness(unittest.TestCase):
    def test_a_break_ends_the_search_and_frees_the_solver(self):
        solver = endless()
        for _ in range(200):
            for _ in solver.solve():
                break
        self.assertEqual(len(solver._idle), 1)
        with solver.solve() as results:
            self.assertEqual(len(set(itertools.islice(results, 3000))), 3000)
        self.assertEqual((list(results), results.summary), ([], None))
        self.assertEqual(len(list(solver.solve(limit=7))), 7)

    def test_queries_nest(self):
        solver = Solver(System.parse("{ a; b }."), symmetry="off")
        self.assertEqual(sorted(solver.count([(1, atom) for atom in state[1]]) for state in solver.solve()),
                         [1, 2, 2, 4])

    def test_python_exits_with_searches_left_open(self):
        script = """if True:
            import mcssolve, threading
            results = mcssolve.Solver(mcssolve.System.parse("{ p(1..80) }."), symmetry="off").solve()
            next(results)
            hopeless = mcssolve.System.parse(mcssolve.generate("pigeons", 20))
            threading.Thread(target=mcssolve.Solver(hopeless, symmetry="off").count, daemon=True).start()
            """
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, b""))


class Threads(unittest.TestCase):
    def test_another_thread_runs_and_can_interrupt(self):
        solver = Solver(System.parse(mcssolve.generate("pigeons", 20)), symmetry="off")
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        for query in (solver.count, solver.optimum):
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
                query(time_limit=60)
        self.assertRaises(mcssolve.Stopped, solver.count, time_limit=0)

    def test_threads_share_a_solver(self):
        for solver, count in ((endless(), 2**80), (Solver(with_scale(weigh)), 4)):
            with ThreadPoolExecutor(4) as pool:
                self.assertEqual(set(pool.map(lambda _: solver.count(), range(40))), {count})


class Functions(unittest.TestCase):
    def test_a_function_runs_on_the_asking_thread_once_for_each_input(self):
        for engine in ("search", "decompose"):
            calls = []

            def noting(items):
                calls.append((threading.get_ident(), frozenset(item.arguments for item in items)))
                return weigh(items)

            solver = Solver(with_scale(noting), engine=engine)
            self.assertEqual((solver.count(), len(list(solver.solve()))), (4, 4))
            self.assertEqual({thread for thread, _ in calls}, {threading.get_ident()})
            self.assertEqual(len(calls), len(set(calls)))

    def test_exceptions_pass_through_and_leave_the_solver_usable(self):
        for engine, failure in itertools.product(("search", "decompose"), (KeyError(), KeyboardInterrupt())):
            failures = [failure]

            def failing(items):
                if failures:
                    raise failures.pop()
                return weigh(items)

            solver = Solver(with_scale(failing), engine=engine)
            with self.assertRaises(type(failure)) as raised:
                solver.count()
            self.assertIs(raised.exception, failure)
            self.assertEqual(solver.count(), 4)
        solver = Solver(System.parse("{ a }. :~ a. [1]"))
        self.assertRaises(ZeroDivisionError, solver.optimum, on_bounds=lambda bounds: 1 / 0)
        self.assertEqual(solver.optimum().cost, (0,))

    def test_closing_one_search_leaves_another_whole(self):
        solver = Solver(with_scale(weigh), engine="search")
        first, second = solver.solve(), solver.solve()
        next(first)
        next(second)
        first.close()
        self.assertEqual(len(list(second)), 3)

    def test_a_wrong_answer_is_refused(self):
        for answer, error, message in ((["heavy"], TypeError, "belief set"), (None, TypeError, "must return"),
                                       ([["light"]], mcssolve.UsageError, "not in its alphabet")):
            self.assertRaisesRegex(error, message, Solver(with_scale(lambda items: answer)).count)
        solver = Solver(with_scale(lambda items: solver.count()))
        self.assertRaisesRegex(mcssolve.UsageError, "its own system", solver.count)
