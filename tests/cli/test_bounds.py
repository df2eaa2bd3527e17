"""Work that would never end, or fill the memory, is stopped and named. Honest work of its size is not."""

from pathlib import Path

import pytest

import schemaxlate
from schemaxlate.common import limits
from schemaxlate.common.datatypes import matches_regexp
from tests.processes import GIGABYTE, PREFIXES, assert_stops, finish, start
from tests.validation.tmcl_text import HEAD, query_constraint

SH = PREFIXES + "@prefix sh: <http://www.w3.org/ns/shacl#> ."
ALL_WITH_ALL = (
    "ex:C >> instances [ fn:count ( fn:uniq ( . >> characteristics ex:n >> atomify << atomify ) ) > 1 ]"
)
TMQL_HEAD = "%prefix ex http://example.org/\n%pragma taxonometry tm:transitive\n"
CROSS_PRODUCT = "{ ?a ?b ?c . ?d ?e ?f }"
SLOW, SLOW_VALUES = "(a|aa)+", ["a" * 22 + f"b{number}" for number in range(500)]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_data(values):
    Path("data.ttl").write_text(
        PREFIXES + "".join(f':s{number} a :C; :n "{value}" .\n' for number, value in enumerate(values))
    )
    Path("data.ctm").write_text(
        HEAD + "".join(f'ex:s{number} isa ex:C; ex:n: "{value}" .\n' for number, value in enumerate(values))
    )


@pytest.mark.large
@pytest.mark.parametrize("ending", ['"x"', "?a", "?digit"], ids=["longer", "doubled", "more"])
def test_a_rule_that_builds_terms_for_ever(ending):
    Path("schema.ttl").write_text(PREFIXES + ":C a owl:Class .")
    Path("own.rules").write_text(f"""
RULE grow
  "It never ends."
GIVEN   is-abstract(?a) OR ?a rdf:type owl:Class
        ?digit IN ["0", "1"]
        make-iri([?a, {ending}], ?b)
OUTPUT  is-abstract(?b)
OUTCOME exact
""")
    process = start("translate", "schema.ttl", "--rules", "own.rules")
    assert_stops(process, "rule-limit", "own.rules:2: The rule grow ")


@pytest.mark.large
@pytest.mark.parametrize(
    ("data", "language", "query"),
    [
        ("data.ctm", "--tolog", "topic($A), topic($B)?"),
        ("data.ctm", "--tmql", TMQL_HEAD + ALL_WITH_ALL),
        ("data.ttl", "--sparql", f"SELECT * {CROSS_PRODUCT} ORDER BY ?a"),
    ],
    ids=["tolog", "tmql", "sparql"],
)
def test_a_query_whose_rows_fill_the_memory(data, language, query):
    write_data(["same"] * 6000)
    Path("asked").write_text(query)
    process = start("query", data, language, "@asked", memory=2 * GIGABYTE)
    assert_stops(process, "query-too-large", "asked: The query was stopped at 640 MiB")


@pytest.mark.large
def test_a_small_input_may_have_a_large_answer():
    write_data(range(700))
    assert len(schemaxlate.query("data.ttl", sparql="SELECT * { ?a a :C . ?b a :C }").rows) == 490_000


def test_no_timeout_is_no_limit_on_memory(monkeypatch):
    monkeypatch.setattr(limits, "MIN_QUERY_BYTES", 0)
    monkeypatch.setattr(limits, "GROWTH_PER_INPUT", 0)
    write_data(range(100))
    query = "SELECT * { ?a a :C . ?b a :C }"
    assert len(schemaxlate.query("data.ttl", sparql=query, timeout=0).rows) == 10_000
    with pytest.raises(schemaxlate.SchemaxlateError, match="query-too-large"):
        schemaxlate.query("data.ttl", sparql=query)


@pytest.mark.large
def test_a_tmcl_constraint_whose_rows_fill_the_memory():
    write_data(["same"] * 6000)
    constraints = query_constraint("ex:D >> instances") + query_constraint(ALL_WITH_ALL)
    Path("schema.ctm").write_text(HEAD + constraints)
    process = start("validate", "data.ctm", "--schema", "schema.ctm")
    assert_stops(process, "query-too-large", "the constraint at schema.ctm:4")


@pytest.mark.large
def test_a_shacl_constraint_whose_rows_fill_the_memory():
    write_data(range(6000))
    select = f"SELECT $this ?a {CROSS_PRODUCT} ORDER BY ?d"
    Path("schema.ttl").write_text(f'{SH} :S sh:targetNode :s1; sh:sparql [ sh:select "{select}" ] .')
    finish(
        start("validate", "data.ttl", "--schema", "schema.ttl", "--report", "r.md", memory=2 * GIGABYTE), 2
    )
    assert "The query was stopped at" in Path("r.md").read_text()


SCHEMAS = {
    "facet.ttl": f"""{PREFIXES} :C a owl:Class . :n a owl:DatatypeProperty; rdfs:range [ a rdfs:Datatype;
        owl:onDatatype xsd:string; owl:withRestrictions ([ xsd:pattern "{SLOW}" ]) ] .""",
    "shape.ttl": f'{SH} :S sh:targetClass :C; sh:property [ sh:path :n; sh:pattern "^{SLOW}$" ] .',
    "regexp.ctm": f"""{HEAD} ex:n isa tmcl:occurrence-type; matches-regexp("{SLOW}") .
        ex:C isa tmcl:topic-type; has-occurrence(ex:n, 0, *) .""",
    "query.ctm": HEAD + query_constraint(f'ex:C >> instances / ex:n [ . =~ "{SLOW}" ]'),
}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_many_values_that_are_each_slow_to_match(schema, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SLOW_REGEXP_SECONDS", 0.1)
    write_data(SLOW_VALUES)
    Path(schema).write_text(SCHEMAS[schema])
    with pytest.raises(schemaxlate.SchemaxlateError, match=r"\(a\|aa\)\+.* slow to match.*regexp-limit"):
        schemaxlate.validate("data" + Path(schema).suffix, schema=schema)


def test_quick_values_are_not_counted(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SLOW_REGEXP_SECONDS", 0.05)
    assert all(matches_regexp(r"B\d+", f"B{number}") for number in range(50_000))
