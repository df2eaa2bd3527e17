import json

import pytest

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import Literal
from schemaxlate.query.tmql import Evaluator, evaluation, parse
from schemaxlate.topicmaps.model import Topic
from tests.maps import read_file, read_text
from tests.ontologies import EX
from tests.support import shared

PRAGMA = "%pragma taxonometry tm:transitive\n"
CTM_PREFIXES = f"""
%prefix ex <{EX}>
%prefix xsd <{XSD}>
%prefix tmdm <http://psi.topicmaps.org/iso13250/model/>
%prefix xtm <http://www.topicmaps.org/xtm/1.0/core.xtm#>
%prefix lang <http://psi.ontopia.net/rfc-3066/>
%prefix sx <https://w3id.org/schemaxlate/>
"""
ALL = "tm:subject >> instances"
OWNS = "<< players ex:owner << roles ex:owns >> roles ex:owned >> players"


def topic_map(ctm):
    return read_text(CTM_PREFIXES + ctm, "ctm")


def query(text, pragma=PRAGMA):
    return parse(f"%prefix ex {EX}\n{pragma}{text.replace('xsd:', XSD)}")


def answer(ctm, text):
    [items] = Evaluator(topic_map(ctm)).run([query(text)])
    return {item.identifier.removeprefix(EX) if isinstance(item, Topic) else item for item in items}


def some(expression, at_least=1):
    return f"{ALL} [ fn:count ( fn:uniq ( {expression} ) ) >= {at_least} ]"


@pytest.fixture
def databases(monkeypatch):
    """What the engine was left with after each run, to measure work without a clock."""
    found, evaluate = [], evaluation.evaluate
    monkeypatch.setattr(evaluation, "evaluate", lambda *given: found.append(evaluate(*given)) or found[-1])
    return found


def rows_made(database):
    return sum(len(database[name]) for name in database.program.declarations)


def test_the_shared_cases_give_exactly_their_violators():
    cases = json.loads(shared("cases/residue/cases.json").read_text("utf-8"))
    evaluator = Evaluator(read_file(shared("cases/residue/map.ctm")))
    queries = [parse(case["tmql"]) for case in cases]
    together = evaluator.run(queries)
    assert len(cases) == 35
    assert [sorted(topic.identifier for topic in found) for found in together] == [
        sorted(case["violators"]) for case in cases
    ]
    assert [evaluator.run([one])[0] for one in queries] == together


HIERARCHY = """
ex:Dog ako ex:Animal .
xtm:superclass-subclass(xtm:superclass : ex:Dog, xtm:subclass : ex:Puppy)
ex:Animal ako ex:Beast . ex:Beast ako ex:Animal .
ex:nemo isa ex:Animal . ex:rex isa ex:Dog . ex:pip isa ex:Puppy .
tmdm:type-instance(tmdm:type : ex:Dog, tmdm:instance : ex:once) @ex:past
"""


def test_instances_follow_both_kinds_of_subtyping_and_loops():
    assert answer(HIERARCHY, "ex:Beast >> instances") == {"nemo", "rex", "pip", "once"}
    assert answer(HIERARCHY, "ex:Dog >> instances") == {"rex", "pip", "once"}


def test_subtypes_count_only_with_the_pragma_even_in_one_run():
    results = Evaluator(topic_map(HIERARCHY)).run([query("ex:Animal >> instances", p) for p in (PRAGMA, "")])
    assert list(map(len, results)) == [4, 1]


def test_a_type_filter_ignores_subtypes():
    assert answer(HIERARCHY, f"{ALL} [ ^ ex:Animal ]") == {"nemo"}


def test_every_topic_and_every_typed_topic():
    ctm = "tmdm:subject . ex:rex isa ex:Dog . ex:loner ."
    assert answer(ctm, ALL) >= {"rex", "Dog", "loner", "http://psi.topicmaps.org/iso13250/model/subject"}
    assert answer(ctm, f"{ALL} >> instances") == {"rex"}


@pytest.mark.parametrize(
    "text",
    [
        "ex:unknown",
        "ex:unknown >> instances",
        "ex:rex >> traverse ex:unknown",
        "ex:rex >> characteristics ex:unknown",
        "ex:rex [ ^ ex:unknown ]",
        '"urn:x:unknown" << indicators',
        'sx:holders ( "Rex" , ex:unknown )',
    ],
)
def test_an_unknown_topic_is_the_empty_set(text):
    assert answer('ex:rex isa ex:Dog; - "Rex" .', text) == set()


def test_steps_follow_exactly_the_named_types():
    ctm = """
    ex:adores ako ex:owns . ex:keeper ako ex:owner . ex:nick ako ex:label .
    ex:owns(ex:owner : ex:ann, ex:owned : ex:rex)
    ex:adores(ex:owner : ex:ann, ex:owned : ex:tom)
    ex:owns(ex:keeper : ex:ann, ex:owned : ex:pip)
    ex:ann - ex:label: "Ann"; - ex:nick: "Annie" .
    """
    assert answer(ctm, f"ex:ann {OWNS}") == {"rex"}
    assert answer(ctm, "ex:ann >> traverse ex:owns") == {"rex", "pip"}
    assert answer(ctm, "ex:ann >> characteristics ex:label >> atomify") == {"Ann"}


VALUES = """
xsd:integer isa sx:datatype-theme .
ex:int ex:p: "040"^^xsd:int .
ex:decimal ex:p: 40.0 .
ex:name - ex:p: "40" @xsd:integer .
ex:double ex:p: "40"^^xsd:double .
ex:string ex:p: "40" .
ex:small ex:p: 7 .
ex:broken ex:p: "forty"^^xsd:integer .
ex:norwegian - ex:p: "hei" @lang:no-nb .
ex:plain - ex:p: "hei" .
ex:iri ex:p: <http://example.org/page> .
ex:date ex:p: 2020-02-29 .
ex:elsewhere ex:q: 40 .
"""
FORTY = {"int", "decimal", "name"}


def test_atomify_gives_any_text_but_finds_only_strings():
    texts = answer(VALUES, f"{ALL} >> characteristics ex:p >> atomify")
    assert texts >= {"040", "2020-02-29", EX + "page", "hei"}
    assert answer(VALUES, '"40" << atomify << characteristics') == {"name", "string"}


def test_text_that_is_no_number_meets_no_bound():
    assert answer(VALUES, f"{ALL} >> characteristics ex:p >> atomify [ . < 7.5 ]") == {"7"}
    assert answer("ex:a .", '"NaN" [ . >= 0 ] UNION "1_0" [ . >= 0 ] UNION "1e99" [ . >= 0 ]') == {"1e99"}


@pytest.mark.parametrize(
    ("values", "holders"),
    [
        ('sx:literal ( "40" , "xsd:integer" )', FORTY),
        ('sx:literal ( "4e1" , "xsd:double" )', {"double"}),
        ('sx:literal ( "40" , "xsd:string" )', {"string"}),
        ('"40"', {"string"}),
        ('sx:literal ( "forty" , "xsd:integer" )', {"broken"}),
        ('sx:tagged ( "hei" , "NO-nb" )', {"norwegian"}),
        ('sx:tagged ( "hei" , "no" )', set()),
        ('sx:datatype ( "xsd:integer" )', FORTY | {"small"}),
        ('sx:datatype ( "xsd:string" )', {"string", "plain"}),
        ('sx:datatype ( "xsd:anyURI" )', {"iri"}),
        ('sx:datatype ( "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString" )', {"norwegian"}),
        ('sx:facet ( "minInclusive" , "18" , "xsd:integer" )', FORTY | {"double"}),
        ('sx:facet ( "maxExclusive" , "2020-03-01" , "xsd:date" )', {"date"}),
        ('sx:facet ( "pattern" , "h.i" , "xsd:string" )', {"norwegian", "plain"}),
        ('sx:facet ( "length" , "2" , "xsd:integer" )', {"string"}),
        ('sx:facet ( "langRange" , "no" , "xsd:string" )', {"norwegian"}),
        ("sx:values ( ex:elsewhere >> characteristics ex:q )", FORTY),
    ],
)
def test_typed_values(values, holders):
    assert answer(VALUES, f"sx:holders ( {values} , ex:p )") == holders
    assert answer(VALUES, some(f"sx:values ( . >> characteristics ex:p ) INTERSECT {values}")) == holders


def test_a_topic_among_values_has_no_datatype():
    mixed = "fn:uniq ( ex:small UNION sx:values ( ex:small >> characteristics ex:p ) )"
    assert answer(VALUES, f'{mixed} MINUS sx:datatype ( "xsd:integer" )') == {"small"}


def test_two_spellings_of_a_value_count_once():
    ctm = 'ex:one ex:p: 1; ex:p: "01"^^xsd:byte . ex:two ex:p: 1; ex:p: "1" .'
    assert answer(ctm, some("sx:values ( . >> characteristics ex:p )", 2)) == {"two"}


def test_a_typed_result_is_spelled_as_in_the_map_or_else_the_query():
    both = 'sx:literal ( "+7" , "xsd:byte" ) UNION sx:literal ( "8" , "xsd:byte" )'
    assert answer(VALUES, both) == {Literal("7", XSD + "integer"), Literal("8", XSD + "byte")}


def test_sx_topic_stands_wherever_a_topic_may():
    ctm = '<urn:x:a> isa <urn:x:C>; <urn:x:p>: "v" .'
    text = 'sx:topic ( "urn:x:C" ) >> instances >> characteristics sx:topic ( "urn:x:p" ) >> atomify'
    assert answer(ctm, text) == {"v"}
    assert answer(ctm, '"urn:x:C" << indicators >> instances') == {"urn:x:a"}


def test_nesting_a_thousand_deep():
    ctm = "ex:owns(ex:owner : ex:a, ex:owned : ex:a) ex:owns(ex:owner : ex:b, ex:owned : ex:c)"
    opening = f"{ALL} [ fn:count ( fn:uniq ( . {OWNS} INTERSECT "
    assert answer(ctm, opening * 1000 + ALL + " ) ) >= 1 ]" * 1000) == {"a"}


def test_a_union_of_hundreds_of_paths():
    ctm = "ex:b ex:p0: 0 . ex:a " + "; ".join(f"ex:p{n}: {n}" for n in range(300)) + " ."
    paths = " UNION ".join(f". >> characteristics ex:p{n}" for n in range(400))
    assert answer(ctm, some(paths, 300)) == {"a"}


def crowd(size):
    return "".join(
        f'ex:t{n} isa ex:Person; ex:country: "no"; ex:id: "{n}" .\n'
        f"ex:owns(ex:owner : ex:t{n}, ex:owned : ex:t0)\n"
        for n in range(size)
    )


RESIDUE = "MINUS " + some(f". {OWNS} INTERSECT ex:Person >> instances")


def test_a_class_with_no_instances_makes_no_rule(databases):
    assert answer(crowd(5) + "ex:Empty .", f"ex:Empty >> instances {RESIDUE}") == set()
    assert databases[0].program.rules == []


def test_the_work_depends_on_the_class_and_not_on_the_map(databases):
    rare = "ex:t1 isa ex:Rare . ex:poor isa ex:Rare ."
    for size in (5, 200):
        assert answer(crowd(size) + rare, f"ex:Rare >> instances {RESIDUE}") == {"poor"}
    assert rows_made(databases[0]) == rows_made(databases[1])


def test_queries_share_subexpressions_and_runs_share_facts(databases):
    evaluator, text = Evaluator(topic_map(crowd(5))), f"ex:Person >> instances {RESIDUE}"
    evaluator.run([query(text)])
    evaluator.run([query(text), query(text), query("ex:Person >> instances")])
    assert len(databases[0].program.rules) == len(databases[1].program.rules)
    assert databases[0]["role"] is databases[1]["role"]


@pytest.mark.parametrize(
    "same",
    [
        ". >> characteristics {0} >> atomify << atomify [ ^ {0} ] << characteristics",
        "sx:holders ( sx:values ( . >> characteristics {0} ) , {0} )",
    ],
)
def test_a_key_with_a_part_that_all_share_is_not_quadratic(same, databases):
    ctm = crowd(300) + 'ex:twin ex:country: "no"; ex:id: "7" . ex:abroad ex:country: "se"; ex:id: "8" .'
    key = some(f"{same.format('ex:country')} INTERSECT {same.format('ex:id')}", 2)
    assert answer(ctm, key) == {"t7", "twin"}
    assert rows_made(databases[0]) < 30 * 300
