"""SPARQL 1.1, through Oxigraph's store in memory."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from operator import itemgetter

import pyoxigraph
from pyoxigraph import BlankNode, NamedNode, Quad, QueryBoolean, QuerySolutions, RdfFormat, Store

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import Literal, Triple, is_blank
from schemaxlate.query.answers import Answer, Cell, cell_of, node_cell
from schemaxlate.query.sparql_checks import admitted
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.prefixes import WELL_KNOWN
from schemaxlate.rdf.syntaxes.long_strings import lifted_from_turtle
from schemaxlate.rdf.writers.ntriples import write_ntriples

_Term = NamedNode | BlankNode | pyoxigraph.Literal | pyoxigraph.Triple

_MAY_BE_ORDERED = re.compile(r"order\s*(?:by|#)", re.IGNORECASE)
_MAY_LIST_COLUMNS = re.compile(r"select(?!\s*(?:distinct|reduced)?\s*\*)", re.IGNORECASE)
_VARIABLE = re.compile(r"[?$](\w+)")


def run(text: str, place_name: str, graph: Graph, labels: Mapping[str, str], base: str | None) -> Answer:
    """The graph's prefixes, and the well-known ones, need no declaration."""
    if base is not None and not is_valid_iri(base):
        raise SchemaxlateError(
            "bad-base",
            f"The base {base} is not an absolute IRI.",
            "Give one such as http://example.org/data.",
        )
    prefixes = {name: iri for name, iri in (WELL_KNOWN | graph.prefixes).items() if is_valid_iri(iri)}
    text = admitted(text, place_name, prefixes, base)
    try:
        found = store_of(graph.triples).query(text, base_iri=base, prefixes=prefixes)
        if isinstance(found, QueryBoolean):
            return Answer(["result"], [(cell_of(Literal(str(bool(found)).lower(), XSD + "boolean")),)])
        if isinstance(found, QuerySolutions):
            names = [variable.value for variable in found.variables]
            columns, rows = _in_order(names, text), _rows(found, graph, labels)
            if columns != names:
                pick = itemgetter(*map(names.index, columns))
                for number, row in enumerate(rows):
                    rows[number] = pick(row)
        else:
            columns = ["subject", "predicate", "object"]
            rows = _rows(dict.fromkeys(found), graph, labels)
    except (RuntimeError, SyntaxError) as error:
        raise SchemaxlateError(
            "sparql-failed",
            f"The query cannot be run: {error}.",
            "Use only the functions of SPARQL 1.1.",
            Place(place_name),
        ) from None
    if not _MAY_BE_ORDERED.search(text):
        rows.sort(key=lambda row: [cell or () for cell in row])
    return Answer(columns, rows)


def _in_order(columns: list[str], text: str) -> list[str]:
    """Oxigraph gives the columns of `SELECT *` by the alphabet. People expect them as they wrote them."""
    if _MAY_LIST_COLUMNS.search(text):
        return columns
    return [name for name in dict.fromkeys([*_VARIABLE.findall(text), *columns]) if name in columns]


def is_valid_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


def store_of(triples: Iterable[Triple]) -> Store:
    """Filled in sorted order, and with our labels of blank nodes, so that LIMIT always picks the same."""
    store = Store()
    text, long_strings = lifted_from_turtle(write_ntriples(triples, {}))
    quads = pyoxigraph.parse(text, RdfFormat.N_TRIPLES, lenient=True)
    store.extend((_put_back(long_strings, quad) for quad in quads) if long_strings else quads)
    return store


def _put_back(long_strings: Mapping[str, str], quad: Quad) -> Quad:
    value = quad.object
    if not isinstance(value, pyoxigraph.Literal) or value.value not in long_strings:
        return quad
    datatype = None if value.language else value.datatype
    value = pyoxigraph.Literal(long_strings[value.value], datatype=datatype, language=value.language)
    return Quad(quad.subject, quad.predicate, value)


def _rows(
    solutions: Iterable[Iterable[_Term | None]], graph: Graph, labels: Mapping[str, str]
) -> list[tuple[Cell | None, ...]]:
    blanks = {node for triple in graph.triples for node in triple if is_blank(node)}
    made_up: dict[BlankNode, str] = {}

    @cache
    def cell(term: _Term | None) -> Cell | None:
        match term:
            case None:
                return None
            case pyoxigraph.Literal():
                return cell_of(Literal(term.value, term.datatype.value, term.language or ""))
            case pyoxigraph.Triple():
                return Cell(f"<<( {term} )>>", kind="item")
            case BlankNode() if str(term) not in blanks:
                # Oxigraph labels at random those that the query makes.
                return node_cell(made_up.setdefault(term, f"_:new{len(made_up) + 1}"))
        node = term.value if isinstance(term, NamedNode) else str(term)
        return node_cell(node, labels.get(node, ""))

    return [tuple(map(cell, solution)) for solution in solutions]
