"""The ontology inside a map from Ontopoly, as the TMCL by which the map's data is judged."""

from collections.abc import Sequence
from dataclasses import replace

from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader, Source
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.hub.programs import Rules
from schemaxlate.hub.run import Run
from schemaxlate.languages.ontopoly.reading import holds_constraints, read_ontopoly
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.validation.ontologies import as_tmcl

ABOUT_THE_EDITOR = {"from-ontopoly-setting", "from-ontopoly-flag", "from-ontopoly-field-label"}


def own_tmcl(topic_map: TopicMap, sources: Sequence[Source], rules: Rules, loader: Loader) -> Source | None:
    """None if the map holds TMCL as well, which then judges it."""
    if holds_constraints(topic_map):
        return None
    options = {"target": "tmcl", "overlap": "exact", "ontology": namespace_for(loader.base).rstrip("#")}
    run = Run(rules, loader, {SX + name: value for name, value in options.items()})
    hub = read_ontopoly(topic_map, sources, run, by_address=True)
    # Under a name of its own, so that a place in the TMCL is not taken for one in the data.
    return as_tmcl(replace(hub, sources=[f"the ontology of {sources[0].name}"]), run, ABOUT_THE_EDITOR)
