"""What RDF data and its schema show, as the facts of rules/migration."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL, RDF, RDFS, RTM
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, Node, is_iri
from schemaxlate.engine.terms import Row
from schemaxlate.hub.names import Names
from schemaxlate.hub.schema import Hub
from schemaxlate.migration.proposal import excerpt
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.generated_roles import SUBJECT_ROLES
from schemaxlate.topicmaps.vocabulary import SUBJECT

_OF_ANYTHING = {OWL + "NamedIndividual", OWL + "Thing", RDFS + "Resource"}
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

    above = edges(schema.facts["ako"])
    players = {
        role: {*kinds}
        for role, kinds in edges((row[1], row[0]) for row in schema.facts["plays-role"]).items()
    }
    by_roles = {(near, far): p for p, near, far in schema.facts["roles"]}
    for (near, far), p in by_roles.items():
        inverse = by_roles.get((far, near), p)
        pairs = [*uses.get(p, ()), *((o, s) for s, o in uses.get(inverse, ()) if inverse != p)]
        if pairs and inverse != p:
            facts["inverse-use"].append((p, len(uses.get(p, ())), inverse, len(uses.get(inverse, ()))))
        if pairs and is_mapping_open and near == SUBJECT_ROLES + p:
            facts["tie"].append((p,))
            for at, (end, role) in enumerate((("subject-role", near), ("object-role", far))):
                in_data = (kind for pair in pairs for kind in classes.get(pair[at], ()))
                if kind := _class_of(players.get(role, set()), above, in_data):
                    facts["end-class"].append((p, Literal(end), kind))

    names = Names([*schema.facts["statement"], *graph.triples])
    terms = {term for rows in facts.values() for row in rows for term in row if is_iri(term)}
    facts["called"] = [(term, excerpt(names(term))) for term in terms]
    return facts


def _class_of(permitted: set[str], above: Mapping[str, list[str]], in_data: Iterable[Node]) -> str | None:
    """The one class that the schema lets play a role, or else the commonest that does."""
    topmost = [each for each in permitted if permitted.isdisjoint(reachable(above.get(each, ()), above))]
    if len(topmost) == 1 and topmost != [SUBJECT]:
        return topmost[0]
    numbers = Counter(
        kind for kind in in_data if isinstance(kind, str) and is_iri(kind) and kind not in _OF_ANYTHING
    )
    return max(sorted(numbers), key=numbers.__getitem__, default=None)
