"""The installed command: the command line, in a process that is ours alone."""

import gc
import os
import sys
from typing import NoReturn


def run() -> NoReturn:
    """A run makes millions of objects and little garbage. Collecting or freeing them would only take time."""
    gc.disable()
    from schemaxlate.cli import main

    try:
        main()
    except SystemExit as exit:
        if not isinstance(exit.code, int):
            raise
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(exit.code)
    raise AssertionError("click ends every run with SystemExit")
