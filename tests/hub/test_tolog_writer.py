"""The form of a tolog twin, and which twins need our own predicates."""

import random
from decimal import Decimal
from pathlib import Path

import pytest

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, just
from schemaxlate.hub.residue.abbreviations import Abbreviations
from schemaxlate.hub.residue.paths import Paths
from schemaxlate.hub.residue.tolog import TologWriter
from tests.query.asking import EX, map_of
from tests.verdicts.twins import denied, merged, rows

A, B, C, LINK, SIZE = (EX + name for name in ("Aa", "Bb", "Cc", "link", "size"))
STEPS = [(LINK, ("across", LINK, EX + "from", EX + "to")), (SIZE, ("occurrences", SIZE))]
TIE = "ex:link($X : ex:from, $Y1 : ex:to)"


def writer(*uniform):
    return TologWriter(Paths(STEPS, STEPS, uniform), Abbreviations({"ex": EX}))


def clauses(violators):
    """In one line, without the last, which leaves out schema topics."""
    selection = writer().query(violators).partition("select $X from")[2]
    return " ".join(selection.split()).removesuffix(", not(schema-topic($X))?")


def restricted(datatype, facet, limit, limit_type):
    return ("restricted", XSD + datatype, Items([("facet", XSD + facet, Literal(limit, XSD + limit_type))]))


@pytest.mark.parametrize(
    ("violators", "expected"),
    [
        (("minus", A, ("not", B)), "instance-of($X, ex:Aa), instance-of($X, ex:Bb)"),
        (("minus", A, ("all", LINK, ("not", B))), f"instance-of($X, ex:Aa), {TIE}, instance-of($Y1, ex:Bb)"),
        (("minus", EVERYTHING, ("all", LINK, B)), f"{TIE}, not(instance-of($Y1, ex:Bb))"),
        (("and", Items([("some", LINK, ANYTHING), A])), f"instance-of($X, ex:Aa), {TIE}"),
        (
            ("minus", A, ("or", Items([("not", B), C]))),
            "instance-of($X, ex:Aa), instance-of($X, ex:Bb), not(instance-of($X, ex:Cc))",
        ),
        (
            ("minus", A, ("and", Items([("not", B), C]))),
            "instance-of($X, ex:Aa), { not(instance-of($X, ex:Cc)) | instance-of($X, ex:Bb) }",
        ),
        (("minus", EVERYTHING, A), "topic($X), not(instance-of($X, ex:Aa))"),
    ],
)
def test_a_twin_starts_from_what_it_knows_and_negates_nothing_twice(violators, expected):
    assert clauses(violators) == expected


def test_a_long_twin_is_broken_over_lines():
    twin = writer().query(("minus", A, ("or", Items([("some", LINK, f"{B}{n}") for n in range(40)]))))
    assert max(map(len, twin.splitlines())) <= 100


def test_counts_inside_counts_do_not_multiply():
    def size(depth):
        filler = B
        for _ in range(depth):
            filler = ("exactly", 2, LINK, filler)
        return len(writer().query(("minus", A, filler)))

    assert size(12) < 3 * size(6)


@pytest.mark.parametrize(
    ("filler", "needs_ours"),
    [
        (just(Literal("1", XSD + "integer")), False),
        (("datatype", XSD + "string"), False),
        (restricted("int", "maxExclusive", "7", "integer"), False),
        (("datatype", XSD + "date"), True),
        (("data-not", ("datatype", XSD + "date")), True),
        (just(Literal("1", XSD + "double")), True),
        (restricted("double", "maxExclusive", "7", "double"), True),
        (restricted("string", "pattern", "a.*", "string"), True),
        (just(Literal("sx:value(", XSD + "string")), False),
        (("or", Items([ANYTHING, just(Literal("a", XSD + "string"))])), False),
    ],
)
def test_the_writer_tells_whether_the_twin_needs_our_predicates(filler, needs_ours):
    twin = (asked := writer()).query(("minus", A, ("some", SIZE, filler)))
    assert asked.calls_our_functions == ("using sx for" in twin) == needs_ours


@pytest.mark.parametrize(("datatype", "needs_ours"), [("int", False), ("anyURI", False), ("double", True)])
def test_a_key_needs_our_predicates_if_tolog_cannot_tell_its_values_apart(datatype, needs_ours):
    (asked := writer((SIZE, XSD + datatype))).query(("shares", A, Items([SIZE])))
    assert asked.calls_our_functions == needs_ours


@pytest.mark.parametrize("limit", ["0", "-0.0", "10", "-10", "9.5", "-.05", "+0100.10"])
@pytest.mark.parametrize(
    ("facet", "orders"),
    [("minInclusive", {0, 1}), ("minExclusive", {1}), ("maxInclusive", {-1, 0}), ("maxExclusive", {-1})],
)
def test_a_bound_goes_by_value_however_a_number_is_spelled(facet, orders, limit):
    pick = random.Random(limit).choice
    wholes, fractions = ["0", "00", "9", "10", "010", "100"], ["", ".", ".0", ".05", ".1", ".50"]
    texts = [limit, *(pick(["", "+", "-"]) + pick(wholes) + pick(fractions) for _ in range(40))]
    topic_map = map_of("".join(f'ex:t{n} ex:size: "{text}"^^xsd:decimal .\n' for n, text in enumerate(texts)))
    twin = writer().query(("some", SIZE, restricted("decimal", facet, limit, "decimal")))
    within = [f"{EX}t{n}" for n, text in enumerate(texts) if Decimal(text).compare(Decimal(limit)) in orders]
    assert rows(twin, topic_map) == sorted(within)


def test_the_twins_of_the_first_release_still_run():
    files = Path(__file__).parents[1] / "released" / "files"
    topic_map = merged(files / "friday.ctm", files / "bakery.ctm")
    expected = denied(topic_map)
    assert any(expected.values())
    assert any("sx:facet(" in twin for twin in expected)
    assert {twin: rows(twin, topic_map) for twin in expected} == expected
