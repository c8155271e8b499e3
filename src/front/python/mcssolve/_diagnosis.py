"""Which changes to bridge rules restore an equilibrium.

A bridge rule goes by its label or by `file:line`, and an instance adds its values, as in `r1[X=1]`.
"""
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arguments import ContextName, Literals, literals, names, optional_context, truth, whole
from ._results import Fields, Results
from ._state import BeliefState
from ._system import System, checked

Names = ContextName | Iterable[ContextName]
Start = Callable[[_native.Channel, _native.System, str, str, int, list[str], bool], _native.Job]


@dataclass(frozen=True)
class Diagnosis:
    """There is an equilibrium once the bridge rules of `remove` are gone, and those of `force` always apply.

    `repaired` is such an equilibrium. The diagnoses of a part have none.
    """

    remove: tuple[str, ...]
    force: tuple[str, ...]
    repaired: BeliefState | None = None


@dataclass(frozen=True)
class Explanation:
    """There is no equilibrium while the bridge rules of `keep` are kept, and those of `unforced` are not forced."""

    keep: tuple[str, ...]
    unforced: tuple[str, ...]


@dataclass(frozen=True)
class DiagnosisPart:
    """A conflict that is independent of the others. A diagnosis of the whole takes one diagnosis of each part."""

    diagnoses: tuple[Diagnosis, ...]
    explanations: tuple[Explanation, ...]


def _run(start: Start, system: System, assume: Literals, root: ContextName | None, protect: Names, smallest: bool,
         limit: int, time_limit: float | None) -> Generator[list[Any], None, Fields]:
    runner = checked(system)._runner
    options = (optional_context(root), literals(assume), whole("limit", limit, 64), names(protect),
               truth("smallest", smallest or False))
    return runner.run(lambda: start(runner.channel, system._native, *options), time_limit)


def diagnose(system: System, assume: Literals = "", *, root: ContextName | None = None, protect: Names = (),
             smallest: bool = False, limit: int = 0, time_limit: float | None = None) -> Results[Diagnosis]:
    """Iterates over the subset-minimal diagnoses. A consistent system has one, which is empty.

    `protect` names labels, contexts and families whose bridge rules stay as they are. `smallest` keeps only the
    diagnoses with the fewest changes. The other arguments are those of a `Solver`.
    """
    def diagnosis(fields: Fields, sets: Any) -> Diagnosis:
        return Diagnosis(**fields, repaired=BeliefState(system._positions, sets))

    batches = _run(_native.diagnoses, system, assume, root, protect, smallest, limit, time_limit)
    return Results(batches, lambda batch: (diagnosis(*each) for each in batch), "diagnoses")


def explain(system: System, assume: Literals = "", *, root: ContextName | None = None, protect: Names = (),
            limit: int = 0, time_limit: float | None = None) -> Results[Explanation]:
    """Iterates over the subset-minimal explanations. The arguments are those of `diagnose`."""
    batches = _run(_native.explanations, system, assume, root, protect, False, limit, time_limit)
    return Results(batches, lambda batch: (Explanation(**each) for each in batch), "explanations")


def diagnose_parts(system: System, assume: Literals = "", *, root: ContextName | None = None, protect: Names = (),
                   smallest: bool = False, limit: int = 0, time_limit: float | None = None) -> Results[DiagnosisPart]:
    """Iterates over independent conflicts. The arguments are those of `diagnose`; `limit` holds for each list."""
    def part(fields: Fields) -> DiagnosisPart:
        return DiagnosisPart(tuple(Diagnosis(**each) for each in fields["diagnoses"]),
                             tuple(Explanation(**each) for each in fields["explanations"]))

    batches = _run(_native.diagnosis_parts, system, assume, root, protect, smallest, limit, time_limit)
    return Results(batches, lambda batch: map(part, batch), "parts")
