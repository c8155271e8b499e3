"""Reading and building systems."""
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _native
from ._arguments import ContextName, choice, constant, context_name, how_many_at_once, text, texts, whole
from ._errors import warn
from ._jobs import Accept, Runner
from ._rows import value_rows
from ._terms import Term, Value

Semantics = Literal["equilibrium", "grounded"]
Logic = Literal["asp", "classical"]
Constants = Mapping[str, Value]
FileName = str | os.PathLike[str]


class System:
    """A ground multi-context system, from `read`, `parse` or a `SystemBuilder`. It never changes.

    `contexts` has the names of its contexts, and `warnings` what looked like a mistake in the input.
    `has_objective` says whether grounding left any instance of a #minimize, a #maximize or a weak constraint.
    """

    __module__ = "mcssolve"

    def __init__(self, native: _native.System, runner: Runner) -> None:
        self._native = native
        self._runner = runner
        self.contexts: tuple[Term, ...] = tuple(map(Term, native.contexts()))
        self.warnings: tuple[str, ...] = native.warnings()
        self.has_objective: bool = native.has_objective()
        self._positions: dict[str, int] = {name: position for position, name in enumerate(self.contexts)}

    @staticmethod
    def read(path: FileName, *more: FileName, constants: Constants | None = None, semantics: Semantics = "equilibrium",
             ground_limit: int | None = None, threads: int = 0) -> "System":
        """Reads files in any format that the program takes. The options are those of `SystemBuilder`."""
        builder = SystemBuilder(constants=constants, semantics=semantics, ground_limit=ground_limit, threads=threads)
        for each in (path, *more):
            builder.add_file(each)
        return builder.build()

    @staticmethod
    def parse(text: str, *, constants: Constants | None = None, semantics: Semantics = "equilibrium",
              ground_limit: int | None = None, threads: int = 0) -> "System":
        """Reads .mcs text or aspif. The options are those of `SystemBuilder`."""
        builder = SystemBuilder(constants=constants, semantics=semantics, ground_limit=ground_limit, threads=threads)
        return builder.add_text(text).build()

    def __repr__(self) -> str:
        return f"<System of {len(self.contexts)} context{'s' * (len(self.contexts) != 1)}>"


class SystemBuilder:
    """Puts a system together from pieces, which may refer to each other in any order.

    `constants` override #const; a `str` is the text of a term, as after --const, and any other value is as in a row
    of facts. Under the semantics "grounded", no belief may support itself through bridge rules. `ground_limit` bounds
    the atoms, terms and literals that grounding makes, and `threads` its threads, where 0 is one for each core.

    Rows are taken at once. Files and rules are read by `build`, which raises their errors.
    """

    __module__ = "mcssolve"

    def __init__(self, *, constants: Constants | None = None, semantics: Semantics = "equilibrium",
                 ground_limit: int | None = None, threads: int = 0) -> None:
        self._runner = Runner()
        self._recipe = _native.Recipe(
            self._runner.channel, {name: constant(name, value) for name, value in (constants or {}).items()},
            choice("semantics", semantics, Semantics),
            None if ground_limit is None else whole("ground_limit", ground_limit, 64),
            how_many_at_once("threads", threads))

    def add_file(self, path: FileName) -> "SystemBuilder":
        """Adds anything that `System.read` takes."""
        name = os.fsencode(path)
        if b"\0" in name:
            raise ValueError("embedded null byte")
        self._recipe.add_file(name)
        return self

    def add_text(self, rules: str) -> "SystemBuilder":
        """Adds .mcs text: further contexts, or bridge rules whose heads name their context."""
        self._recipe.add_text(text("the text", rules))
        return self

    def add_context(self, name: ContextName, rules: str, logic: Logic = "asp") -> "SystemBuilder":
        """Adds a context with its rules and bridge rules, as they would follow its #context line."""
        self._recipe.add_context(context_name(name), text("rules", rules), choice("logic", logic, Logic))
        return self

    def add_facts(self, context: ContextName, predicate: str, rows: Iterable[Any]) -> "SystemBuilder":
        """Adds a fact for each row, to a context that is made if nothing else declares it.

        `rows` is any iterable, such as a database cursor, or a data frame. A row is a sequence, a lone value, or a
        dict, whose keys count in the order of the first one. A value is a whole number, a `str` (which becomes a
        string), a `Term` or a tuple of values. A predicate such as "leave/2" gives the length of a row, and is known
        even without rows.
        """
        context = context_name(context)
        converted = value_rows(rows, f"<facts {context}:{predicate}>")
        self._recipe.add_facts(context, text("predicate", predicate), converted)
        return self

    def add_function(self, name: ContextName, accept: Accept, alphabet: Iterable[str],
                     interchangeable: Iterable[Iterable[str]] = ()) -> "SystemBuilder":
        """Adds a context whose logic is a function.

        `accept` gets the heads of the applicable bridge rules, and returns or yields the acceptable belief sets. It
        must depend on its argument alone, since its answers are kept. It runs on a thread that waits for a query of
        the system. `alphabet` has every atom that the context can believe or be given. Within each set of
        `interchangeable`, renaming the heads must rename the answers likewise.
        """
        if not callable(accept):
            raise TypeError(f"accept must be a function, not {type(accept).__name__}")
        name = context_name(name)
        self._recipe.add_function(name, self._runner.add_function(name, accept), texts("alphabet", alphabet),
                                  [texts("a set of interchangeable atoms", atoms) for atoms in interchangeable])
        return self

    def build(self, *, time_limit: float | None = None) -> System:
        """Grounds what was added, or raises `Stopped`. The builder stays as it is, so that more can be added."""
        system = System(self._runner.complete(self._recipe.build, time_limit), self._runner)
        warn(system.warnings)
        return system


def checked(system: System) -> System:
    if not isinstance(system, System):
        raise TypeError(f"expected a System, as from System.read(path), not {type(system).__name__}")
    return system
