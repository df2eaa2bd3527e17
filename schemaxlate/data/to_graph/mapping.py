"""Gathers what the schema, the mapping and the map itself say of how types stand to properties."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from schemaxlate.common.namespaces import OWL, RDFTM, RTM, SX, TMCL, TMDM, XTM
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.data.conversion import Guide
from schemaxlate.data.to_graph.resources import Resources
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.maps.facts import MapFacts
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.topicmaps.model import Topic, TopicMap

_DECLARATIONS = [f"{TMCL}{kind}-type" for kind in ("topic", "name", "occurrence", "association", "role")]
_GUIDANCE = (RDFTM + "subject-role", RDFTM + "object-role", OWL + "inverseOf")
_FROM_MAP = ("name", "record", "subtyping", "preferred-role", "tmr-name-property")
_FROM_HUB = ("roles", "in-scope", "name-property", "unary", "n-ary", "role-property", "ako", "has-datatype")


def mapping_facts(
    topic_map: TopicMap, resources: Resources, guide: Guide, schema: Hub | None
) -> dict[str, list[Row]]:
    facts: dict[str, list[Row]] = defaultdict(list)
    _add_map(facts, topic_map, resources, resources)
    if guide.tmr:
        _add_map(facts, guide.tmr, resources.of_other_map, resources)
    if guide.rtm:
        facts["mapping-triple"] += guide.rtm.triples
    if guide.style != "natural":
        if schema:
            guide.run.notes.append(f"Going to RDF, the {guide.style} style does not consult the schema.")
    elif hub := schema or _own_schema(topic_map, guide.run):
        _add_hub(facts, hub)
    if guide.infer_types:
        guide.run.notes.append("No types were inferred: --infer-types is for data that comes from RDF.")
    return facts


def _add_map(
    facts: dict[str, list[Row]], topic_map: TopicMap, term: Callable[[Topic], str], resources: Resources
) -> None:
    known = topic_map.by_subject_identifier
    records = {known.get(iri) for iri in (RTM + "maps-to", SX + "holds")}
    guidance = {known[iri]: iri for iri in _GUIDANCE if iri in known}
    terms = set(resources.types)
    for topic in topic_map.topics:
        for each in topic.occurrences:
            if each.type in records:
                terms.add(topic)
            elif each.type in guidance and each.datatype == ANY_URI:
                value, other = Literal(each.value, ANY_URI), resources.identified_by(each.value)
                facts["guidance-item"].append((term(topic), guidance[each.type], value, other))
    found = MapFacts(topic_map, term, terms).facts
    for relation in _FROM_MAP:
        facts[relation] += found[relation]


def _add_hub(facts: dict[str, list[Row]], hub: Hub) -> None:
    """The hub's mapping takes the place of the map's own records of the same properties."""
    mapped = {p for p, _, _ in hub.facts["maps-to"]}
    facts["record"] = [row for row in facts["record"] if row[0] not in mapped]
    facts["record"] += [(p, SX + "holds", values, Items()) for p, values in hub.facts["holds"]]
    facts["recorded"] += hub.facts["maps-to"]
    facts["schema-annotation"] += [row for row in hub.facts["statement"] if row[1].startswith(SX)]
    for relation in _FROM_HUB:
        facts[relation] += hub.facts[relation]


def _own_schema(topic_map: TopicMap, run: Run) -> Hub | None:
    """The TMCL that the map holds, if it declares a type of its own."""
    kinds = {topic_map.by_subject_identifier.get(iri) for iri in _DECLARATIONS}
    declared = (topic for topic in topic_map.topics if not kinds.isdisjoint(topic.types))
    if all(topic.identifier.startswith((TMCL, TMDM, XTM)) for topic in declared):
        return None
    from schemaxlate.languages.tmcl.reading import read_tmcl

    reading = replace(run, notes=[])
    hub = read_tmcl(topic_map, [Source(topic_map.base, "")], reading)
    run.notes.append(
        "The map's own TMCL gave the mapping. Its constraints are converted as data like the rest; "
        "`schemaxlate translate` makes OWL or SHACL of them."
    )
    run.notes += [note for note in reading.notes if "`schemaxlate convert`" not in note]
    return hub
