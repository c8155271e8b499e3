"""Checks the arguments that several functions share, and gives them the form that the native module takes."""
import operator
from collections.abc import Iterable, Mapping
from typing import Any, Literal, get_args

from ._errors import UsageError
from ._terms import as_value, spelled, split_at_commas

# In the order of the library's enumerators.
Symmetry = Literal["off", "local", "global", "full"]

Switch = bool | Literal["on", "off"]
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


def how_many_at_once(name: str, number: int) -> int:
    """Of threads or workers, where True would be one, and False the default."""
    if isinstance(number, bool):
        raise UsageError(f"{name} takes a number, where 0 is the default, not {number}")
    return whole(name, number)


def truth(name: str, value: object) -> bool:
    """As `bool`, which however takes any word and NaN for true, and a missing value for false."""
    if isinstance(value, str) and value in ("on", "off"):
        return value == "on"
    if value is None or isinstance(value, (str, bytes)) or value != value:
        raise UsageError(f"{name} takes True or False, not {value!r}")
    return bool(value)


def constant(name: str, value: object) -> str:
    """A `str` is the text of a term. Any other value is as in a row of facts."""
    try:
        return value if isinstance(value, str) else spelled(as_value(value))
    except UsageError as error:
        raise UsageError(f"the constant '{name}': {error}") from None


def members(values: Iterable[Any]) -> Iterable[Any]:
    """A dict of booleans stands for the keys that are true."""
    if isinstance(values, Mapping) and all(isinstance(each, bool) for each in values.values()):
        return [key for key, holds in values.items() if holds]
    return values


def text(name: str, value: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return value


def texts(name: str, values: Iterable[str]) -> list[str]:
    """A lone string would be taken for its letters."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list or a set of strings, not {values!r}")
    return [text(f"each item of {name}", value) for value in members(values)]


def context_name(name: Any) -> str:
    if isinstance(name, str):
        return str.__str__(name)  # also of an enumerator, which prints otherwise
    if isinstance(name, bool) or not hasattr(name, "__index__"):
        raise TypeError(f"the name of a context is a str or an int, not {name!r}")
    return str(operator.index(name))


def optional_context(name: ContextName | None) -> str:
    return "" if name is None else context_name(name)


def names(given: ContextName | Iterable[ContextName]) -> list[str]:
    """Of contexts or labels: one, or several."""
    if isinstance(given, (str, bytes)) or not isinstance(given, Iterable):
        return [context_name(given)]
    return [context_name(name) for name in members(given)]


def literal(atom: str | ContextAtom) -> str:
    if isinstance(atom, str):
        return atom
    if not isinstance(atom, tuple) or len(atom) != 2:
        raise TypeError(f"a context literal is a text such as '(c:a)' or a pair such as ('c', 'a'), not {atom!r}")
    return "(" + context_name(atom[0]) + ":" + text("an atom", atom[1]) + ")"


def _signed(atoms: str | ContextAtom, holds: object) -> str:
    sign = "" if truth(literal(atoms), holds) else "not "
    return ", ".join(sign + each for each in split_at_commas(literal(atoms)))


def literals(given: Literals) -> str:
    if isinstance(given, str):
        return given
    if isinstance(given, Mapping):
        return ", ".join(_signed(atoms, holds) for atoms, holds in given.items())
    return ", ".join(map(literal, given))
