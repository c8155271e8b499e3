"""Equilibria of multi-context systems: list, count and optimise them, or learn why there is none.

    system = mcssolve.System.read("data/example.mcs")      # or System.parse(text), or a SystemBuilder
    solver = mcssolve.Solver(system, symmetry="off")
    for state in solver.solve(assume="(2:d)"):             # lazy; a break ends the search
        print("b" in state["1"], [atom.name for atom in state["2"]])
    solver.count()

Other threads run while mcssolve works, and Ctrl-C interrupts it.
"""
from . import _native
from ._diagnosis import Diagnosis, DiagnosisPart, Explanation, diagnose, diagnose_parts, explain
from ._errors import Error, InputError, InputWarning, LimitError, Stopped, UsageError
from ._results import Bounds, BrokenGroup, Results, Summary
from ._solver import Optimum, Shares, Solver
from ._state import BeliefState
from ._symmetries import SymmetryGroup, symmetries
from ._system import System, SystemBuilder
from ._terms import Term, Value
from ._why import Belief, Conflict, Derivation, DerivationStep, RuleInstance, derive, why
from ._write import convert, generate

__version__: str = _native.version

__all__ = [
    "Belief", "BeliefState", "Bounds", "BrokenGroup", "Conflict", "Derivation", "DerivationStep", "Diagnosis",
    "DiagnosisPart", "Error", "Explanation", "InputError", "InputWarning", "LimitError", "Optimum", "Results",
    "RuleInstance", "Shares", "Solver", "Stopped", "Summary", "SymmetryGroup", "System", "SystemBuilder", "Term",
    "UsageError", "Value", "convert", "derive", "diagnose", "diagnose_parts", "explain", "generate", "symmetries",
    "why",
]
