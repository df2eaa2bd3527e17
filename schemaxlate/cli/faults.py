"""Whatever stops a run gives a line a fault and the status 2, since 1 says that the data is invalid."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import PurePath
from typing import TypeVar

import click

from schemaxlate.common.diagnostics import Diagnostic, FaultySchemaError, SchemaxlateError

T = TypeVar("T")


def guarded(work: Callable[[], T]) -> T:
    diagnostics: Sequence[Diagnostic]
    try:
        return work()
    except (click.ClickException, click.exceptions.Exit, SystemExit):
        raise
    except MemoryError:
        # Nothing can be built until we leave this block, which frees what the run holds.
        diagnostics = ()
    except FaultySchemaError as fault:
        diagnostics = fault.diagnostics
    except BaseException as fault:  # A panic in a Rust library is no Exception.
        diagnostics = [_explain(fault)]
    with suppress(OSError):
        from schemaxlate.reporting import terminal

        for diagnostic in diagnostics or [_out_of_memory()]:
            terminal.show_diagnostic("error", diagnostic)
    _abandon_broken_streams()
    raise click.exceptions.Exit(2)


def _out_of_memory() -> Diagnostic:
    return Diagnostic("out-of-memory", "The memory ran out.", "Allow more, or split the input.")


def _explain(fault: BaseException) -> Diagnostic:
    match fault:
        case SchemaxlateError():
            return fault.diagnostic
        case KeyboardInterrupt():
            return Diagnostic("interrupted", "Interrupted.", "No file is left half written.")
        case BrokenPipeError():
            message = "The output was closed before all of it was written."
            return Diagnostic("closed-pipe", message, "To keep it all, use -o.")
        case OSError(strerror=str(cause)):
            return Diagnostic(
                "system-fault", f"The system stopped the run: {cause}.", "Mend that, and try again."
            )
        case RecursionError():
            message = "The stack ran out, as something in the input is nested very deeply."
            return Diagnostic("out-of-stack", message, "Flatten it, and please report this.")
    message = f"This is a fault in schemaxlate, not in your files: {_origin(fault)}."
    return Diagnostic("internal-error", message, "Please report it, with the command and its inputs.")


def _origin(fault: BaseException) -> str:
    import traceback

    frame = traceback.extract_tb(fault.__traceback__)[-1]
    file = "/".join(PurePath(frame.filename).parts[-2:])
    return f"{type(fault).__name__} at {file}:{frame.lineno} ({' '.join(str(fault).split())[:200]})"


def _abandon_broken_streams() -> None:
    """Python would complain again, and change the status, when it flushes them on the way out."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
