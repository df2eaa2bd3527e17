"""Stops work that runs too long, or fills the memory.

Neither a signal handler nor another thread can interrupt native code, such as Oxigraph or a regular
expression. So the work is done in a fork, which sees the data with no copying and can always be killed.
"""

import os
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import NoReturn, TypeVar

from schemaxlate.common import limits, progress
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError

T = TypeVar("T")

_CAN_FORK = hasattr(os, "fork")
_SECONDS_BETWEEN_LOOKS = 0.01


_EXHAUSTED = Diagnostic(
    "query-too-large",
    "The query ended without an answer, most likely for want of memory or stack.",
    "Look for clauses that share no variable, or nest the query less deeply.",
)


def within(seconds: float | None, work: Callable[[], T], place: Place | None = None) -> T:
    """What `work` returns or raises, which must be picklable. Nothing that it changes is seen here.

    With no limit on its time, there is none on its memory. `place` is the query's.
    """
    progress.begin("Answering the query")
    outcome = _in_a_fork(seconds, work) if _CAN_FORK else _in_a_thread(seconds, work)
    if isinstance(outcome, Diagnostic):
        raise SchemaxlateError(outcome.code, outcome.message, outcome.remedy, place)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _in_a_fork(seconds: float | None, work: Callable[[], T]) -> T | Exception | Diagnostic:
    receiver, sender = Pipe(duplex=False)
    with receiver, sender:
        # On macOS, a fork counts only the memory that it has touched.
        held = _peak_bytes() if sys.platform == "darwin" else 0
        child = os.fork()
        if child == 0:
            receiver.close()
            _serve(seconds, held, work, sender)
        try:
            sender.close()
            outcome: T | Exception | Diagnostic = (
                receiver.recv() if receiver.poll(seconds) else _timed_out(seconds)
            )
        except (EOFError, OSError):
            outcome = _EXHAUSTED
        finally:
            # A host program that ignores SIGCHLD has its children reaped for it.
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
    return outcome


def _serve(seconds: float | None, held: int, work: Callable[[], object], sender: Connection) -> NoReturn:
    sending = Lock()

    def watch_memory(most: int) -> None:
        while _peak_bytes() <= most:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        with sending:
            sender.send(_overgrown(most))

    try:
        if seconds:
            # If the parent is killed first, nobody else will stop us.
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(int(seconds) + 5)
            most = max(limits.MIN_QUERY_BYTES, limits.GROWTH_PER_INPUT * max(held, _peak_bytes()))
            Thread(target=watch_memory, args=[most], daemon=True).start()
        outcome = _attempt(work)
        signal.alarm(0)
        with sending:
            sender.send(outcome)
    finally:
        os._exit(0)


def _peak_bytes() -> int:
    import resource  # Windows has none.

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _in_a_thread(seconds: float | None, work: Callable[[], T]) -> T | Exception | Diagnostic:
    """The best that Windows allows: we stop waiting, and the work goes on until the program ends."""
    outcomes: SimpleQueue[T | Exception | Diagnostic] = SimpleQueue()
    Thread(target=lambda: outcomes.put(_attempt(work)), daemon=True).start()
    try:
        return outcomes.get(timeout=seconds)
    except Empty:
        return _timed_out(seconds)


def _attempt(work: Callable[[], T]) -> T | Exception | Diagnostic:
    try:
        return work()
    except SchemaxlateError as error:
        return error
    except MemoryError:
        return _EXHAUSTED
    except Exception as bug:
        bug.add_note(traceback.format_exc())  # A traceback does not survive pickling.
        return bug


def _timed_out(seconds: float | None) -> Diagnostic:
    return Diagnostic(
        "query-timeout",
        f"The query was stopped after {seconds:g} s.",
        "Look for clauses that share no variable, or allow more time with --timeout.",
    )


def _overgrown(most_bytes: int) -> Diagnostic:
    return Diagnostic(
        "query-too-large",
        f"The query was stopped at {most_bytes // 2**20:,} MiB of memory, the limit for data of this size.",
        "Look for clauses that share no variable, or lift the limit with --timeout 0.",
    )
