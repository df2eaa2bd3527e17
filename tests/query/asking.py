"""Asks tolog queries of small maps and graphs."""

from schemaxlate.common.sources import Loader, Source
from schemaxlate.data.programs import CHOICES
from schemaxlate.hub.programs import Rules
from schemaxlate.query import tolog
from schemaxlate.query.tolog.mapping import well_known
from schemaxlate.rdf.reading import read_graph
from tests.maps import read_text

EX = "http://example.org/"
NAMESPACES = {
    "ex": EX,
    "foaf": "http://xmlns.com/foaf/0.1/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "sx": "https://w3id.org/schemaxlate/",
}
TURTLE_PREFIXES = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in NAMESPACES.items())
_CTM_PREFIXES = "".join(f"%prefix {name} <{iri}>\n" for name, iri in NAMESPACES.items())
_USING = 'import "http://psi.ontopia.net/tolog/string/" as str ' + " ".join(
    f'using {name} for i"{iri}"' for name, iri in NAMESPACES.items()
)
WELL_KNOWN = well_known(Rules().run(CHOICES, {}))


def map_of(ctm):
    return read_text(_CTM_PREFIXES + ctm, "ctm")


def graph_of(turtle):
    return read_graph([Source("test.ttl", TURTLE_PREFIXES + turtle, "file:///test.ttl")], Loader())


def answer(query, topic_map=None, graph=None):
    """The query begins on line 2."""
    return tolog.run(f"{_USING}\n{query}", "query", topic_map, graph, WELL_KNOWN)


def ask(query, topic_map=None, graph=None):
    """Each row as its cells with spaces between, and `-` for an unbound one."""
    rows = answer(query, topic_map, graph).rows
    return [" ".join(cell.text.replace(EX, "") if cell else "-" for cell in row) for row in rows]
