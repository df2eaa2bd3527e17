import json

import pytest

import schemaxlate
from schemaxlate.query import tolog
from schemaxlate.query.answers import Cell
from tests.maps import read_file, read_text
from tests.query.asking import EX, NAMESPACES, TURTLE_PREFIXES, WELL_KNOWN, answer, ask, graph_of, map_of
from tests.support import shared

XSD = NAMESPACES["xsd"]
OPERA = """
~ ex:catalogue
ex:Composer ako ex:Person .
ex:puccini isa ex:Composer; - "Puccini" ("puccini, g" @ex:sort); ex:born: 1858; ex:site: <http://p.example/> .
ex:verdi isa ex:Composer; - "Verdi"; - ex:nick: "The Bear" @ex:informal ~ ex:story; ex:born: 1813 .
ex:zeno isa ex:Person; - "Apostolo"; ex:born: 968 .
tosca ex:tosca; = <http://t.example/score>; - "Tosca" .
ex:wrote(ex:by: ex:puccini, ex:work: tosca)
ex:wrote(ex:by: ex:puccini, ex:work: ex:edgar) @ex:early
ex:wrote(ex:by: ex:verdi, ex:work: ex:aida) ~ ex:commission
ex:met(ex:peer: ex:puccini, ex:peer: ex:verdi)
ex:kills(ex:killer: ex:floria, ex:victim: ex:scarpia, ex:work: tosca)
"""


def test_the_shared_cases_give_exactly_their_violators():
    cases = json.loads(shared("cases/residue/cases.json").read_text("utf-8"))
    topic_map = read_file(shared("cases/residue/map.ctm"))
    assert len(cases) == 35
    for case in cases:
        rows = tolog.run(case["tolog"], "case", topic_map, None, WELL_KNOWN).rows
        assert [cell.text for (cell,) in rows] == sorted(case["violators"]), case["kind"]


def test_puccini_composed_twelve_operas():
    topic_map = read_file(shared("corpus/topicmaps/ItalianOpera.ltm"))
    assert ask("select count($W) from composed-by(puccini : composer, $W : work)?", topic_map) == ["12"]


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("instance-of($X, ex:Person)?", ["puccini", "verdi", "zeno"]),
        ("instance-of(ex:verdi, $T)?", ["Composer", "Person"]),
        ("direct-instance-of($X, ex:Person)?", ["zeno"]),
        ("ex:wrote($C : ex:by, tosca : ex:work)?", ["puccini"]),
        ('ex:wrote($C : ex:by, a"http://t.example/score" : ex:work)?', ["puccini"]),
        ('ex:wrote($C : ex:by, s"#tosca" : ex:work)?', ["puccini"]),
        ("ex:met($A : ex:peer, $B : ex:peer)?", ["puccini verdi", "verdi puccini"]),
        ("ex:kills($V : ex:victim, $K : ex:killer)?", ["scarpia floria"]),
        ("ex:born($X, 1813)?", ["verdi"]),
        ("ex:nick($X, $N)?", ["verdi The Bear"]),
        ('ex:site($X, "http://p.example/")?', ["puccini"]),
        ("select $X from ex:born($X, $Y), $Y < 1820?", ["verdi", "zeno"]),
        ("select $Y from ex:born($X, $Y) order by $Y desc?", ["1858", "1813", "968"]),
        ("instance-of($X, ex:Person) order by $X?", ["zeno", "puccini", "verdi"]),
        ("SELECT $X FROM ex:born($X, $Y) LIMIT 1 OFFSET 1?", ["verdi"]),
        ("select $C, count($W) from ex:wrote($C : ex:by, $W : ex:work)?", ["puccini 2", "verdi 1"]),
        ("select count($W) from ex:wrote(ex:zeno : ex:by, $W : ex:work)?", ["0"]),
        (
            "select $C, count($W) from { ex:wrote($C : ex:by, $W : ex:work) }, instance-of($C, ex:Person)?",
            ["puccini 2", "verdi 1", "zeno 0"],
        ),
        ("not(ex:wrote($C : ex:by, $W : ex:work)), instance-of($C, ex:Person)?", ["zeno"]),
        ("{ ex:nick($X, $N) | ex:site($X, $S) }?", ["puccini - http://p.example/", "verdi The Bear -"]),
        (
            'select $X, $M from coalesce($M, $N, "none"), { ex:nick($X, $N) }, instance-of($X, ex:Composer)?',
            ["puccini none", "verdi The Bear"],
        ),
        ('select $X from instance-of($X, ex:Person), { ex:nick($X, $N) }, $N /= "a"?', ["verdi"]),
        ("$X = ex:zeno, { ex:nick($X, $N) }?", ["zeno -"]),
        ("in($X, ex:zeno, ex:aida), ex:born($X, $Y)?", ["zeno 968"]),
        (
            "select count($A) from ex:met($A : ex:peer, $B : ex:peer), object-id($A, $I), object-id($B, $J), "
            "$I < $J?",
            ["1"],
        ),
        (
            "select $V from topic-name($T, $N), variant($N, $R), scope($R, ex:sort), value($R, $V)?",
            ["puccini, g"],
        ),
        ("select $T from topic-name($T, $N), scope($N, ex:informal), type($N, ex:nick)?", ["verdi"]),
        ("select $V from occurrence(ex:puccini, $O), value($O, $V)?", ["1858"]),
        ("select $V from occurrence(ex:puccini, $O), resource($O, $V)?", ["http://p.example/"]),
        ("select $D from occurrence(ex:verdi, $O), datatype($O, $D)?", [XSD + "integer"]),
        (
            "select $P from scope($A, ex:early), association-role($A, $R), role-player($R, $P)?",
            ["edgar", "puccini"],
        ),
        (
            "select $T from association($A), type($A, $T), association-role($A, $R), type($R, ex:work)?",
            ["kills", "wrote"],
        ),
        ("select count($A) from association($A)?", ["6"]),
        ("reifies(ex:commission, $A)?", ["wrote(by: verdi, work: aida)"]),
        ("reifies(ex:story, $N)?", ["The Bear"]),
        ("select $T from topicmap($M), reifies($T, $M)?", ["catalogue"]),
        ("subject-identifier(tosca, $I), subject-locator(tosca, $L)?", ["tosca http://t.example/score"]),
        ("item-identifier(tosca, $I), base-locator($B)?", ["file:///maps/test#tosca file:///maps/test"]),
        ('subject-identifier($T, "http://example.org/nobody")?', []),
        ('select $T from value-like($N, "bear"), topic-name($T, $N)?', ["verdi"]),
        ('select $T from value-like($N, $W), $W = "BEAR the", topic-name($T, $N)?', ["verdi"]),
        ("older($A, $B) :- $A < $B. select $X from older($Y, 1000), ex:born($X, $Y)?", ["zeno"]),
        ("topic(tosca)?", [""]),
        (
            f'select $X from occurrence($X, $O), sx:value($O, $V), sx:literal($V, "0968", "{XSD}int")?',
            ["zeno"],
        ),
        (f'select $V from sx:value($O, $V), sx:facet($V, "minInclusive", "1850", "{XSD}int")?', ["1858"]),
    ],
)
def test_queries_of_a_map(query, rows):
    assert ask(query, map_of(OPERA)) == rows


@pytest.mark.parametrize(
    ("call", "rows"),
    [
        ('concat($X, "a""", "b")', ['a"b']),
        ('length("æøå", $X)', ["3"]),
        ('index-of($X, "banana", "an")', ["1"]),
        ('index-of($X, "banana", "x")', []),
        ('last-index-of($X, "banana", "an")', ["3"]),
        ('substring($X, "banana", 2)', ["nana"]),
        ('substring($X, "banana", 1, 3)', ["an"]),
        ('substring($X, "banana", 3, 1)', []),
        ('substring-after($X, "a-b-c", "-")', ["b-c"]),
        ('substring-before($X, "a-b-c", "-")', ["a"]),
        ('translate($X, "a-b c", "ab", "AB")', ["AB"]),
        ('translate($X, "a-b c", "ab", "AB", "-")', ["AB c"]),
        ('contains("banana", "nan")', [""]),
        ('starts-with("banana", "nan")', []),
        ('ends-with("banana", "ana")', [""]),
    ],
)
def test_the_string_module(call, rows):
    assert ask(f"str:{call}?", map_of("")) == rows


def test_cells_have_names_and_datatypes():
    graph = graph_of('ex:ann rdfs:label "Ann"@en ; ex:age 40 .')
    assert answer("ex:age($Who, $Age), rdfs:label($Who, $Name)?", None, graph) == (
        ["Who", "Age", "Name"],
        [
            (
                Cell(EX + "ann", "Ann", "resource"),
                Cell("40", "", "number", XSD + "integer"),
                Cell("Ann", "", "literal", NAMESPACES["rdf"] + "langString", "en"),
            )
        ],
    )


def test_the_query_of_foaf_and_the_conference():
    graph = graph_of("""
        [ foaf:mbox <mailto:larsga@ontopia.net> ; foaf:knows ex:a, ex:b ] .
        ex:a foaf:mbox <mailto:a@example.org> . ex:b foaf:mbox <mailto:b@example.org> .
        ex:c foaf:mbox <mailto:c@example.org> .""")
    topic_map = map_of("""%prefix xc <http://psi.ontopia.net/xmlconf/#>
        a xc:email: <mailto:a@example.org> . b xc:email: <mailto:b@example.org> .
        c xc:email: <mailto:c@example.org> .
        empolis xc:homepage: <http://www.empolis.com> . other xc:homepage: <http://other.example> .
        xc:employed-by(xc:employee: a, xc:employer: empolis)
        xc:employed-by(xc:employee: b, xc:employer: other)
        xc:employed-by(xc:employee: c, xc:employer: empolis)""")
    query = """using foaf for "http://xmlns.com/foaf/0.1/" as rdf
              xc for "http://psi.ontopia.net/xmlconf/#" as indicator
        select $B from
          foaf:mbox($A, "mailto:larsga@ontopia.net"),
          foaf:knows($A, $B),
          foaf:mbox($B, $BMAIL),
          xc:email($BTM, $BMAIL),
          xc:employed-by($BTM : xc:employee, $C : xc:employer),
          xc:homepage($C, "http://www.empolis.com")?"""
    assert [cell.text for (cell,) in tolog.run(query, "paper", topic_map, graph, WELL_KNOWN).rows] == [
        EX + "a"
    ]


def test_travel_pages_of_countries_with_petroleum():
    factbook = read_text(
        f"""[denmark @"{EX}denmark"] [austria @"{EX}austria"]
        has(denmark : country, petroleum : natural-resource)
        has(austria : country, timber : natural-resource)""",
        "ltm",
    )
    directory = graph_of("""
        ex:denmark ex:mapsTo [ ex:Travel_and_Tourism [ ex:links ex:tivoli, ex:skagen ] ] .
        ex:austria ex:mapsTo [ ex:Travel_and_Tourism [ ex:links ex:alps ] ] .""")
    query = """select $Page from has($Country : country, petroleum : natural-resource),
        ex:mapsTo($Country, $Category), ex:Travel_and_Tourism($Category, $Travel),
        ex:links($Travel, $Page)?"""
    assert ask(query, factbook, directory) == ["skagen", "tivoli"]


def test_a_topic_joins_the_nodes_of_all_its_iris():
    topic_map = map_of("ex:a ex:b; ex:c; ex:size: 1 . = ex:page ex:size: 2 .")
    graph = graph_of('ex:b ex:p "b" . ex:c ex:p "c" . ex:page ex:p "page" . ex:z ex:to ex:c .')
    assert ask("ex:size($X, $S), ex:p($X, $V)?", topic_map, graph) == ["a 1 b", "a 1 c", "page 2 page"]
    assert ask(f'ex:to($X, "{EX}c")?', topic_map, graph) == ["z"]


PEOPLE = """
ex:Student rdfs:subClassOf foaf:Person .
ex:ann a ex:Student ; rdfs:label "Ann"@en, "Anne"@fr ; foaf:nick "A" ; ex:age 7 ;
    foaf:mbox <mailto:a@x.example> ;
    foaf:knows ex:bob ; ex:likes "tea", ex:rye ; rdfs:isDefinedBy ex:register .
ex:bob a foaf:Person ; foaf:name "Bob", 5 ; ex:age 40 ; foaf:knows ex:bob, [ ex:age 3 ] .
"""


@pytest.mark.parametrize(
    "query",
    [
        "instance-of($X, foaf:Person), { rdfs:label($X, $N) }?",
        "instance-of($X, $T), ex:age($X, $A)?",
        "rdf:type($X, $T), rdfs:subClassOf($T, $U)?",
        "select $X, $A from foaf:knows($X, $Y), ex:age($Y, $A) order by $A desc?",
        "ex:likes($X, $Y), foaf:mbox($X, $M), rdfs:isDefinedBy($X, $D)?",
        "rdf(ex:ann, $P, $O)?",
        "select $P, count($S) from rdf($S, $P, $O), ex:age($S, $A)?",
        "select $X, $T, $V from topic-name($X, $N), type($N, $T), value($N, $V)?",
        "select $V, $S from topic-name(ex:ann, $N), scope($N, $S), value($N, $V)?",
        "select $T, $V from occurrence(ex:ann, $O), type($O, $T), { value($O, $V) | resource($O, $V) }?",
        "select $A, $T from role-player($R, ex:ann), association-role($A, $R), type($R, $T)?",
        f'ex:likes($X : i"{NAMESPACES["sx"]}subject/{EX}likes")?',
    ],
)
def test_a_graph_and_its_conversion_give_the_same_rows(query, tmp_path):
    (tmp_path / "people.ttl").write_text(TURTLE_PREFIXES + PEOPLE)
    schemaxlate.convert(tmp_path / "people.ttl").write(tmp_path / "people.xtm")

    def unnamed(*data):
        return [[cell and cell._replace(label="") for cell in row] for row in answer(query, *data).rows]

    assert unnamed(None, graph_of(PEOPLE)) == unnamed(read_file(tmp_path / "people.xtm"), None) != []


@pytest.mark.parametrize(
    ("query", "sparql"),
    [
        ("instance-of($X, $T)?", "SELECT DISTINCT * { ?X a/rdfs:subClassOf* ?T }"),
        ("rdf($S, $P, $O)?", "SELECT * { ?S ?P ?O }"),
    ],
)
def test_an_open_query_of_rdf_gives_the_rows_of_sparql(query, sparql, tmp_path):
    data = tmp_path / "people.ttl"
    data.write_text(TURTLE_PREFIXES + PEOPLE + "[] a ex:Student .")
    rows = schemaxlate.query(data, tolog=query).rows
    assert sorted(rows) == sorted(schemaxlate.query(data, sparql=sparql).rows) != []


def test_a_converted_map_also_types_its_themes(tmp_path):
    (tmp_path / "people.ttl").write_text(TURTLE_PREFIXES + PEOPLE)
    schemaxlate.convert(tmp_path / "people.ttl").write(tmp_path / "people.xtm")
    in_graph = set(ask("instance-of($X, $T)?", None, graph_of(PEOPLE)))
    assert set(ask("instance-of($X, $T)?", read_file(tmp_path / "people.xtm"))) ^ in_graph == {
        f"http://psi.ontopia.net/rfc-3066/en {NAMESPACES['sx']}language",
        f"http://psi.ontopia.net/rfc-3066/fr {NAMESPACES['sx']}language",
        f"{NAMESPACES['xsd']}integer {NAMESPACES['sx']}datatype-theme",
    }


def test_peers_are_related_both_ways():
    peer = f"<{NAMESPACES['sx']}peer/{EX}met>"
    topic_map = map_of(f"ex:met({peer}: ex:a, {peer}: ex:b) ex:met({peer}: ex:c, {peer}: ex:c)")
    assert ask("ex:met($X, $Y)?", topic_map) == ["a b", "b a", "c c"]


def test_the_default_name_type_may_be_rdfs_label_too():
    topic_map = map_of('<http://psi.topicmaps.org/iso13250/model/topic-name> rdfs:label . ex:a - "A" .')
    assert ask("rdfs:label($X, $Y)?", topic_map) == ["a A"]
