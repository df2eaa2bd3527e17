import os
import signal
from threading import Event

import pytest

from schemaxlate import SchemaxlateError
from schemaxlate.query import deadline
from schemaxlate.query.deadline import within


@pytest.fixture(params=[True, False], ids=["fork", "thread"])
def either_way(request, monkeypatch):
    monkeypatch.setattr(deadline, "_CAN_FORK", request.param)


def test_an_answer_larger_than_a_pipe_comes_back(either_way):
    assert within(None, lambda: "a" * 2**20) == "a" * 2**20


def test_a_bug_keeps_its_traceback(either_way):
    with pytest.raises(ZeroDivisionError) as raised:
        within(60, lambda: 1 / 0)
    assert "in <lambda>" in raised.value.__notes__[0]


def test_endless_work_is_given_up(either_way):
    done = Event()
    with pytest.raises(SchemaxlateError, match=r"after 0\.05 s.*query-timeout"):
        within(0.05, done.wait)
    done.set()


def test_no_process_is_left_behind(monkeypatch):
    children, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: children.append(fork()) or children[-1])
    with pytest.raises(SchemaxlateError):
        within(0.05, Event().wait)
    with pytest.raises(ChildProcessError):
        os.waitpid(children[0], os.WNOHANG)


def test_work_that_the_system_kills_is_an_error():
    with pytest.raises(SchemaxlateError, match="query-too-large"):
        within(60, lambda: signal.raise_signal(signal.SIGKILL))
