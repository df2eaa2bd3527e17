"""Data may give a resource a class expression for its type. That is an axiom, so it joins the schema."""

from dataclasses import replace

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL
from schemaxlate.common.terms import is_blank
from schemaxlate.rdf.graph import Graph
from schemaxlate.validation.ontology.individuals import TYPE

_EXPRESSIONS = (OWL + "Restriction", OWL + "Class")


def without_assertions(graph: Graph) -> tuple[Graph, Graph]:
    """The rest of the data, and those axioms."""
    typings = [each for each in graph.triples if each[1] == TYPE]
    blanks = {kind for kind in {each[2] for each in typings} if is_blank(kind)}
    expressions = {s for s, _, kind in typings if s in blanks and kind in _EXPRESSIONS} if blanks else ()
    if not expressions:
        return graph, Graph([])
    parts = set(reachable(expressions, edges((s, o) for s, _, o in graph.triples if is_blank(o))))
    axioms = {
        each for each in graph.triples if each[0] in parts or (each[1] == TYPE and each[2] in expressions)
    }
    rest = [each for each in graph.triples if each not in axioms]
    return replace(graph, triples=rest), replace(graph, triples=sorted(axioms, key=repr))


def with_assertions(schema: Graph, asserted: Graph) -> Graph:
    return Graph(
        list(dict.fromkeys([*schema.triples, *asserted.triples])),
        schema.prefixes,
        schema.sources,
        lambda triple: schema.locate(triple) or asserted.locate(triple),
    )
