"""Results that come one by one, and the summary that follows them."""
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from ._errors import warn

Item = TypeVar("Item")
Fields = dict[str, Any]


def big_integer(digits: str) -> int:
    """`int` refuses more than a few thousand digits."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return big_integer(digits[:-half]) * scale + big_integer(digits[-half:])


@dataclass(frozen=True)
class Bounds:
    """What is known of the least cost. A cost has a number for each priority, the highest first.

    `cost` is that of the best equilibrium found, no equilibrium costs less than `lower`, and `optimal` says that
    `cost` is proved to be the least.
    """

    priorities: tuple[int, ...]
    cost: tuple[int, ...] | None
    lower: tuple[int, ...] | None
    optimal: bool


@dataclass(frozen=True)
class BrokenGroup:
    """The symmetries that a query broke.

    `exact` is false for a subgroup, `constrains` says whether equilibria may have been left out, and
    `interchangeable` describes in a few phrases what is exchanged.
    """

    order: int
    exact: bool
    constrains: bool
    interchangeable: tuple[str, ...]


@dataclass(frozen=True)
class Summary:
    """How a query ended.

    `result` says whether there is an equilibrium, `exhausted` that there is nothing more to list, and `stopped` that
    the time limit came first. `bounds` is there with an objective. `count` is that of a counting query, or of the
    diagnoses of the whole after `diagnose_parts`. `inconsistent_contexts` are those that no diagnosis can help.
    The names in `statistics` may change between releases.
    """

    result: Literal["satisfiable", "unsatisfiable", "unknown"]
    listed: int
    exhausted: bool
    stopped: bool
    bounds: Bounds | None = None
    symmetry: BrokenGroup | None = None
    count: int | None = None
    inconsistent_contexts: tuple[str, ...] = ()
    statistics: Mapping[str, str] = field(default_factory=dict, repr=False)


def summary_of(fields: Fields, listed: str) -> Summary:
    warn(fields["warnings"])
    bounds, group, count = map(fields.get, ("bounds", "symmetry", "count"))
    return Summary(fields["result"], fields[listed], fields["exhausted"], fields["stopped"],
                   Bounds(**bounds) if bounds and bounds["priorities"] else None,
                   BrokenGroup(big_integer(group.pop("order")), **group) if group else None,
                   big_integer(count) if count else None,
                   fields.get("inconsistent_contexts", ()), dict(fields.get("statistics", ())))


class Results(Iterator[Item]):
    """An iterator that searches only as far as it is asked. Closing it, or dropping it, ends the search.

    `summary` is None until the iteration has reached its end.
    """

    def __init__(self, batches: Generator[list[Any], None, Fields], convert: Callable[[list[Any]], Iterable[Item]],
                 listed: str = "listed") -> None:
        self.summary: Summary | None = None
        self._items = _unpacked(batches, convert, listed)

    def __next__(self) -> Item:
        try:
            return next(self._items)
        except StopIteration as end:
            self.summary = self.summary or end.value
        raise StopIteration

    def close(self) -> None:
        """Ends the search."""
        self._items.close()

    def __enter__(self) -> "Results[Item]":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _unpacked(batches: Generator[list[Any], None, Fields], convert: Callable[[list[Any]], Iterable[Item]],
              listed: str) -> Generator[Item, None, Summary]:
    with closing(batches):
        while True:
            try:
                batch = next(batches)
            except StopIteration as end:
                fields = end.value
                break
            yield from convert(batch)
    return summary_of(fields, listed)
