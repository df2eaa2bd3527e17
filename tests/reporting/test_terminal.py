import io
import sys

import pytest

from schemaxlate.common.diagnostics import Diagnostic
from schemaxlate.reporting.terminal import show
from tests.reporting.samples import (
    AWKWARD,
    CONTROLS,
    CONTROLS_SHOWN,
    UNCHECKABLE,
    cast,
    element,
    opera,
    saying,
    translation,
)


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def summary(capsys):
    def shown(report):
        show(report)
        output = capsys.readouterr()
        assert not output.out
        return output.err

    return shown


def test_a_translation_lists_only_what_was_lost_or_approximated(summary):
    assert summary(opera()).splitlines() == [
        "Of 100 statements, 2 were lost and 2 were approximated on the way to TMCL.",
        "  91 exact, 4 residue, 1 carried, 2 approximated, 2 lost",
        "",
        "lost: owl:Restriction (1 element, 2 statements)",
        "  A restriction on Aria has no property",
        "  Why: It has no counterpart.",
        "approximated: rdfs:range (2 statements)",
        "  e.g. A homepage is a Document",
        f"  Why: {UNCHECKABLE}",
        "  Remedy: Map the property to an association.",
        "",
        "note: Classes that are not disjoint may overlap.",
        "warning: opera.ttl:4:2: Cannot find music. Add it. [missing-import]",
    ]


def test_findings_of_one_kind_are_one_group(summary):
    assert summary(cast()).splitlines()[:9] == [
        "Invalid: 10,000 errors, 1 warning and 1 constraint that could not be run.",
        "  Errors: 10,000 mismatch. Warnings: 1 mismatch.",
        "",
        "error: A Person has at most 1 birth date (10,000 findings) [too-many]",
        "  cast.ctm:1: Person 1 has 2 birth dates",
        "  cast.ctm:2: Person 2 has 2 birth dates",
        "  cast.ctm:3: Person 3 has 2 birth dates",
        "  ... and 9,997 more",
        "  Remedy: Remove one.",
    ]


def test_the_summary_stays_short_and_says_what_it_left_out(summary):
    elements = [element("a", f"x:y{number}", "a", "lost") for number in range(100)]
    text = summary(translation(elements, warnings=[Diagnostic("code", "Odd.", "Look.")] * 9))
    assert "92 more groups;" in text
    assert "1 more warning;" in text
    assert len(text.splitlines()) < 40


@pytest.mark.parametrize(
    ("text", "shown"), [*zip(AWKWARD, AWKWARD, strict=True), (CONTROLS, CONTROLS_SHOWN)], ids=ascii
)
def test_text_stays_text(summary, text, shown):
    for report, plain in zip(saying(text), saying("PLAIN"), strict=True):
        assert summary(report) == summary(plain).replace("PLAIN", shown)


@pytest.mark.parametrize(
    ("term", "no_color", "coloured"), [("xterm", "", True), ("xterm", "1", False), ("dumb", "", False)]
)
def test_colour_needs_a_terminal_that_wants_it(monkeypatch, term, no_color, coloured):
    monkeypatch.setenv("TERM", term)
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setattr(sys, "stderr", Terminal())
    show(opera())
    assert ("\x1b[31m" in sys.stderr.getvalue()) == coloured


def test_an_ascii_terminal_gets_escapes(monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.TextIOWrapper(io.BytesIO(), "ascii"))
    show(translation(notes=["Ærø"]))
    assert rb"note: \xc6r\xf8" in sys.stderr.buffer.getvalue()
