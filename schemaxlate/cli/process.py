"""The installed command: the command line, in a process that is ours alone."""

import gc
import os
import signal
import sys
from typing import NoReturn

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Terminated(SystemExit):
    """Its argument is the signal. On its way up, drafts are removed and child processes are killed."""


def run() -> NoReturn:
    """A run makes millions of objects and little garbage. Collecting or freeing them would only take time."""
    gc.disable()
    try:
        for number in _ENDING_SIGNALS:
            if signal.getsignal(number) == signal.SIG_DFL:  # Not if `nohup` has it ignored.
                signal.signal(number, _unwind)
        from schemaxlate.cli import main

        main()
    except _Terminated as terminated:
        [number] = terminated.args
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)
        os._exit(128 + number)  # The first process of a container survives that.
    except SystemExit as exit:
        if not isinstance(exit.code, int):
            raise
        for number in _ENDING_SIGNALS:
            if signal.getsignal(number) == _unwind:
                signal.signal(number, signal.SIG_DFL)
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(exit.code)
    raise AssertionError("click ends every run with SystemExit")


def _unwind(number: int, _frame: object) -> None:
    """`timeout` sends its signal twice, and the second must not cut the tidying short."""
    error = sys.exception()
    while error and not isinstance(error, _Terminated):
        error = error.__context__
    if not error:
        raise _Terminated(number)
