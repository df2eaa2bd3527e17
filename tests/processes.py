"""Runs the command in a process of its own, under a cap on memory and processor time."""

import os
import subprocess
import sys

import pytest

resource = pytest.importorskip("resource")

GIGABYTE = 10**9
PREFIXES = """
@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def start(*arguments, before="", memory=GIGABYTE, seconds=30, **streams):
    """`before` is Python to run first."""
    script = f"""
import resource
resource.setrlimit(resource.RLIMIT_AS, ({memory}, {memory}))
resource.setrlimit(resource.RLIMIT_CPU, ({seconds}, {seconds}))
{before}
from schemaxlate.cli.process import run
run()
"""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.DEVNULL, **streams}
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    return subprocess.Popen([sys.executable, "-c", script, *arguments], text=True, env=environment, **streams)


def finish(process, status):
    """What it wrote to standard error."""
    with process:
        try:
            _, told = process.communicate(timeout=600)
        finally:
            process.kill()
    assert process.returncode == status, told
    return told


def assert_stops(process, code, cause=""):
    [line] = finish(process, 2).splitlines()
    assert line.endswith(f"[{code}]")
    assert cause in line
