"""The axioms of an rdflib graph, to compare two graphs by. An axiom is a triple about a named thing with
the blank nodes under it, or a blank node that nothing leads to, with the same."""

import rdflib


def axioms(graph):
    def tree(node, above=frozenset()):
        if isinstance(node, rdflib.Literal):
            return (str(node), node.datatype or rdflib.XSD.string, (node.language or "").lower())
        if not isinstance(node, rdflib.BNode):
            return node
        if node in above:
            return "cycle"
        return frozenset((p, tree(o, above | {node})) for p, o in graph.predicate_objects(node))

    named = {(s, p, tree(o)) for s, p, o in graph if not isinstance(s, rdflib.BNode)}
    roots = {s for s in graph.subjects() if isinstance(s, rdflib.BNode) and (None, None, s) not in graph}
    return named | {tree(root) for root in roots}
