"""JSON-LD: contexts that a catalog gives, and the line of each triple."""

import json
from pathlib import Path

import pytest

import schemaxlate
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import Literal, is_blank, local_name
from schemaxlate.rdf.reading import read_graph
from tests.rdf.graphs import EX, HEADER, read
from tests.rdf.test_imports import CATALOG
from tests.support import shared

ADDRESS = "https://example.org/contexts/trees"
CONTEXT = json.dumps({"@context": {"@vocab": EX, "type": "@type"}}, indent=2)
TREE = f'{{"@context": "{ADDRESS}",\n"@id": "{EX}oak",\n"type": "Tree",\n"nick": "Old"}}'
SCHEMA = json.dumps({"@context": ADDRESS, "@id": EX + "Tree", "type": "http://www.w3.org/2002/07/owl#Class"})


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("copies").mkdir()
    Path("copies/trees.json").write_text(CONTEXT)
    Path("copies/catalog.xml").write_text(CATALOG.format(f'<uri name="{ADDRESS}" uri="trees.json"/>'))
    Path("tree.jsonld").write_text(TREE)
    Path("schema.jsonld").write_text(SCHEMA)


def load(name, *catalogs):
    loader = Loader(catalogs=catalogs)
    return read_graph([loader.open(name)], loader)


def lines(graph):
    """By the predicate and the value, of which a blank node is `_`."""

    def short(term):
        return term.text if isinstance(term, Literal) else "_" if is_blank(term) else local_name(term)

    found = [(f"{short(each[1])} {short(each[2])}", graph.place_of(each).line) for each in graph.triples]
    assert len(dict(found)) == len(found)
    return dict(found)


COMMANDS = {
    "translate": lambda **options: schemaxlate.translate("schema.jsonld", **options).text(),
    "explain": lambda **options: schemaxlate.explain(EX + "Tree", "schema.jsonld", **options).text(),
    "convert": lambda **options: schemaxlate.convert("tree.jsonld", schema="schema.jsonld", **options).text(),
    "infer": lambda **options: schemaxlate.infer("tree.jsonld", **options).text(),
    "query": lambda **options: str(
        schemaxlate.query("tree.jsonld", sparql="SELECT ?c { ?x a ?c }", **options).rows
    ),
    "validate": lambda **options: str(
        schemaxlate.validate("tree.jsonld", schema="schema.jsonld", **options).report.as_dict()
    ),
    "migrate": lambda **options: Path(
        schemaxlate.migrate("tree.jsonld", "out", schema="schema.jsonld", **options).files[0]
    ).read_text(),
}


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_finds_a_context_through_the_catalog(folder, command):
    assert "Tree" in COMMANDS[command](catalog="copies/catalog.xml")
    with pytest.raises(SchemaxlateError, match="remote-context") as raised:
        COMMANDS[command]()
    remedy = raised.value.diagnostic.remedy
    assert all(words in remedy for words in ("--fetch", "--catalog", f'<uri name="{ADDRESS}"'))


def test_a_context_from_a_catalog_moves_no_line(folder):
    assert lines(load("tree.jsonld", "copies/catalog.xml")) == {"type Tree": 3, "nick Old": 4}


def test_the_catalog_beside_the_file_needs_no_option(folder):
    Path("catalog-v001.xml").write_text(CATALOG.format('<nextCatalog catalog="copies/catalog.xml"/>'))
    assert len(load("tree.jsonld").triples) == 2


def test_a_copy_refers_to_other_contexts_as_its_original_does(folder):
    Path("copies/outer.json").write_text('{"@context": ["trees"]}')
    Path("mine.xml").write_text(
        CATALOG.format('<uri name="https://example.org/contexts/all" uri="copies/outer.json"/>')
    )
    Path("tree.jsonld").write_text(TREE.replace("/trees", "/all"))
    assert len(load("tree.jsonld", "mine.xml", "copies/catalog.xml").triples) == 2


def test_a_neighbouring_import_may_need_the_catalog(folder):
    Path("main.ttl").write_text(HEADER + ":main owl:imports :Tree .")
    Path("schema.jsonld").write_text(SCHEMA.replace("#Class", "#Ontology"))
    assert load("main.ttl", "copies/catalog.xml").sources == ["main.ttl", "schema.jsonld"]


def test_a_missing_copy_is_named(folder):
    Path("copies/trees.json").unlink()
    with pytest.raises(SchemaxlateError, match=r"^tree.jsonld:1: .*trees\.json.*no such file"):
        load("tree.jsonld", "copies/catalog.xml")


def test_a_fetched_document_cannot_climb_out_of_a_catalogs_folder(folder):
    Path("private.json").write_text(CONTEXT)
    rewrite = '<rewriteURI uriStartString="https://example.org/contexts/" rewritePrefix="copies/"/>'
    Path("mine.xml").write_text(CATALOG.format(rewrite))

    def fetched(end):
        source = Source(EX + "doc", TREE.replace("/trees", end), EX + "doc")
        return read_graph([source], Loader(catalogs=["mine.xml"]))

    assert len(fetched("/trees.json").triples) == 2
    with pytest.raises(SchemaxlateError, match="remote-context"):
        fetched("/%2E%2E/private.json")


def test_lines_of_nested_nodes_and_arrays_under_a_context_that_comes_last():
    text = """{"@graph": [
      {"name": "first",
       "part": {
         "size": 3,
         "@type": ["Wheel",
                   "Round"]},
       "tags": ["a",
                null,
                {"@value": "b", "@language": "en"},
                true],
       "unknown": "skipped",
       "@id": "car"},
      {"@id": "bike",
       "@reverse": {"owns":
         {"@id": "ann"}}}],
     "@context": {"e": "http://example.org/", "name": "e:name", "part": "e:part", "size": "e:size",
                  "tags": "e:tags", "owns": "e:owns"}}"""
    assert lines(read(text)[0]) == {
        "name first": 2,
        "part _": 3,
        "size 3": 4,
        "type Wheel": 5,
        "type Round": 6,
        "tags a": 7,
        "tags b": 9,
        "tags true": 10,
        "owns bike": 15,
    }


def test_lines_under_maps_aliases_lists_and_the_context_of_a_type():
    text = """{"@context": {"@vocab": "http://example.org/", "kind": "@type", "more": "@nest",
       "raw": {"@type": "@json"}, "Book": {"@context": {"title": {"@container": "@language"}}}},
     "title": {"en": "Rome",
               "de": "Rom"},
     "kind": "Book",
     "raw": {"a":
        1},
     "more": {
       "pages": 7},
     "steps": {"@list": [
        "one",
        "two"]}}"""
    assert lines(read(text)[0]) == {
        "title Rome": 3,
        "title Rom": 4,
        "type Book": 5,
        'raw {"a":1}': 6,
        "pages 7": 9,
        "steps _": 11,
        "first one": 11,
        "rest _": 12,
        "first two": 12,
        "rest nil": 12,
    }


def test_lines_at_the_deepest_nesting():
    graph, _ = read(f'{{"{EX}p":\n' * 499 + '"end"' + "}" * 499, syntax="jsonld")
    assert sorted(graph.place_of(triple).line for triple in graph.triples) == list(range(2, 501))


def test_there_is_no_line_rather_than_a_wrong_one():
    """JSON-LD drops a node whose identifier looks like a keyword, but not its mark."""
    graph, _ = read(f'{{"{EX}p": {{"@id": "@ignored"}},\n"{EX}q": 1}}')
    assert lines(graph)["q 1"] in (2, None)


@pytest.mark.large
def test_lines_of_schema_org():
    path = shared("corpus/ontologies/schemaorg-30.0.jsonld")
    graph, text = load(path), path.read_text("utf-8").split("\n")
    labels = [each for each in graph.triples if each[1].endswith("#label") and not each[2].language]
    assert len(labels) > 2000
    for triple in labels:
        assert f'"rdfs:label": "{triple[2].text}"' in text[graph.place_of(triple).line - 1]


def test_a_null_base_leaves_relative_iris_out_with_a_warning():
    context = {"@base": None, "p": {"@id": EX + "p", "@type": "@id"}}
    nodes = [{"@id": "a", "p": EX + "b"}, {"@id": EX + "c", "@type": "T", "p": ["d", EX + "e"]}]
    loader = Loader()
    graph = read_graph([Source("a.jsonld", json.dumps({"@context": context, "@graph": nodes}), EX)], loader)
    [warning] = loader.warnings
    assert list(graph.triples) == [(EX + "c", EX + "p", EX + "e")]
    assert (warning.code, warning.message.partition(": ")[2]) == ("relative-iri", '"T", "a", "d".')
