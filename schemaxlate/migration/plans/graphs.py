"""Renames the terms of a graph as a plan asks, and leaves out what it says."""

from dataclasses import replace

from schemaxlate.common.namespaces import RDF
from schemaxlate.common.terms import Literal, Triple
from schemaxlate.data.to_map.accounting import Triples
from schemaxlate.migration.plans.changes import Change, Changes
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.rdf.graph import Graph


def planned_graph(graph: Graph, plan: Plan, changes: Changes, is_schema: bool = False) -> Graph:
    """A schema keeps what the plan leaves out, since its constraints are taken out of the hub instead."""
    renamed = {old: new for old, new in plan.renamed.items() if old != new}
    left_out = {} if is_schema else {term: term for term in plan.left_out}
    if not (renamed or left_out):
        return graph
    left_out |= {s: o for s, p, o in graph.triples if p == RDF + "type" and o in left_out and type(o) is str}
    changes.terms.update(left_out)
    changes.resources.update(left_out)
    sections = {term: section for section, term in plan.terms()}
    spelled = Triples(0, graph.prefixes).spelled

    def note(cause: str, term: str, triple: Triple) -> None:
        entry = plan.heading(sections[term], term) if term in sections else ""  # A generated role has none.
        changes.add(Change(cause, entry, term), " ".join(map(spelled, triple)))

    origins: dict[Triple, Triple] = {}
    for triple in graph.triples:
        s, p, o = triple
        terms = [each for each in triple if type(each) is str]
        if cause := next((left_out[term] for term in terms if term in left_out), None):
            note("It was left out", cause, triple)
            continue
        for term in renamed.keys() & terms:
            note("A term was renamed", term, triple)
        value = o if isinstance(o, Literal) else renamed.get(o, o)
        origins.setdefault((renamed.get(s, s), renamed.get(p, p), value), triple)
    return replace(
        graph,
        triples=list(origins),
        locate=lambda triple: graph.locate(origins[triple]) if triple in origins else None,
        locate_all=None,
    )
