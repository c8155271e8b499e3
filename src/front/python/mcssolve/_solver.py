"""The queries about equilibria."""
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, cast

from . import _native
from ._arguments import (ContextName, Literals, Switch, Symmetry, choice, context_name, how_many_at_once, literals,
                         members, optional_context, truth, whole)
from ._atoms import AtomCounts
from ._errors import Stopped
from ._results import Bounds, Fields, Item, Results, Summary, big_integer
from ._state import BeliefState
from ._system import System, checked
from ._terms import Term

# Each in the order of the library's enumerators or fields.
Breaking = Literal["generators", "complete"]
Engine = Literal["auto", "search", "decompose"]
Projection = Literal["show", "root", "interface", "declared"]

OnBounds = Callable[[Bounds], object]
StartQuery = Callable[[_native.Channel, _native.Solver, str, str, int, int, bool], _native.Job]


@dataclass(frozen=True)
class Optimum:
    """The best equilibrium that was found, and the fields of its `Bounds`. Without an objective they are empty."""

    state: BeliefState
    cost: tuple[int, ...]
    priorities: tuple[int, ...]
    lower: tuple[int, ...]
    optimal: bool


@dataclass(frozen=True)
class Shares:
    """The number of all equilibria, and for each evaluated context and atom the number of those that have it.

    Atoms that none has are left out.
    """

    count: int
    counts: Mapping[str, Mapping[Term, int]]

    def fraction(self, context: str | int, atom: str) -> float:
        """The part of the equilibria that has the atom, from 0 to 1."""
        return self.counts[context_name(context)].get(cast(Term, atom), 0) / self.count


class Solver:
    """Answers queries on one system, and keeps what it learns for later ones.

    The options are those of the command line:

    - `root`: evaluate only what this context imports, however indirectly.
    - `project`: tell equilibria apart only by the atoms of "declared", "show", "root" or "interface", or of several.
    - `symmetry`: which symmetric equilibria `solve` leaves out. With "off" it lists all.
    - `breaking`: "complete" lists exactly one equilibrium of each class.
    - `optimize`: whether queries are about the optimal equilibria, if there is an objective.
    - `engine`, `table_memory` (in MiB), `workers` and `threads`: how the work is done. 0 is the default number.

    Each query takes `assume`, which must hold, and `externals`, which are set for it alone. Both are a text such as
    "(c:a), not (d:b)", a dict such as {("c", "a"): True}, or a list of such texts and pairs. `time_limit` is in
    seconds, or None. Queries may be nested, and may come from several threads at once.
    """

    __module__ = "mcssolve"

    def __init__(self, system: System, *, root: ContextName | None = None,
                 project: Projection | Iterable[Projection] = (), symmetry: Symmetry = "global",
                 breaking: Breaking = "generators", optimize: Switch = True, engine: Engine = "auto",
                 table_memory: int | None = None, workers: int = 0, threads: int = 0) -> None:
        self.system = checked(system)
        kinds = project.split(",") if isinstance(project, str) else members(project)
        projected = {choice("project", kind, Projection) for kind in kinds}
        self._options = (optional_context(root), [position in projected for position in range(4)],
                         choice("symmetry", symmetry, Symmetry), choice("breaking", breaking, Breaking),
                         choice("engine", engine, Engine), how_many_at_once("threads", threads),
                         None if table_memory is None else whole("table_memory", table_memory),
                         truth("optimize", optimize), how_many_at_once("workers", workers))
        # A native solver serves one query at a time, so a query that finds none idle gets another.
        self._idle = [_native.Solver(system._native, *self._options)]

    def solve(self, assume: Literals = "", *, externals: Literals = "", limit: int = 0, time_limit: float | None = None,
              on_bounds: OnBounds | None = None) -> Results[BeliefState]:
        """Iterates over the equilibria, or over at most `limit`. With an objective, they are the optimal ones.

        The time limit ends the iteration, and sets `stopped` in its summary. If that comes before an optimum is
        proved, the one result is the best so far. `on_bounds` is called whenever a bound on the cost has moved.
        """
        return self._ask(_native.solve, assume, externals, time_limit, limit, on_bounds)

    def optimum(self, assume: Literals = "", *, externals: Literals = "", time_limit: float | None = None,
                on_bounds: OnBounds | None = None) -> Optimum | None:
        """An equilibrium of least cost, or None if there is no equilibrium.

        At the time limit it is the best so far, and not `optimal`. If there is none yet, this raises `Stopped`.
        """
        states, summary = _finished(self._ask(_native.solve, assume, externals, time_limit, 1, on_bounds))
        if not states:
            _require_whole(summary)
            return None
        bounds = summary.bounds or Bounds((), (), (), True)
        return Optimum(states[0], bounds.cost or (), bounds.priorities, bounds.lower or (), bounds.optimal)

    def count(self, assume: Literals = "", *, externals: Literals = "", time_limit: float | None = None) -> int:
        """The number of all equilibria or their projections, symmetric ones included. It may raise `Stopped`."""
        return self._count(_native.count, assume, externals, time_limit)

    def count_listed(self, assume: Literals = "", *, externals: Literals = "", time_limit: float | None = None) -> int:
        """The number of equilibria that `solve` would list. It may raise `Stopped`."""
        return self._count(_native.count_listed, assume, externals, time_limit)

    def shares(self, assume: Literals = "", *, externals: Literals = "",
               time_limit: float | None = None) -> Shares | None:
        """In how many equilibria each atom is true, or None if there is none. It may raise `Stopped`."""
        results: Results[Any] = Results(self._batches(_native.shares, assume, externals, time_limit), iter)
        contexts, summary = _finished(results)
        _require_whole(summary)
        counts: dict[str, dict[Term, int]] = {
            Term(context): AtomCounts((Term(atom), big_integer(count)) for atom, count in atoms)
            for context, atoms in contexts}
        return Shares(summary.count, counts) if summary.count else None

    def sample(self, draws: int, assume: Literals = "", *, externals: Literals = "", seed: int = 0,
               time_limit: float | None = None) -> Results[BeliefState]:
        """Iterates over so many equilibria, drawn uniformly and independently. The same seed gives the same ones.

        The time limit ends the iteration, and sets `stopped` in its summary.
        """
        return self._ask(_native.sample, assume, externals, time_limit, whole("draws", draws, 64), seed=seed)

    def brave(self, assume: Literals = "", *, externals: Literals = "",
              time_limit: float | None = None) -> BeliefState | None:
        """The atoms that are true in some equilibrium, or None if there is none. It may raise `Stopped`."""
        return self._consequences(_native.brave, assume, externals, time_limit)

    def cautious(self, assume: Literals = "", *, externals: Literals = "",
                 time_limit: float | None = None) -> BeliefState | None:
        """The atoms that are true in every equilibrium, or None if there is none. It may raise `Stopped`."""
        return self._consequences(_native.cautious, assume, externals, time_limit)

    def _count(self, start: StartQuery, assume: Literals, externals: Literals, time_limit: float | None) -> int:
        _, summary = _finished(self._ask(start, assume, externals, time_limit))
        if summary.count is None:
            raise Stopped
        return summary.count

    def _consequences(self, start: StartQuery, assume: Literals, externals: Literals,
                      time_limit: float | None) -> BeliefState | None:
        states, summary = _finished(self._ask(start, assume, externals, time_limit))
        _require_whole(summary)
        return states[0] if states else None

    def _ask(self, start: StartQuery, assume: Literals, externals: Literals, time_limit: float | None,
             limit: int = 0, on_bounds: OnBounds | None = None, seed: int = 0) -> Results[BeliefState]:
        positions = self.system._positions

        def states(batch: list[Any]) -> Iterator[BeliefState]:
            for result in batch:
                if isinstance(result, tuple):
                    yield BeliefState(positions, result)
                elif on_bounds:
                    on_bounds(Bounds(**result))

        return Results(self._batches(start, assume, externals, time_limit, limit, seed, on_bounds is not None), states)

    def _batches(self, start: StartQuery, assume: Literals, externals: Literals, time_limit: float | None,
                 limit: int = 0, seed: int = 0, sends_bounds: bool = False) -> Generator[list[Any], None, Fields]:
        """Checks the arguments at once, and starts the job at the first request."""
        query = literals(assume), literals(externals), whole("limit", limit, 64), whole("seed", seed, 64), sends_bounds
        runner = self.system._runner

        def batches() -> Generator[list[Any], None, Fields]:
            solver = self._take_solver()
            fields: Fields = yield from runner.run(lambda: start(runner.channel, solver, *query), time_limit,
                                                   lambda: self._idle.append(solver))
            return fields

        return batches()

    def _take_solver(self) -> _native.Solver:
        try:
            return self._idle.pop()
        except IndexError:
            return _native.Solver(self.system._native, *self._options)


def _finished(results: Results[Item]) -> tuple[list[Item], Summary]:
    items = list(results)
    assert results.summary
    return items, results.summary


def _require_whole(summary: Summary) -> None:
    if summary.stopped and not summary.exhausted:
        raise Stopped
