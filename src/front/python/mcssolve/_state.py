"""Belief states."""
from collections.abc import Iterator, Mapping

from ._terms import Term, Value

BeliefSets = tuple[tuple[Term, ...] | None, ...]


class BeliefState(Mapping[str, tuple[Term, ...]]):
    """Maps the name of each evaluated context to its shown atoms, in clingo's order of terms.

    It never changes, and outlasts its query. A context that is named by a number may be looked up by that `int`.
    """

    __module__ = "mcssolve"
    __slots__ = ("_positions", "_sets")

    def __init__(self, positions: Mapping[str, int], sets: BeliefSets) -> None:
        self._positions = positions
        self._sets = sets

    def __getitem__(self, context: str | int) -> tuple[Term, ...]:
        beliefs = self._sets[self._positions[str(context)]]
        if beliefs is None:
            raise KeyError(context)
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
        """The arguments of the context's atoms with this name, such as "on" or "-on"."""
        return [atom.arguments for atom in self[context] if atom.partition("(")[0] == predicate]
