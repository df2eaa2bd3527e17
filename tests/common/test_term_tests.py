"""Expected values are from the SHACL Recommendation, SPARQL 1.1 and XPath Functions 3.1."""

import pytest

from schemaxlate.common import limits
from schemaxlate.common.datatypes.term_tests import compare, term_test
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import SH, XSD
from schemaxlate.common.terms import LANG_STRING, Literal


def typed(text, datatype="integer"):
    return Literal(text, XSD + datatype)


def tagged(text, language):
    return Literal(text, LANG_STRING, language)


def pattern_test(pattern, flags=""):
    return term_test(SH + "pattern", [Literal(pattern), Literal(flags)])


@pytest.mark.parametrize(
    ("parameter", "argument", "passing", "failing"),
    [
        ("datatype", XSD + "byte", [typed("4", "byte")], [typed("300", "byte"), typed("4"), "urn:a"]),
        ("datatype", LANG_STRING, [tagged("a", "en")], [Literal("a")]),
        ("nodeKind", SH + "BlankNodeOrLiteral", ["_:a", Literal("a")], ["urn:a"]),
        ("minInclusive", typed("4"), [typed("4.0", "decimal"), typed("5", "float")], [Literal("5"), "urn:a"]),
        ("maxExclusive", Literal("b"), [Literal("a")], [Literal("b"), tagged("a", "en"), typed("1")]),
        ("minLength", typed("3"), ["urn:a", typed("100")], ["_:long", Literal("ab")]),
        ("languageIn", [Literal("EN")], [tagged("a", "en-nz")], [tagged("a", "eng"), Literal("a")]),
        ("in", [typed("4", "byte"), "urn:a"], ["urn:a"], [typed("04", "byte")]),
        ("hasValue", "urn:a", ["urn:a"], [Literal("urn:a")]),
    ],
)
def test_terms(parameter, argument, passing, failing):
    assert list(filter(term_test(SH + parameter, argument), passing + failing)) == passing


@pytest.mark.parametrize(
    ("pattern", "flags", "passing", "failing"),
    [
        ("bra", "", "abracadabra", "BRA"),
        ("^a.*a$", "", "abra", "abra\n"),
        ("^b$", "m", "a\nb\nc", "ab"),
        ("a.b", "s", "a\nb", "ab"),
        ("a.b", "", "a b", "a\rb"),
        ("^[a-c]\\p{Lu}$", "i", "BX", "Bx"),
        ("a b[ ]c", "x", "ab c", "a b c"),
        ("a.(", "qi", "A.(", "ab("),
        (r"^(?:x)(a|b)+?\1$", "", "xabb", "xab"),
        (r"^\w$", "", "+", "_"),
    ],
)
def test_patterns_are_xpaths(pattern, flags, passing, failing):
    test = pattern_test(pattern, flags)
    assert test(Literal(passing))
    assert not test(Literal(failing))


@pytest.mark.parametrize("arguments", [("(",), ("[a",), ("(?=a)",), (r"\b",), (r"\1",), ("*",), ("a", "g")])
def test_a_malformed_pattern_is_refused_at_once(arguments):
    with pytest.raises(ValueError, match=r"."):
        pattern_test(*arguments)


def test_a_pattern_cannot_run_for_ever(monkeypatch):
    monkeypatch.setattr(limits, "MAX_REGEXP_SECONDS", 0.05)
    with pytest.raises(SchemaxlateError, match="ran past the limit"):
        pattern_test("^(a|aa)+$")(Literal("a" * 80 + "b"))


@pytest.mark.parametrize(
    ("first", "second", "order"),
    [
        (typed("1"), typed("1.0", "double"), 0),
        (typed("0.1", "float"), typed("0.1", "double"), 1),
        (typed("false", "boolean"), typed("1", "boolean"), -1),
        (typed("2020-01-02", "date"), typed("2020-01-01", "date"), 1),
        (typed("2020-01-01T00:00:00", "dateTime"), typed("2020-01-01T01:00:00Z", "dateTime"), None),
        (typed("NaN", "double"), typed("NaN", "double"), None),
        (typed("one"), typed("one"), None),
        (typed("1"), Literal("1"), None),
        ("urn:a", "urn:b", None),
    ],
)
def test_order(first, second, order):
    assert compare(first, second) == order
