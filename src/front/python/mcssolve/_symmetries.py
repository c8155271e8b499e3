"""The symmetry group of a system."""
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arguments import ContextName, Symmetry, choice, how_many_at_once, optional_context
from ._results import big_integer
from ._system import System, checked
from ._terms import Term

AtomLists = tuple[tuple[tuple[Term, Term], ...], ...]


@dataclass(frozen=True)
class SymmetryGroup:
    """A group of permutations, whose atoms are pairs of a context and an atom.

    Each of the `generators` is a list of cycles. Each of the `matrices` is a list of interchangeable rows. `contexts`
    has the sets of contexts that are mapped onto each other. If a budget ran out, `exact` is false for what may be a
    subgroup, or `irredundant` for generators of which some may not be needed.
    """

    order: int
    exact: bool
    irredundant: bool
    generators: tuple[AtomLists, ...]
    matrices: tuple[AtomLists, ...]
    contexts: tuple[tuple[Term, ...], ...]


def _atom_lists(lists: Any) -> AtomLists:
    return tuple(tuple((Term(context), Term(atom)) for context, atom in atoms) for atoms in lists)


def symmetries(system: System, *, root: ContextName | None = None, context: ContextName | None = None,
               symmetry: Symmetry = "global", threads: int = 0, time_limit: float | None = None) -> SymmetryGroup:
    """The symmetries of the system, of the import closure of `root`, or of one `context`. It may raise `Stopped`."""
    runner = checked(system)._runner
    options = (optional_context(root), optional_context(context), choice("symmetry", symmetry, Symmetry),
               how_many_at_once("threads", threads))
    fields = runner.complete(lambda: _native.symmetries(runner.channel, system._native, *options), time_limit)
    return SymmetryGroup(big_integer(fields["order"]), fields["exact"], fields["irredundant"],
                         tuple(map(_atom_lists, fields["generators"])), tuple(map(_atom_lists, fields["matrices"])),
                         tuple(tuple(map(Term, names)) for names in fields["contexts"]))
