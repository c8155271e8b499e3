"""Terms as text, and their arguments as Python values."""
import math
import re
import reprlib
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Real
from typing import Union

from ._errors import UsageError

Value = Union[int, str, "Term", tuple["Value", ...]]

NAME = r"[_']*[a-z][\w']*"
STRING = r'"(?:[^"\\]|\\.)*"'

_COMPOUND = re.compile(rf"(-?)((?:{NAME})?)(?:\((.*)\))?", re.ASCII | re.DOTALL)
_TOKEN = re.compile(rf'{STRING}|[^(),"]+\(?|[(),]', re.DOTALL)
_NUMBER = re.compile(r"-?[0-9]{1,10}")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


class Term(str):
    """An atom or another ground term. It is the text that clingo prints, and can be taken apart.

    >>> atom = Term('on("Ann",3,early)')
    >>> atom == 'on("Ann",3,early)', atom.name, atom.arguments
    (True, 'on', ('Ann', 3, early))

    In a row of facts, `Term("icu")` is the constant icu, where a plain "icu" is a string.
    """

    __module__ = "mcssolve"

    @classmethod
    def of(cls, name: str, *arguments: object) -> "Term":
        """The term with this name and these arguments, which are values as in a row of facts."""
        return cls(f"{name}({','.join(spelled(as_value(each)) for each in arguments)})" if arguments else name)

    @cached_property
    def name(self) -> str:
        """Without the sign. It is empty for a tuple, a number or a string."""
        parts = _COMPOUND.fullmatch(self)
        return parts[2] if parts else ""

    @property
    def negative(self) -> bool:
        """Whether it is strongly negated, as `-p(1)` is."""
        parts = _COMPOUND.fullmatch(self)
        return bool(parts and parts[1])

    @cached_property
    def arguments(self) -> tuple[Value, ...]:
        """Integers are `int`, strings `str` and tuples `tuple`. Constants and functions are `Term`."""
        parts = _COMPOUND.fullmatch(self)
        return _values(parts[3]) if parts and parts[3] else ()

    @property
    def value(self) -> Value:
        """What it would be as an argument, such as the `int` of a number that #show prints."""
        values = _values(self)
        return values[0] if len(values) == 1 else self

    def __repr__(self) -> str:
        return str(self)


def _leaf(word: str) -> Value:
    if word.startswith('"'):
        return _ESCAPE.sub(lambda escape: "\n" if escape[1] == "n" else escape[1], word[1:-1])
    return int(word) if _NUMBER.fullmatch(word) else Term(word)


def _values(text: str) -> tuple[Value, ...]:
    """The values of terms with commas between them. Grounding nests them to any depth, so this does not recurse."""
    open_tuples: list[list[Value]] = [[]]
    depth = start = 0  # within a function, which stays text
    for token in _TOKEN.finditer(text):
        word = token[0]
        if depth > 0:
            depth += word.endswith("(") - (word == ")")
            if depth == 0:
                open_tuples[-1].append(Term(text[start:token.end()]))
        elif word == "(":
            open_tuples.append([])
        elif word.endswith("("):
            depth, start = 1, token.start()
        elif word == ")" and len(open_tuples) > 1:
            closed = tuple(open_tuples.pop())
            open_tuples[-1].append(closed)
        elif word != ",":
            open_tuples[-1].append(_leaf(word))
    return tuple(open_tuples[0])


def split_at_commas(text: str) -> list[str]:
    """Not at those within parentheses or strings."""
    parts = [""]
    depth = 0
    for token in re.findall(rf'{STRING}|[^(),"]+|.', text, re.DOTALL):
        depth += (token == "(") - (token == ")")
        if token == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return parts


def spelled(value: Value) -> str:
    """As clingo prints it."""
    if isinstance(value, (int, Term)):
        return str(value)
    if isinstance(value, str):
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    return f"({','.join(map(spelled, value))}{',' if len(value) == 1 else ''})"


def as_value(item: object) -> int | str:
    """An `int`, a `str` or a `Term`. Raises `UsageError` for what no term stands for exactly."""
    if isinstance(item, str):
        return item
    if isinstance(item, tuple):
        return Term(spelled(tuple(map(as_value, item))))
    if isinstance(item, Integral):
        return int(item)
    if isinstance(item, (Real, Decimal)):
        if math.isfinite(item) and item == math.floor(item):
            return int(math.floor(item))
        cause = "is a missing value" if math.isnan(item) else "is no whole number; scale it, as from euros to cents"
    elif item is None:
        cause = "is a missing value"
    else:
        cause = f"has the type {type(item).__name__}; make it an int, a str, a tuple or a Term"
    raise UsageError(f"{reprlib.repr(item)} {cause}")
