"""Puts the user's data into the map that Ontopoly is to open."""

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.hub.language import Data, Placed
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.ontopoly.vocabulary import DECLARATIONS, ON
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import read_all_into


def add_data(data: Data, hub: Hub, run: Run, builder: Builder) -> Placed | None:
    read_all_into(data.maps, builder, run.loader)
    if data.others or ON + "has-field" in builder.topic_map.by_subject_identifier:
        raise SchemaxlateError(
            "schema-in-data",
            "This holds an OSL schema or an Ontopoly ontology, and --data takes data alone.",
            "A map with an Ontopoly ontology opens as it is. Name an OSL schema as the source.",
            Place((data.others or data.maps)[0].name),
        )
    _join_unidentified_types(data, hub, run, builder)
    return data.place_rdf(builder, run)


def _join_unidentified_types(data: Data, hub: Hub, run: Run, builder: Builder) -> None:
    """A type with no subject identifier was given one. The data knows it by its id."""
    namespace = namespace_for(run.loader.base)
    types = {iri for kind in DECLARATIONS for (iri,) in hub.facts[kind]}
    for iri in sorted(iri for iri in types if iri.startswith(namespace)):
        for source in data.maps:
            address = f"{document_of(source.iri)}#{iri.removeprefix(namespace)}"
            builder.add_item_identifier(builder.by_subject_identifier(iri), address)
