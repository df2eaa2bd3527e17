"""One line on the terminal that says what a long run is doing."""

import os
import re
import sys
import time
from contextlib import suppress
from itertools import cycle
from threading import Event, Thread

from schemaxlate.common import progress

_SILENT_SECONDS = 1.0
_SECONDS_A_FRAME = 0.2


class ProgressLine:
    """Not rich's: loading that beside a busy thread takes seconds, and its locks would not survive a fork."""

    def __init__(self) -> None:
        self._stopping = Event()
        self._thread = Thread(target=self._keep_drawn, daemon=True)

    def start(self) -> None:
        """Does nothing unless standard error is a terminal."""
        if sys.stderr and sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            self._thread.start()

    def stop(self) -> None:
        """Leaves the line empty, for what is printed next."""
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join()

    def _keep_drawn(self) -> None:
        started, drawn = time.monotonic(), ""
        spinner = cycle("|/-\\")
        with suppress(OSError):
            self._stopping.wait(_SILENT_SECONDS)
            while not self._stopping.is_set():
                step = progress.current()
                line = f"{next(spinner)} {time.monotonic() - started:.0f} s  {step}" if step else ""
                drawn = _draw(line, over=drawn)
                self._stopping.wait(_SECONDS_A_FRAME)
            _draw("", over=drawn)


def _draw(line: str, over: str) -> str:
    """In ASCII and short of the margin, since a line that wraps cannot be drawn over."""
    descriptor = sys.stderr.fileno()
    width = (os.get_terminal_size(descriptor).columns or 80) - 1
    line = re.sub("[^ -~]", "?", line)[:width]
    if line or over:
        os.write(descriptor, f"\r{line.ljust(len(over))}\r".encode())
    return line
