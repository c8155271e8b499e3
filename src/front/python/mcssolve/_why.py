"""Why there is no equilibrium, and why an atom is believed, in terms of the rules as they were written."""
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from . import _native
from ._arguments import ContextAtom, ContextName, Literals, Switch, literal, literals, optional_context, truth, whole
from ._errors import Stopped, warn
from ._results import Fields, Results
from ._system import System, checked
from ._terms import Term, Value


@dataclass(frozen=True)
class RuleInstance:
    """A rule with `values` for its variables, or a row of data. What it lacks is None."""

    context: Term
    file: str | None
    line: int | None
    label: str | None
    text: str
    values: Mapping[str, Value]


@dataclass(frozen=True)
class Belief:
    """An atom of a context. With one negation it is not believed; with two it is, but is read under negation."""

    context: Term
    atom: Term
    negations: int

    def __str__(self) -> str:
        return "not " * self.negations + literal((self.context, self.atom))


@dataclass(frozen=True)
class DerivationStep:
    """How one belief follows from others. If it `supports_itself`, it lies on a cycle through bridge rules."""

    belief: Belief
    by: Literal["fact", "rule", "choice", "bridge", "context"]
    rule: RuleInstance | None
    because: tuple[Belief, ...]
    supports_itself: bool


@dataclass(frozen=True)
class Conflict:
    """A minimal set of `assumptions` and constraints (`rules`) that no equilibrium of the other rules satisfies.

    `causes` lead to what the constraints read. If the system fails without any constraint, `contexts` is a least set
    that fails. It prints as the program does.
    """

    assumptions: tuple[str, ...]
    rules: tuple[RuleInstance, ...]
    causes: tuple[DerivationStep, ...] = field(repr=False)
    contexts: tuple[Term, ...]
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Derivation:
    """A step for the atom, and then one for each atom that an earlier step needs.

    It prints as the program does, and `dot` draws it for Graphviz.
    """

    steps: tuple[DerivationStep, ...]
    dot: str = field(repr=False)
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


def _rule(fields: Fields) -> RuleInstance:
    return RuleInstance(Term(fields["context"]), fields["file"] or None, fields["line"] or None,
                        fields["label"] or None, fields["text"],
                        {name: Term(value).value for name, value in fields["values"]})


def _belief(parts: tuple[str, str, int]) -> Belief:
    context, atom, negations = parts
    return Belief(Term(context), Term(atom), negations)


def _step(fields: Fields) -> DerivationStep:
    return DerivationStep(_belief(fields["belief"]), fields["by"], fields["rule"] and _rule(fields["rule"]),
                          tuple(map(_belief, fields["because"])), fields["supports_itself"])


def _conflict(fields: Fields) -> Conflict:
    return Conflict(fields["assumptions"], tuple(map(_rule, fields["rules"])), tuple(map(_step, fields["causes"])),
                    tuple(map(Term, fields["contexts"])), textwrap.dedent(fields["text"]).rstrip())


def why(system: System, assume: Literals = "", *, root: ContextName | None = None, limit: int = 0,
        time_limit: float | None = None) -> Results[Conflict]:
    """Iterates over the conflicts, first those that share nothing. There is none if there is an equilibrium.

    Showing that there are no more can take much longer than finding some. The arguments are those of a `Solver`.
    """
    runner = checked(system)._runner
    options = optional_context(root), literals(assume), whole("limit", limit, 64)
    batches = runner.run(lambda: _native.conflicts(runner.channel, system._native, *options), time_limit)
    return Results(batches, lambda batch: map(_conflict, batch))


def derive(system: System, atom: str | ContextAtom, assume: Literals = "", *, root: ContextName | None = None,
           optimize: Switch = True, time_limit: float | None = None) -> Derivation | None:
    """Finds an equilibrium with an atom such as "(c:a)" or ("c", "a"), and derives the atom in it.

    With an objective, that is a cheapest such equilibrium. None if no equilibrium has the atom; `why` with the atom
    assumed then gives the reason. It may raise `Stopped`.
    """
    runner = checked(system)._runner
    options = literal(atom), optional_context(root), literals(assume), truth("optimize", optimize)
    fields = runner.complete(lambda: _native.derive(runner.channel, system._native, *options), time_limit)
    warn(fields["warnings"])
    if fields["stopped"]:
        raise Stopped
    if not fields["steps"]:
        return None
    return Derivation(tuple(map(_step, fields["steps"])), fields["dot"], fields["text"].rstrip())
