"""XPath 2.0 and Python refuse some of the hyphens that XML Schema 1.1 allows in a class."""

import pytest

from schemaxlate.common.datatypes.anchoring import anchored
from schemaxlate.common.terms import Literal


@pytest.mark.parametrize(
    ("regexp", "pattern"),
    [
        ("[a-z0-9-_]+", r"^[\-0-9_a-z]+$"),
        ("[a-k-z]", r"^[\-a-kz]$"),
        ("[ab--[b]]", r"^[\-a]$"),
    ],
)
def test_a_hyphen_in_the_middle_of_a_class_is_escaped(regexp, pattern):
    assert anchored(Literal(regexp)) == [Literal(pattern)]


@pytest.mark.parametrize("regexp", ["[-a-z]", "[^-a]", "[a-z0-9_-]", r"[a\-z]", r"[\d.-]", r"[\]a]", "a-b"])
def test_a_hyphen_that_all_engines_read_alike_stays(regexp):
    assert anchored(Literal(regexp)) == [Literal(f"^{regexp}$")]
