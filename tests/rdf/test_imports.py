import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.rdf.reading import read_graph
from tests.rdf.graphs import EX, HEADER
from tests.support import shared

MAIN = HEADER + "\n:main a owl:Ontology ; owl:imports <{}> ."
LIBRARY = HEADER + ":lib a owl:Ontology ; owl:versionIRI :lib-2 ; owl:imports :main ."
CATALOG = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{}</catalog>'


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Saves files, reads the first, and gives the names of the others read, and the warnings."""
    monkeypatch.chdir(tmp_path)

    def run(iri, files, **options):
        for name, text in {"main.ttl": MAIN.format(iri), **files}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        loader = Loader(**options)
        return read_graph([loader.open("main.ttl")], loader).sources[1:], loader.warnings

    return run


@pytest.mark.parametrize(
    "iri", [EX + end for end in ("lib", "lib#", "lib/", "lib-2", "lib.owl", "lib/index.rdf")]
)
@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_neighbour_is_found_by_its_iri_despite_a_cycle(load, iri, scheme):
    files = {"a-broken.ttl": LIBRARY + " oops", "b.ttl": LIBRARY, "c.ttl": LIBRARY}
    assert load(iri.replace("http", scheme), files) == (["b.ttl"], [])


def test_an_exact_name_beats_a_loose_one_and_a_mention(load):
    files = {
        "a.ttl": HEADER + "<http://example.org/lib#> a owl:Ontology .",
        "b.ttl": HEADER + ":new a owl:Ontology ; owl:priorVersion :lib . :lib a owl:Ontology .",
        "c.ttl": LIBRARY,
    }
    assert load(EX + "lib", files) == (["c.ttl"], [])


@pytest.mark.parametrize("iri", [EX + "other", EX + "lib/module.owl", EX + "main/module.owl"])
def test_a_missing_import_is_named(load, iri):
    sources, [warning] = load(iri, {"lib.ttl": LIBRARY})
    assert (sources, warning.code, str(warning.place)) == ([], "missing-import", "main.ttl:2")
    assert iri in warning.message


def test_a_relative_import(load):
    assert load("sub/x.ttl", {"sub/x.ttl": LIBRARY}) == (["sub/x.ttl"], [])


def test_a_given_catalog_beats_proteges_which_beats_neighbours(load):
    files = {
        "lib.ttl": LIBRARY,
        "one/x y.ttl": LIBRARY,
        "two/lib": LIBRARY,
        "catalog-v001.xml": CATALOG.format(
            f'<group xml:base="one/"><uri name="{EX}lib" uri="x%20y.ttl"/></group>'
        ),
        "mine.xml": CATALOG.format('<nextCatalog catalog="two/next.xml"/><nextCatalog catalog="mine.xml"/>'),
        "two/next.xml": CATALOG.format(f'<rewriteURI uriStartString="{EX}" rewritePrefix="./"/>'),
    }
    assert load(EX + "lib", files) == (["one/x y.ttl"], [])
    assert load(EX + "lib", files, catalogs=["mine.xml"]) == (["two/lib"], [])


def test_the_kinds_of_entry_are_asked_in_the_order_of_the_standard(load):
    """Exact names, then the longest start, then the longest suffix, and only then the next catalog."""
    best_first = {
        "a/lib": f'<system systemId="{EX}x/lib" uri="a/lib"/>',
        "b/lib": f'<rewriteSystem systemIdStartString="{EX}x/" rewritePrefix="b/"/>',
        "x/lib": f'<rewriteURI uriStartString="{EX}" rewritePrefix="./"/>',
        "c/lib": '<uriSuffix uriSuffix="/x/lib" uri="c/lib"/>',
        "d/lib": '<systemSuffix systemIdSuffix="/lib" uri="d/lib"/>',
        "e/lib": '<nextCatalog catalog="next.xml"/>',
    }
    files = dict.fromkeys(best_first, LIBRARY)
    files["next.xml"] = CATALOG.format(f'<uri name="{EX}x/lib" uri="e/lib"/>')
    for best in list(best_first):
        files["mine.xml"] = CATALOG.format("".join(reversed(best_first.values())))
        assert load(EX + "x/lib", files, catalogs=["mine.xml"]) == ([best], [])
        del best_first[best]


def test_a_broken_catalog_stops_the_run_only_if_the_user_named_it(load):
    files = {"lib.ttl": LIBRARY, "catalog-v001.xml": "<other/>"}
    sources, [warning] = load(EX + "lib", files)
    assert (sources, warning.code) == (["lib.ttl"], "skipped-catalog")
    with pytest.raises(SchemaxlateError, match="bad-catalog"):
        load(EX + "lib", files, catalogs=["catalog-v001.xml"])


@pytest.mark.parametrize(
    ("names", "triples"),
    [
        (["doap.rdf"], 741 + 630),
        (["wine.owl"], 1839 + 870),
        (["food.owl", "wine.owl", "food.owl"], 1839 + 870),
    ],
)
def test_published_imports(names, triples):
    loader = Loader()
    graph = read_graph([loader.open(shared("corpus/ontologies") / name) for name in names], loader)
    assert (len(graph.triples), loader.warnings) == (triples, [])


def test_a_neighbour_is_not_hidden_by_the_importers_similar_name(load):
    assert load(EX + "main.owl", {"x.ttl": HEADER + ":main.owl a owl:Ontology ."}) == (["x.ttl"], [])
