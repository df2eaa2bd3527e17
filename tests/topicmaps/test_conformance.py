"""The community's CXTM suite, whole, for every syntax that we read."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.topicmaps.syntaxes import READERS, WRITERS, detect, write_map
from tests.maps import assert_same_map, read_file, write_and_read
from tests.support import shared, shared_files
from tests.topicmaps.known_contradictions import KNOWN_CONTRADICTIONS
from tests.topicmaps.xtm_schema import assert_valid_xtm

SUITE = "corpus/cxtm/"
SYNTAXES = {
    "ctm": "ctm",
    "ltm": "ltm",
    "xtm1": "xtm",
    "xtm2": "xtm",
    "xtm21": "xtm",
    "jtm": "jtm",
    "jtm11": "jtm",
    "tmxml": "tmxml",
}


def cases(folder):
    """Files with any other extension are there for a case to include."""
    patterns = [f"{SUITE}{name}/{folder}/*.{syntax.removeprefix('tm')}" for name, syntax in SYNTAXES.items()]
    return [path.removeprefix(SUITE) for path in shared_files(*patterns)]


def marked(paths):
    def marks(path):
        reason = KNOWN_CONTRADICTIONS.get(path)
        return [pytest.mark.xfail(reason=reason, strict=True)] if reason else []

    return [pytest.param(path, marks=marks(path)) for path in paths]


def syntax_of(case):
    return SYNTAXES[case.partition("/")[0]]


def baseline_of(case):
    return shared(SUITE + case.replace("/in/", "/baseline/") + ".cxtm")


def read(case):
    return read_file(shared(SUITE + case), syntax_of(case))


VALID, INVALID = cases("in"), cases("invalid")
READABLE = [case for case in VALID if case not in KNOWN_CONTRADICTIONS]


def test_no_case_is_left_out():
    baselines = {path for name in SYNTAXES for path in shared(SUITE + name).glob("baseline/*.cxtm")}
    # The suite has lost the input that goes with this one.
    assert baselines - set(map(baseline_of, VALID)) == {baseline_of("xtm1/in/bug750.xtm")}
    assert (len(VALID), len(INVALID)) == (737, 97)
    assert set(KNOWN_CONTRADICTIONS) <= {*VALID, *INVALID}


@pytest.mark.parametrize("case", marked(VALID))
def test_valid_case_gives_its_baseline(case):
    assert write_map(read(case), "cxtm", []) == baseline_of(case).read_bytes().decode()


@pytest.mark.parametrize("case", marked(INVALID))
def test_invalid_case_is_refused(case):
    with pytest.raises(SchemaxlateError) as refusal:
        read(case)
    assert refusal.value.diagnostic.place


@pytest.mark.parametrize("case", READABLE)
def test_valid_case_survives_each_syntax_or_the_loss_is_reported(case):
    original = read(case)
    assert_valid_xtm(write_map(original, "xtm", []))
    for syntax in sorted(READERS.keys() & WRITERS.keys()):
        returned, losses = write_and_read(original, syntax)
        if not losses:
            assert_same_map(returned, original, "same" if syntax == "jtm" else "kept")
        assert syntax != "jtm" or not losses


def test_every_case_is_recognised():
    # TM/XML lets the root have any name, so an empty map that declares no namespace has no mark to go by.
    unmarked = {"tmxml/in/empty.xml": None}
    found = {case: detect(Loader().open(shared(SUITE + case))) for case in VALID}
    assert found == {case: syntax_of(case) for case in VALID} | unmarked
