"""Systems as text: converted ones, and generated ones."""
from typing import Literal

from . import _native
from ._arguments import ContextName, Symmetry, choice, optional_context, whole
from ._jobs import Runner
from ._system import System, checked

# Each in the order of the library's enumerators.
Format = Literal["mcs", "asp", "dot"]
Family = Literal["diamond", "zigzag", "house", "ring", "tree", "pigeons", "repairs"]


def convert(system: System, to: Format = "mcs", *, root: ContextName | None = None,
            break_symmetry: Symmetry = "off") -> str:
    """The ground system, one program for clingo ("asp"), or the import graph for Graphviz ("dot").

    With a `root`, only its import closure is written. `break_symmetry` adds constraints that break these symmetries.
    """
    runner = checked(system)._runner
    options = choice("to", to, Format), optional_context(root), choice("break_symmetry", break_symmetry, Symmetry)
    return str(runner.complete(lambda: _native.convert(runner.channel, system._native, *options)))


def generate(family: Family, size: int, *, seed: int = 0, atoms: int = 10, exported: int | None = None,
             bridge_rules: int = 5) -> str:
    """The text of a benchmark system, as `mcssolve generate` writes it for these options."""
    runner = Runner()
    options = (choice("family", family, Family), whole("size", size), whole("seed", seed, 64), whole("atoms", atoms),
               min(5, atoms) if exported is None else whole("exported", exported), whole("bridge_rules", bridge_rules))
    return str(runner.complete(lambda: _native.generate(runner.channel, *options)))
