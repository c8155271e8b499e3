"""Collections of atoms that find an atom however it is spaced, as `"p(1, 2)"` finds `p(1,2)`."""
import functools
import re
from typing import Any

from ._errors import warn
from ._terms import NAME, STRING, Term

_BLANKS = re.compile(rf"({STRING})|\s*([(),])\s*|(-)\s+", re.DOTALL)
_LEAF = re.compile(rf"(-?{NAME})|{STRING}|0|-?[1-9][0-9]*|#inf|#sup", re.ASCII | re.DOTALL)
# Over a text in which `n` stands for a name, and `t` for any other term: a function or a tuple of those.
_INNERMOST = re.compile(r"n\([nt](,[nt])*\)|(?<![nt])-?\(([nt],|[nt](,[nt])+)?\)")


def _is_term(text: str) -> bool:
    """Whether clingo might print it so."""
    shape = _LEAF.sub(lambda leaf: "n" if leaf[1] else "t", text)
    reduced = 1
    while reduced:
        shape, reduced = _INNERMOST.subn("t", shape)
    return shape in ("n", "t")


@functools.lru_cache(maxsize=2**16)
def _respelled(text: str) -> str | None:
    tight = _BLANKS.sub(lambda found: found[1] or found[2] or found[3], text.strip().removesuffix("."))
    return tight if _is_term(tight) else None


def as_printed(atom: object) -> object:
    """The key under which an atom is kept. Text that is no term only warns, since aspif allows any name."""
    if type(atom) is Term and " " not in atom or atom is None:
        return atom
    if type(atom) is int:
        return str(atom)
    if not isinstance(atom, str):
        raise TypeError(f"an atom is a text such as 'p(1,a)', or Term.of('p', 1, Term('a')), not {atom!r}")
    respelled = _respelled(atom)
    if respelled is None and not isinstance(atom, Term):
        warn([f"{atom!r} is no atom as clingo prints it, such as 'p(1,a)', so it is not found"])
    return respelled or atom


class AtomTuple(tuple[Term, ...]):
    __slots__ = ()

    def _key(self, atom: object) -> Any:
        return atom if tuple.__contains__(self, atom) else as_printed(atom)

    def __contains__(self, atom: object) -> bool:
        if tuple.__contains__(self, atom):
            return True
        key = as_printed(atom)
        return key != atom and tuple.__contains__(self, key)

    def count(self, atom: object) -> int:
        return super().count(self._key(atom))

    def index(self, atom: object, *bounds: Any) -> int:
        return super().index(self._key(atom), *bounds)


class AtomSet(frozenset[Term]):
    __slots__ = ()

    def __contains__(self, atom: object) -> bool:
        return super().__contains__(atom) or super().__contains__(as_printed(atom))

    def __repr__(self) -> str:
        return repr(frozenset(self))


class AtomCounts(dict[Term, int]):
    __slots__ = ()

    def _key(self, atom: object) -> Any:
        return atom if super().__contains__(atom) else as_printed(atom)

    def __contains__(self, atom: object) -> bool:
        return super().__contains__(self._key(atom))

    def __getitem__(self, atom: object) -> int:
        return super().__getitem__(self._key(atom))

    def get(self, atom: object, default: Any = None) -> Any:
        return super().get(self._key(atom), default)
