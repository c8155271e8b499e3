"""Drives the native module's jobs: takes their results, answers their calls, and keeps their time limits.

Each wait is brief, so that Python gets to raise KeyboardInterrupt. However a run is left, its job has then ended.
"""
import math
import threading
import time
from collections.abc import Callable, Generator, Iterable
from typing import Any

from . import _native
from ._arguments import texts
from ._atoms import AtomSet
from ._errors import CallFailed, UsageError
from ._terms import Term

Accept = Callable[[frozenset[Term]], Iterable[Iterable[str]]]

# Changing threads takes longer than finding an easy equilibrium, so results come in batches that grow to this size.
# A belief state counts once, and once more for each KiB.
_LARGEST_BATCH = 512


class Runner:
    """Runs the jobs of one system, and holds the functions that are its contexts."""

    def __init__(self) -> None:
        self.channel = _native.Channel()
        self._functions: list[tuple[str, Accept]] = []
        self._failures: dict[int, BaseException] = {}
        self._answering: set[int] = set()  # the threads that are inside a function

    def add_function(self, context: str, accept: Accept) -> int:
        self._functions.append((context, accept))
        return len(self._functions) - 1

    def run(self, start: Callable[[], _native.Job], time_limit: float | None = None,
            on_reusable: Callable[[], None] | None = None) -> Generator[list[Any], None, Any]:
        """Yields the job's results in batches, and returns its result.

        `on_reusable` is called once the job has ended, unless its solver may be damaged for lack of memory.
        """
        if isinstance(time_limit, bool) or time_limit is not None and not time_limit >= 0:
            raise UsageError(f"time_limit takes a number of seconds or None, not {time_limit!r}")
        deadline = math.inf if time_limit is None else time.monotonic() + time_limit
        self._refuse_reentry()
        job = start()
        finished = False
        try:
            wanted = 1
            while not finished:
                if time.monotonic() >= deadline:
                    job.stop()
                results, finished = self._wait(job, wanted)
                if results:
                    yield results
                    self._refuse_reentry()
                    wanted = min(2 * wanted, _LARGEST_BATCH)
            return self._result(job)
        except MemoryError:
            on_reusable = None
            raise
        finally:
            job.abandon()
            # The garbage collector may close a run inside a context's function, which the job may be waiting for.
            can_end = not job.is_inherited() and threading.get_ident() not in self._answering
            while can_end and not finished:
                _, finished = self._wait(job, 1)
            if finished and on_reusable:
                on_reusable()

    def complete(self, start: Callable[[], _native.Job], time_limit: float | None = None) -> Any:
        """The result of a job that sends no others."""
        try:
            next(self.run(start, time_limit))
        except StopIteration as end:
            return end.value
        raise AssertionError("the job has sent a result")

    def _refuse_reentry(self) -> None:
        if threading.get_ident() in self._answering:
            raise UsageError("the function of a context cannot ask a query of its own system")

    def _wait(self, job: _native.Job, wanted: int) -> tuple[list[Any], bool]:
        results, call, finished = job.wait(wanted)
        if call:
            self._answer(*call)
        return results, finished

    def _answer(self, number: int, function: int, heads: tuple[str, ...]) -> None:
        context, accept = self._functions[function]
        try:
            self._answering.add(threading.get_ident())
            accepted = accept(AtomSet(map(Term, heads)))
            if isinstance(accepted, str) or not isinstance(accepted, Iterable):
                raise TypeError(f"the function of context '{context}' must return belief sets, not {accepted!r}")
            self.channel.answer(number, [texts(f"a belief set of context '{context}'", each) for each in accepted])
        except BaseException as error:
            # The call may be one of another thread's query, which then raises this.
            self._failures[number] = error
            self.channel.answer(number, None)
            if not isinstance(error, Exception):
                raise
        finally:
            self._answering.discard(threading.get_ident())

    def _result(self, job: _native.Job) -> Any:
        try:
            return job.result()
        except CallFailed as failed:
            number = failed.args[0]
        raise self._failures.pop(number)
