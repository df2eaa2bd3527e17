import subprocess
import sys

import pytest

from schemaxlate.common.datatypes import (
    compile_regexp,
    facet_test,
    ill_formed,
    is_derived,
    is_value_of,
    is_well_formed,
    lexical,
    typed_value,
)
from schemaxlate.common.namespaces import ISO, OWL, RDF, RDFS, XSD
from schemaxlate.common.terms import LANG_STRING, Literal

NAMESPACES = {"": XSD, "iso": ISO, "owl": OWL, "rdf": RDF, "rdfs": RDFS, "ex": "urn:x:"}


def iri(name):
    prefix, _, local = name.rpartition(":")
    return NAMESPACES[prefix] + local


def literal(spelled):
    """`40^int`, `hei@no`, or a string."""
    if "^" in spelled:
        text, datatype = spelled.split("^")
        return Literal(text, iri(datatype))
    text, _, language = spelled.partition("@")
    return Literal(text, LANG_STRING, language) if language else Literal(text)


@pytest.mark.parametrize(
    ("datatype", "bases", "others"),
    [
        ("byte", "byte long decimal iso:ctm-integer owl:real anyAtomicType", "unsignedByte double string"),
        ("decimal", "owl:rational anyType", "integer iso:ctm-integer"),
        ("ID", "Name token string rdf:PlainLiteral", "NMTOKEN anyURI"),
        ("rdf:langString", "rdf:PlainLiteral rdfs:Literal", "string"),
        ("float", "anySimpleType", "double decimal owl:real"),
        ("dateTimeStamp", "dateTime", "date"),
        ("ex:own", "ex:own rdfs:Literal anyType", "string ex:other"),
    ],
)
def test_derivation(datatype, bases, others):
    names = f"{bases} {others}".split()
    assert [name for name in names if is_derived(iri(datatype), iri(name))] == bases.split()


@pytest.mark.parametrize(
    ("datatype", "good", "bad"),
    [
        ("integer", ["+007", " -1\n", "9" * 5000], ["", "1.0", "1_0", "٤", "1e3", "*"]),
        ("byte", ["-128", "127"], ["128"]),
        ("unsignedLong", ["18446744073709551615", "-0"], ["18446744073709551616", "-1"]),
        ("iso:ctm-integer", ["*", "3"], ["3.5"]),
        ("decimal", ["1.", "-.5"], [".", "1e1", "INF"]),
        ("double", ["1e400", "-INF", "NaN", ".5E-3"], ["inf", "nan", "1e", "0x1"]),
        ("owl:rational", ["-1/3"], ["1/0", "1"]),
        ("boolean", ["true", "0"], ["True", "yes"]),
        (
            "date",
            ["2020-02-29", "-0044-03-15Z", "12020-01-01"],
            ["2021-02-29", "2020-1-1", "2020-01-01+15:00"],
        ),
        (
            "dateTime",
            ["2020-01-01T24:00:00", "2020-01-01T00:00:00.5-05:00"],
            ["2020-01-01", "2020-01-01T10:00"],
        ),
        ("dateTimeStamp", ["2020-01-01T00:00:00Z"], ["2020-01-01T00:00:00"]),
        ("time", ["23:59:59.9Z"], ["24:00:00.1", "10:00:60", "10:00:00+01:00.5", "10:00:00."]),
        ("gYear", ["2020", "0000"], ["20"]),
        ("gYearMonth", ["2020-12"], ["2020-13"]),
        ("gMonthDay", ["--02-29"], ["--02-30"]),
        ("gMonth", ["--02"], ["02"]),
        ("gDay", ["---31"], ["---32"]),
        ("duration", ["-P1Y2M3DT4H5M6.5S", "PT0S"], ["P", "PT", "P1DT", "P1S", "P-1D"]),
        ("dayTimeDuration", ["P1DT5M"], ["P0Y", "P1M"]),
        ("yearMonthDuration", ["P1Y1M"], ["PT1M", "P1D"]),
        ("hexBinary", ["", "0aFF"], ["0", "0a FF"]),
        ("base64Binary", ["YQ==", "YW Jj"], ["YQ", "YR==", "é"]),
        ("token", ["a b", ""], ["a  b", " a", "a\n"]),
        ("language", ["en-GB"], ["en_GB", ""]),
        ("NCName", ["é-1"], ["a:b", "1a"]),
        ("ex:own", ["anything"], []),
    ],
)
def test_lexical_forms(datatype, good, bad):
    assert [text for text in good + bad if is_well_formed(text, iri(datatype))] == good


def test_equality_is_owls():
    classes = [
        ["40^integer", "040^int", "40.0^decimal", "80/2^owl:rational"],
        ["40^double", "4e1^double"],
        ["40^float", "40.0000001^float"],
        ["40", "40^token", "40@^rdf:PlainLiteral"],
        ["40@no", "40@NO^rdf:PlainLiteral"],
        ["40^anyURI"],
        ["40^ex:own"],
        ["1^integer"],
        ["1^boolean", "true^boolean"],
        ["0^double"],
        ["-0^double"],
        ["NaN^double", " NaN^double"],
        ["x^integer"],
        ["x^int"],
        ["2020-01-01T24:00:00Z^dateTime", "2020-01-02T00:00:00.0+00:00^dateTimeStamp"],
        ["2020-01-02T01:00:00+01:00^dateTime"],
        ["2020-01-02T00:00:00^dateTime"],
        ["2020-01-02T00:00:00.0000001^dateTime"],
        ["P1D^duration", "PT24H^dayTimeDuration"],
        ["61^hexBinary"],
        ["YQ==^base64Binary"],
    ]
    found = {}
    for spelled in (spelled for members in classes for spelled in members):
        found.setdefault(typed_value(literal(spelled)), []).append(spelled)
    assert list(found.values()) == classes


@pytest.mark.parametrize(
    ("spelled", "holding", "others"),
    [
        ("40.0^decimal", "byte positiveInteger iso:ctm-integer owl:real", "negativeInteger double string"),
        ("1/8^owl:rational", "decimal owl:rational", "integer"),
        ("1/3^owl:rational", "owl:real", "decimal"),
        ("*^iso:ctm-integer", "iso:ctm-integer", "integer decimal owl:real"),
        ("a b", "string token rdf:PlainLiteral", "NCName rdf:langString anyURI"),
        ("hei@no", "rdf:langString rdf:PlainLiteral rdfs:Literal", "string"),
        ("2020-01-01T00:00:00^dateTime", "dateTime", "dateTimeStamp date"),
        ("P1Y^duration", "yearMonthDuration", "dayTimeDuration"),
        ("x^integer", "rdfs:Literal", "integer string"),
        ("x^ex:own", "ex:own", "string ex:other"),
    ],
)
def test_value_spaces(spelled, holding, others):
    value, names = typed_value(literal(spelled)), f"{holding} {others}".split()
    assert [name for name in names if is_value_of(value, iri(name))] == holding.split()


@pytest.mark.parametrize(
    ("name", "limit", "meeting", "failing"),
    [
        (
            "minInclusive",
            "18^integer",
            "18^byte 18.5^decimal INF^double",
            "9^integer 20 NaN^double x^integer",
        ),
        ("minExclusive", "18^integer", "19^integer", "18.0^decimal"),
        ("maxInclusive", "0.1^decimal", "0.1^float 0.1^double", "0.11^decimal"),
        ("maxExclusive", "2020-01-01^date", "2019-12-31^date -0001-01-01^date", "2020-01-01^date 1^integer"),
        ("minInclusive", "9999-12-31^date", "10000-01-01^date", "0001-01-01^date"),
        ("minExclusive", "-0002^gYear", "-0001^gYear 0000^gYear 0001^gYear", "-0003^gYear"),
        (
            "minInclusive",
            "2020-01-01T12:00:00Z^dateTime",
            "2020-01-01T13:00:00+01:00^dateTime 2020-01-02T02:00:01^dateTime",
            "2020-01-01T12:59:59+01:00^dateTime 2020-01-02T02:00:00^dateTime",
        ),
        ("maxInclusive", "P1M^duration", "P27D^duration P1M^duration -P9999Y^duration", "P30D^duration"),
        ("length", "2^integer", "ab é😀@no 0a0b^hexBinary", "abc 12^integer"),
        ("minLength", "2", "ab abc", "a"),
        ("maxLength", "2", "a ab", "abc"),
        ("pattern", r"\d{4}", "0150 0150@no 0150^integer", "01500 150^integer 0150^date"),
        (
            "totalDigits",
            "3",
            "999^integer 1.230^decimal 0.001^decimal",
            "1000^integer 0.0001^decimal 1^double",
        ),
        ("fractionDigits", "1", "1.50^decimal 7^integer", "1.25^decimal"),
        ("langRange", "EN", "a@en a@en-gb", "a@eng a"),
        ("langRange", "*", "a@no", "a"),
    ],
)
def test_facets(name, limit, meeting, failing):
    test = facet_test(name, literal(limit))
    assert [
        spelled for spelled in f"{meeting} {failing}".split() if test(literal(spelled))
    ] == meeting.split()


@pytest.mark.parametrize(
    ("name", "limit", "cause"),
    [
        ("minInclusive", "18", "not a number"),
        ("length", "-1^int", "natural"),
        ("size", "1", "the facets are"),
    ],
)
def test_an_unusable_facet_is_refused(name, limit, cause):
    with pytest.raises(ValueError, match=cause):
        facet_test(name, literal(limit))


@pytest.mark.parametrize(
    ("pattern", "matching", "others"),
    [
        ("a|b", ["a", "b"], ["ab", "xa", "a\n", ""]),
        ("^a$", ["^a$"], ["a"]),
        (".", ["é"], ["\n", "\r"]),
        (r"\w+", ["a+é$"], ["a_b", "a-b"]),
        (r"\W\s\S", ["_ \xa0"], ["+ a", "_\xa0a"]),
        (r"\\w", [r"\w"], ["a"]),
        (r"[\$a]\/", ["$/"], ["\\/"]),
        (r"[^\s@]+", ["ab"], ["a b", "a@b"]),
        (r"[^\S\n]", [" "], ["a", "\n"]),
        (r"[^\S\W]", [], ["a", " "]),
        (r"[\S\D]", ["a", " ", "1"], []),
        (r"[^\W\d]", ["a"], ["1", "-"]),
        (r"[+-][-a-c][\n-\r^]\P{L}", ["--^1", "+b\v\n"], [",a^1", "+d^1", "+a^a"]),
        (r"[\w.\-]", ["a", ".", "-"], [" "]),
        ("[a-z0-9-_]+", ["a-b_9"], ["A", ":", "^"]),
        ("[a-k-z]", ["b", "-", "z"], ["m"]),
        (r"[\d-a][^a-c-e]", ["1d", "-d", "ad"], ["Ad", "1-", "1e"]),
        (r"[\--0][+-\-]", [".,", "--"], ["1,", ".."]),
        ("[ab--[b]][--]", ["a-", "--"], ["b-"]),
        ("[a-z-[b-y-[m]]]", ["a", "m"], ["b", "-"]),
        (r"[a-z-[aeiou]]\p{Lu}\i\c", ["bÉ_-"], ["aÉ_-", "bé_-"]),
    ],
)
def test_regexps_are_xml_schemas_and_match_whole_values(pattern, matching, others):
    compiled = compile_regexp(pattern)
    for method in (compiled.search, compiled.fullmatch):
        assert [text for text in matching + others if method(text)] == matching


@pytest.mark.parametrize(
    "pattern",
    ["(a", "[a", "a{2,1}", "a*?", r"(a)\1", r"\b", r"[\b]", "(?i)a", r"\p{IsNothing}", "a\\", "a)(b"],
)
def test_a_malformed_regexp_gives_its_cause(pattern):
    with pytest.raises(ValueError, match=r"\w+ \w+"):
        compile_regexp(pattern)


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("[--z]", "--z is not a range"),
        ("[+--]", r"\+-- is not a range"),
        (r"[a-\d]", "is not a range"),
        ("[z-a]", "bad character range"),
        ("[]", "empty"),
        ("[^-[a]]", "empty"),
        ("[a-[b]c]", "last part"),
        ("[a[b]]", "must be written"),
        ("[a-[b]", "not closed"),
        ("[ab]**", r"position 5: '\[ab\]\*\*'"),
    ],
)
def test_a_malformed_class_gives_its_cause(pattern, cause):
    with pytest.raises(ValueError, match=cause):
        compile_regexp(pattern)


def test_common_datatypes_do_not_load_elementpath():
    script = f"""
import sys
from schemaxlate.common.datatypes import is_well_formed
for name in "string anyURI integer decimal double boolean".split():
    assert is_well_formed("1", "{XSD}" + name)
assert "elementpath" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("class_name", ["Date", "DateTime"])
def test_everyday_dates_are_read_as_elementpath_reads_them(class_name):
    def read(reader, text):
        try:
            return reader(class_name, text)
        except ValueError:
            return None

    days = ["0001-01-01", "1900-02-29", "2000-02-29", "2023-04-31", "2023-13-01", "2023-00-10", "9999-12-31"]
    times = ["", "T00:00:00", "T23:59:59Z", "T24:00:00", "T25:00:00", "T10:60:00Z", "T10:00:60"]
    for text in (day + time for day in days for time in times):
        assert read(lexical._moment, text) == read(lexical._any_moment, text), text


def test_many_texts_are_judged_at_once():
    texts = ["7", " 7 ", "-7", "7.5", "2147483648", "INF", "x", ""]
    assert ill_formed(texts, XSD + "int") == {"7.5", "2147483648", "INF", "x", ""}
    assert ill_formed(texts, XSD + "nonNegativeInteger") == {"-7", "7.5", "INF", "x", ""}
    assert ill_formed(texts, XSD + "decimal") == {"INF", "x", ""}
    assert ill_formed(texts, XSD + "double") == {"x", ""}
