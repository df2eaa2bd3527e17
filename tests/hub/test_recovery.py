"""Queries that were edited by hand come back as the axiom that they check, or as none."""

import pytest

from schemaxlate.common.limits import MAX_EXPRESSION_DEPTH
from schemaxlate.common.namespaces import RDFS, SX, XSD
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING
from schemaxlate.hub.residue.recovery import recovered
from tests.ontologies import EX

A, P, Q, V, W = (EX + name for name in "Apqvw")
STEPS = [
    (P, ("across", P, EX + "from", EX + "to")),
    (Q, ("across", Q, EX + "from", EX + "to")),
    (V, ("occurrences", V)),
    (W, ("occurrences", W)),
]
PATHS = [*STEPS, (P, STEPS[1][1])]
"""q is a subproperty of p."""

ALONG_P, ALONG_Q = (f"<< players ex:from << roles ex:{name} >> roles ex:to >> players" for name in "pq")
BACK_P, BACK_Q = (f"<< players ex:to << roles ex:{name} >> roles ex:from >> players" for name in "pq")


def read(body, uniform=()):
    text = f"%prefix ex {EX} %pragma taxonometry tm:transitive {body}"
    rows = recovered(STEPS, PATHS, uniform, [])(Literal(text), RDFS + "subClassOf")
    return [(axiom, fidelity.removeprefix(SX)) for axiom, fidelity in rows]


def count(values, test):
    return f"[ fn:count ( fn:uniq ( {values} ) ) {test} ]"


def key(trips):
    return f"ex:A >> instances {count(f'fn:uniq ( {trips} ) INTERSECT ex:A >> instances', '>= 2')}"


def every_a(*filters):
    return f"ex:A >> instances MINUS tm:subject >> instances {' '.join(filters)}"


def through_text(back):
    return f". >> characteristics ex:v >> atomify << atomify [ ^ {back} ] << characteristics"


@pytest.mark.parametrize(
    ("trips", "prop", "fidelity"),
    [
        (f". {ALONG_Q} {BACK_Q}", Q, "exact"),
        (through_text("ex:v"), V, "exact"),
        ("sx:holders ( sx:values ( . >> characteristics ex:v ) , ex:v )", V, "exact"),
        (" UNION ".join(f". {a} {b}" for a in (ALONG_P, ALONG_Q) for b in (BACK_P, BACK_Q)), P, "exact"),
        # It misses one who has by p what another has by q.
        (f". {ALONG_P} {BACK_P} UNION . {ALONG_Q} {BACK_Q}", P, "near"),
    ],
)
def test_a_key_comes_back_the_way_it_went(trips, prop, fidelity):
    assert read(key(trips)) == [(("key", A, (prop,)), fidelity)]


@pytest.mark.parametrize(
    "trips",
    [
        f". {ALONG_Q} {BACK_P}",
        f". {ALONG_Q} {ALONG_Q}",
        through_text("ex:w"),
        "sx:holders ( sx:values ( . >> characteristics ex:v ) , ex:w )",
        "sx:holders ( . , ex:v )",
    ],
)
def test_a_trip_that_comes_back_another_way_is_no_key(trips):
    assert read(key(trips)) == []


def test_a_query_that_starts_from_too_few_topics_is_no_axiom():
    def among(role, test):
        owners = f"ex:{role} >> typed >> players"
        return f"{owners} MINUS {owners} {count(f'. {ALONG_Q}', test)}"

    assert read(among("from", "<= 1")) == [(("subclass", EVERYTHING, ("max", 1, Q, ANYTHING)), "exact")]
    # The first passes over some topics that have two values, and the second over all that have none.
    assert read(among("to", "<= 1")) == read(among("from", ">= 1")) == []


INTEGER, INT = XSD + "integer", XSD + "int"
ALL, TEXT = "tm:subject >> instances", ". >> characteristics ex:w >> atomify"
TYPED = "sx:values ( . >> characteristics ex:v )"
FORTY, HEI = f'sx:literal ( "040" , "{INT}" )', 'sx:tagged ( "hei" , "no" )'
RELEASED = {
    "complement": (f"ex:A >> instances MINUS fn:uniq ( {ALL} MINUS ex:B >> instances )", ("not", EX + "B")),
    "nested": (
        every_a(count(f". {ALONG_Q} INTERSECT {ALL} {count(f'. {ALONG_Q}', '<= 2')}", ">= 1")),
        ("some", Q, ("max", 2, Q, ANYTHING)),
    ),
    "only outside": (
        every_a(count(f". {ALONG_Q} MINUS fn:uniq ( {ALL} MINUS ex:B >> instances )", "<= 0")),
        ("all", Q, ("not", EX + "B")),
    ),
    "typed value": (every_a(count(f"{TYPED} INTERSECT {FORTY}", ">= 1")), ("value", V, Literal("040", INT))),
    "typed values": (
        every_a(count(f"{TYPED} MINUS fn:uniq ( fn:uniq ( {FORTY} ) UNION fn:uniq ( {HEI} ) )", "<= 0")),
        ("all", V, ("one-of", (Literal("040", INT), Literal("hei", LANG_STRING, "no")))),
    ),
    "bound": (
        every_a(count(f"{TEXT} MINUS {TEXT} [ . >= 18 ]", "<= 0")),
        ("all", W, ("restricted", INTEGER, (("facet", XSD + "minInclusive", Literal("18", INTEGER)),))),
    ),
    "bound on some value": (
        every_a(count(f"{TEXT} INTERSECT {TEXT} [ . < 18 ]", ">= 1")),
        ("some", W, ("restricted", INTEGER, (("facet", XSD + "maxExclusive", Literal("18", INTEGER)),))),
    ),
}


@pytest.mark.parametrize(("query", "condition"), RELEASED.values(), ids=RELEASED)
def test_what_an_earlier_release_wrote_still_comes_back(query, condition):
    assert read(query, uniform=[(W, INTEGER)]) == [(("subclass", A, condition), "exact")]


def test_a_negative_count_is_no_cardinality():
    assert read(every_a(count(f". {ALONG_Q}", ">= -1"), count(f". {ALONG_Q}", "<= -1"))) == []


def test_the_text_of_a_topic_is_no_value_of_a_property():
    assert read(every_a(count(f". {ALONG_Q} >> atomify", ">= 1"))) == []


def test_the_values_outside_a_datatype_are_a_data_range():
    values = f'sx:values ( . >> characteristics ex:v ) MINUS sx:datatype ( "{XSD}int" )'
    others = ("data-not", ("datatype", XSD + "int"))
    assert read(every_a(count(values, ">= 1"))) == [(("subclass", A, ("some", V, others)), "exact")]
    assert read(every_a(count(values, ">= 2"), count(values, "<= 2"))) == [
        (("subclass", A, ("exactly", 2, V, others)), "exact")
    ]


def test_brackets_in_a_string_are_no_nesting():
    text = "(" * 5 * MAX_EXPRESSION_DEPTH
    values = f'sx:values ( . >> characteristics ex:v ) INTERSECT sx:literal ( "{text}" , "{XSD}string" )'
    assert read(every_a(count(values, ">= 1"))) == [(("subclass", A, ("value", V, Literal(text))), "exact")]


def test_a_query_deeper_than_any_expression_is_no_axiom():
    depth = 5 * MAX_EXPRESSION_DEPTH
    assert read(f'"{")" * depth}" MINUS {"fn:uniq ( " * depth} ex:B >> instances {") " * depth}') == []
