"""The results in a sh:ValidationReport, in a form that compares across validators."""

import rdflib
from rdflib.collection import Collection
from rdflib.namespace import RDF, SH

_FIELDS = (SH.focusNode, SH.resultPath, SH.value, SH.sourceConstraintComponent, SH.resultSeverity)


def results_in(graph, report=None):
    """Each as its focus node, path, value, component and severity. All blank nodes are alike."""
    report = report or graph.value(predicate=RDF.type, object=SH.ValidationReport)
    return {
        tuple(
            (_path if field == SH.resultPath else _term)(graph, graph.value(result, field))
            for field in _FIELDS
        )
        for result in graph.objects(report, SH.result)
    }


def our_results(validation):
    return results_in(rdflib.Graph().parse(data=validation.report.text("ttl"), format="turtle"))


def pyshacl_results(data, shapes):
    import pyshacl

    return results_in(pyshacl.validate(data, shacl_graph=shapes, advanced=False)[1])


def _term(_graph, node):
    return "[]" if isinstance(node, rdflib.BNode) else None if node is None else node.n3()


def _path(graph, node):
    if not isinstance(node, rdflib.BNode):
        return _term(graph, node)
    if (node, RDF.first, None) in graph:
        return tuple(_path(graph, each) for each in Collection(graph, node))
    ((kind, inner),) = graph.predicate_objects(node)
    return kind, _path(graph, inner)
