"""--infer-types: the classes that RDFS derives from domains and ranges, as a conversion adds them."""

from collections.abc import Iterator

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL, RDFS
from schemaxlate.common.terms import is_iri
from schemaxlate.hub.expressions import inverted
from schemaxlate.validation.ontology.data import World

_DOMAIN, _RANGE, _UNDER = RDFS + "domain", RDFS + "range", RDFS + "subPropertyOf"


def inferred_types(world: World) -> Iterator[tuple[str, str]]:
    """By the axioms of the schema as they were written, and by any in the data."""
    source = world.constraints.hub.stages[0].database
    stated = source["triple"].index((1,))
    axioms = {
        prop: edges((s, o) for s, _, o in (*stated.get(prop, ()), *world.columns.get(prop, ())) if is_iri(o))
        for prop in (_DOMAIN, _RANGE, _UNDER)
    }
    no_classes = {OWL + "Thing", *(row[0] for name in ("value-class", "is-datatype") for row in source[name])}
    for prop in list(world.columns):
        for side, end in ((_DOMAIN, prop), (_RANGE, inverted(prop))):
            classes = {
                each for upper in reachable([prop], axioms[_UNDER]) for each in axioms[side].get(upper, ())
            }
            nodes = {node for node in world.nodes_at(end) if isinstance(node, str)} if classes else ()
            yield from ((node, kind) for kind in classes - no_classes for node in nodes)
