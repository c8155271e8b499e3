"""Checks the arguments that several functions share, and gives them the form that the native module takes."""
import operator
from collections.abc import Iterable, Mapping
from typing import Any, Literal, get_args

from ._errors import UsageError

# In the order of the library's enumerators.
Symmetry = Literal["off", "local", "global", "full"]

ContextName = str | int
ContextAtom = tuple[ContextName, str]
Literals = str | Mapping[ContextAtom, bool] | Iterable[str | ContextAtom]


def choice(name: str, word: str, kind: Any) -> int:
    """Its position in a `Literal` type."""
    choices = get_args(kind)
    if word not in choices:
        raise UsageError(f"{name} takes {', '.join(map(repr, choices[:-1]))} or {choices[-1]!r}, not {word!r}")
    return choices.index(word)


def whole(name: str, number: int, bits: int = 32) -> int:
    if not hasattr(number, "__index__") or not 0 <= operator.index(number) < 2**bits:
        raise UsageError(f"{name} takes a whole number from 0 to {2**bits - 1}, not {number!r}")
    return operator.index(number)


def text(name: str, value: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return value


def texts(name: str, values: Iterable[str]) -> list[str]:
    """A lone string would be taken for its letters."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list or a set of strings, not {values!r}")
    return [text(f"each item of {name}", value) for value in values]


def context_name(name: ContextName | None) -> str:
    return "" if name is None else str(name)


def literal(atom: str | ContextAtom) -> str:
    if isinstance(atom, str):
        return atom
    if not isinstance(atom, tuple) or len(atom) != 2:
        raise TypeError(f"a context literal is a text such as '(c:a)' or a pair such as ('c', 'a'), not {atom!r}")
    return f"({atom[0]}:{atom[1]})"


def literals(given: Literals) -> str:
    if isinstance(given, str):
        return given
    if isinstance(given, Mapping):
        return ", ".join(("" if holds else "not ") + literal(atom) for atom, holds in given.items())
    return ", ".join(map(literal, given))
