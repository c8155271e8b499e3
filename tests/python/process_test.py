"""Forks, and memory that runs out. Each case is a process of its own."""
import subprocess
import sys
import textwrap
import unittest

FORKING = """
import os, signal, sys, threading, warnings
import mcssolve
warnings.simplefilter("ignore", DeprecationWarning)

def in_child(action):
    if os.fork() == 0:
        signal.alarm(60)
        action()
        sys.exit()
    print("status", os.wait()[1], flush=True)

def attempt(call):
    try:
        print(call(), flush=True)
    except mcssolve.UsageError as error:
        print(str(error).partition(";")[0], flush=True)
"""


class Process(unittest.TestCase):
    def lines_of(self, script, start=""):
        done = subprocess.run([sys.executable, "-c", start + textwrap.dedent(script)], capture_output=True, text=True,
                              timeout=300)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout.splitlines()

    def test_the_child_of_a_fork_goes_on_without_an_open_iterator(self):
        lines = self.lines_of("""
            system = (mcssolve.SystemBuilder().add_context("c", "{ p(1..10) }.")
                      .add_function("f", lambda heads: [[]], ["a"]).build())
            solver = mcssolve.Solver(system, symmetry="off")
            results = solver.solve()
            next(results)
            in_child(lambda: None)
            in_child(lambda: (attempt(solver.count), attempt(lambda: list(results)), attempt(solver.count)))
            print(len(list(results)))
            """, FORKING)
        refusal = "this query began before the process forked"
        self.assertEqual(lines, ["status 0", "1024", refusal, "1024", "status 0", "1023"])

    def test_a_system_that_a_fork_leaves_locked_is_refused(self):
        self.assertEqual(self.lines_of("""
            entered, forked = threading.Event(), threading.Event()
            def accept(heads):
                entered.set()
                forked.wait()
                return [[]]
            solver = mcssolve.Solver(mcssolve.SystemBuilder().add_function("f", accept, ["a"]).build())
            threading.Thread(target=attempt, args=[solver.count]).start()
            entered.wait()
            in_child(lambda: (attempt(solver.count), attempt(mcssolve.Solver(mcssolve.System.parse("{a}.")).count)))
            forked.set()
            """, FORKING), ["a query was at work on this system when the process forked", "2", "status 0", "1"])

    def test_numbers_that_outgrow_memory_raise_an_error(self):
        self.assertEqual(self.lines_of("""
            import mcssolve, resource
            system = mcssolve.System.parse("{ p(1..60000) }.")  # its shares take 450 MB
            with open("/proc/self/statm") as sizes:
                used = int(sizes.read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + (170 << 20), resource.RLIM_INFINITY))
            for threads in (1, 2):
                try:
                    mcssolve.Solver(system, threads=threads).shares()
                except MemoryError:
                    print("out of memory")
            print(mcssolve.Solver(mcssolve.System.parse("{ p(1..70) }.")).count())
            """), ["out of memory", "out of memory", str(2**70)])
