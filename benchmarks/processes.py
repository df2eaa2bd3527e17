"""Runs whole processes, and measures them."""

import os
import shlex
import subprocess
import sys
import time
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent

Command = list[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def schemaxlate(*arguments: str | Path) -> Command:
    return [BIN / "schemaxlate", *arguments, "--quiet"]


def python(code: str) -> Command:
    return [sys.executable, "-c", code]


def in_turn(*commands: Command) -> Command:
    return ["sh", "-c", " && ".join(shlex.join(map(str, each)) for each in commands)]


def cost(command: Command, statuses: Collection[int]) -> Cost:
    """A command that ends with another status stops the benchmark."""
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in statuses:
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss / 1024)


def side_by_side(
    one: Command, other: Command, rounds: int, statuses: Collection[int] = (0,)
) -> tuple[Cost, Cost]:
    """They take turns, so that a busy spell of the machine meets both. Gives the round of middle ratio."""
    costs = [(cost(one, statuses), cost(other, statuses)) for _ in range(rounds)]
    return sorted(costs, key=lambda pair: pair[0].seconds / pair[1].seconds)[rounds // 2]
