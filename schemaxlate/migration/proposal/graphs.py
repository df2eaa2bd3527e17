"""What RDF data and its schema show, as the facts of rules/migration."""

from collections import Counter, defaultdict

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, RDFS, RTM, SX
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, is_iri
from schemaxlate.engine.terms import Row
from schemaxlate.hub.names import Names
from schemaxlate.hub.schema import Hub
from schemaxlate.migration.proposal import excerpt
from schemaxlate.rdf.graph import Graph

_KEPT = {(RTM + "basename",): "name", (RTM + "occurrence",): "occurrence"}


def graph_survey(graph: Graph, schema: Hub, is_mapping_open: bool) -> dict[str, list[Row]]:
    """`is_mapping_open` is false where the schema is one of Topic Maps, which has settled kinds and roles."""
    facts: dict[str, list[Row]] = defaultdict(list)
    uses = edges((p, (s, o)) for s, p, o in graph.triples)
    classes = edges(uses.get(RDF + "type", ()))
    kinds = edges((p, kind) for p, kind, _ in schema.facts["maps-to"])
    for p, pairs in uses.items() if is_mapping_open else ():
        texts = [o.text for _, o in pairs if type(o) is Literal and o.datatype in (STRING, LANG_STRING)]
        kept = _KEPT.get(tuple(kinds.get(p, [RTM + "occurrence"])))
        if kept and len(texts) == len(pairs) and p != RDFS + "label":
            facts["text-property"].append((p, Literal(kept), max(map(len, texts)), excerpt(min(texts))))

    by_roles = {(near, far): p for p, near, far in schema.facts["roles"]}
    for (near, far), p in by_roles.items():
        inverse = by_roles.get((far, near), p)
        pairs = [*uses.get(p, ()), *((o, s) for s, o in uses.get(inverse, ()) if inverse != p)]
        if pairs and inverse != p:
            facts["inverse-use"].append((p, len(uses.get(p, ())), inverse, len(uses.get(inverse, ()))))
        if pairs and is_mapping_open and near == f"{SX}subject/{p}":
            facts["tie"].append((p,))
            for at, end in enumerate(("subject-role", "object-role")):
                found = Counter(kind for pair in pairs for kind in classes.get(pair[at], ()) if is_iri(kind))
                if found:
                    facts["end-class"].append((p, Literal(end), max(sorted(found), key=found.__getitem__)))

    names = Names([*schema.facts["statement"], *graph.triples])
    terms = {term for rows in facts.values() for row in rows for term in row if is_iri(term)}
    facts["called"] = [(term, excerpt(names(term))) for term in terms]
    return facts
