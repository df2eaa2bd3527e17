"""Stops work that runs too long.

Neither a signal handler nor another thread can interrupt native code, such as Oxigraph or a regular
expression. So the work is done in a fork, which sees the data with no copying and can always be killed.
"""

import os
import signal
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from queue import Empty, SimpleQueue
from threading import Thread
from typing import NoReturn, TypeVar

from schemaxlate.common import progress
from schemaxlate.common.diagnostics import SchemaxlateError

T = TypeVar("T")

_CAN_FORK = hasattr(os, "fork")


def within(seconds: float | None, work: Callable[[], T]) -> T:
    """What `work` returns or raises, which must be picklable. Nothing that it changes is seen here."""
    progress.begin("Answering the query")
    outcome = _in_a_fork(seconds, work) if _CAN_FORK else _in_a_thread(seconds, work)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _in_a_fork(seconds: float | None, work: Callable[[], T]) -> T | Exception:
    receiver, sender = Pipe(duplex=False)
    with receiver, sender:
        child = os.fork()
        if child == 0:
            receiver.close()
            _serve(seconds, work, sender)
        try:
            sender.close()
            outcome: T | Exception = receiver.recv() if receiver.poll(seconds) else _timed_out(seconds)
        except (EOFError, OSError):
            outcome = _exhausted()
        finally:
            # A host program that ignores SIGCHLD has its children reaped for it.
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
    return outcome


def _serve(seconds: float | None, work: Callable[[], object], sender: Connection) -> NoReturn:
    try:
        if seconds:
            # If the parent is killed first, nobody else will stop us.
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(int(seconds) + 5)
        outcome = _attempt(work)
        signal.alarm(0)
        sender.send(outcome)
    finally:
        os._exit(0)


def _in_a_thread(seconds: float | None, work: Callable[[], T]) -> T | Exception:
    """The best that Windows allows: we stop waiting, and the work goes on until the program ends."""
    outcomes: SimpleQueue[T | Exception] = SimpleQueue()
    Thread(target=lambda: outcomes.put(_attempt(work)), daemon=True).start()
    try:
        return outcomes.get(timeout=seconds)
    except Empty:
        return _timed_out(seconds)


def _attempt(work: Callable[[], T]) -> T | Exception:
    try:
        return work()
    except SchemaxlateError as error:
        return error
    except MemoryError:
        return _exhausted()
    except Exception as bug:
        bug.add_note(traceback.format_exc())  # A traceback does not survive pickling.
        return bug


def _timed_out(seconds: float | None) -> SchemaxlateError:
    return SchemaxlateError(
        "query-timeout",
        f"The query was stopped after {seconds:g} s.",
        "Look for clauses that share no variable, or allow more time with --timeout.",
    )


def _exhausted() -> SchemaxlateError:
    return SchemaxlateError(
        "query-too-large",
        "The query ended without an answer, most likely for want of memory or stack.",
        "Look for clauses that share no variable, or nest the query less deeply.",
    )
