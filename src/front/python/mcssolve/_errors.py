"""What the package raises, and how it warns."""
import sys
import warnings
from collections.abc import Iterable


class Error(Exception):
    """The base of all errors of mcssolve."""

    __module__ = "mcssolve"


class UsageError(Error, ValueError):
    """A call that cannot be answered, such as one with a root that is no context of the system."""

    __module__ = "mcssolve"


class InputError(Error):
    """Bad input. It prints as `file:line:column: error: cause`.

    `line` and `column` count from 1, and are 0 where the fault lies with the file as a whole.
    """

    __module__ = "mcssolve"

    def __init__(self, message: str, file: str, line: int, column: int) -> None:
        super().__init__(message, file, line, column)
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


class LimitError(InputError):
    """Grounding outgrew its limit. The place is that of the rule at fault."""

    __module__ = "mcssolve"


class Stopped(Error, TimeoutError):
    """The time limit came before the answer."""

    __module__ = "mcssolve"

    def __str__(self) -> str:
        return "the time limit came before the answer"


class InputWarning(UserWarning):
    """What looks like a mistake in the rules, the data or the assumptions."""

    __module__ = "mcssolve"


class CallFailed(Exception):
    """Stands for what a context's function raised in the call with this number. It never leaves the package."""


def warn(messages: Iterable[str]) -> None:
    """Reports them at the nearest line outside the package."""
    level = 1
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    for message in messages:
        warnings.warn(message, InputWarning, level)
