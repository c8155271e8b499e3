"""Belief states."""
import re
from collections.abc import Iterator, Mapping

from ._atoms import AtomTuple, as_printed
from ._errors import UsageError
from ._terms import NAME, Term, Value

BeliefSets = tuple[tuple[Term, ...] | None, ...]

_PREDICATE = re.compile(rf"\s*(-?(?:{NAME})?)\s*(?:/\s*([0-9]+)\s*)?", re.ASCII)


class BeliefState(Mapping[str, tuple[Term, ...]]):
    """Maps the name of each evaluated context to its shown atoms, in clingo's order of terms.

    It never changes, and outlasts its query. A context that is named by a number may be looked up by that `int`.
    `in` finds an atom however it is spaced.
    """

    __module__ = "mcssolve"
    __slots__ = ("_positions", "_sets")

    def __init__(self, positions: Mapping[str, int], sets: BeliefSets) -> None:
        self._positions = positions
        self._sets = list(sets)

    def __getitem__(self, context: str | int) -> tuple[Term, ...]:
        name = str(context)
        if name not in self._positions and isinstance(context, str):
            name = str(as_printed(Term(str.__str__(context))))
        position = self._positions[name]
        beliefs = self._sets[position]
        if beliefs is None:
            raise KeyError(context)
        if type(beliefs) is tuple:  # most sets are never looked at
            beliefs = self._sets[position] = AtomTuple(beliefs)
        return beliefs

    def __iter__(self) -> Iterator[Term]:
        return (Term(name) for name, beliefs in zip(self._positions, self._sets) if beliefs is not None)

    def __len__(self) -> int:
        return len(self._sets) - self._sets.count(None)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def __repr__(self) -> str:
        return "  ".join(f"{name}: {{{', '.join(beliefs)}}}" for name, beliefs in self.items())

    def rows(self, context: str | int, predicate: str) -> list[tuple[Value, ...]]:
        """The arguments of the context's atoms with this name, such as "on" or "-on", or name and arity: "on/2"."""
        parts = _PREDICATE.fullmatch(predicate)
        name, arity = parts.groups() if parts else (predicate, None)
        rows = [atom.arguments for atom in self[context] if atom.partition("(")[0] == name]
        if not rows and not parts:
            raise UsageError(f"rows takes a predicate such as 'on' or 'on/2', not {predicate!r}")
        return rows if arity is None else [row for row in rows if len(row) == int(arity)]
