"""An ontology as the TMCL by which data is judged."""

from collections.abc import Container, Iterable, Sequence
from typing import Any, NoReturn

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDF, RDFS, SX
from schemaxlate.common.sources import Loader, Source
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.tmcl import TMCL
from schemaxlate.rdf.reading import read_graph
from schemaxlate.reporting.ledger import account
from schemaxlate.reporting.records import Element
from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.syntaxes import PreparedMap, read_into
from schemaxlate.validation.shortfalls import shortfalls

TRANSLATION = SX + "translation"
"""The base of that TMCL, and so the start of its constraints' identifiers."""

_AXIOMS = {RDFS + "domain", RDFS + "range", RDFS + "subClassOf"}
_DECLARATIONS = {
    RDFS + "Class",
    RDF + "Property",
    OWL + "Class",
    OWL + "ObjectProperty",
    OWL + "DatatypeProperty",
}


def as_tmcl(ontology: Hub, run: Run, harmless: Container[str | None] = ()) -> Source:
    """Warns of all that the TMCL does not hold exactly, except for what the `harmless` rules decide.

    Those are about statements that constrain nothing.
    """
    source, elements = translated(ontology, run)
    warn_of_shortfalls((each for each in elements if each.rule not in harmless), source, run.loader)
    return source


def warn_of_shortfalls(elements: Iterable[Element], translation: Source, loader: Loader) -> None:
    for example, remedy in shortfalls(elements):
        loader.warn("schema-not-exact", f"Not checked as written: {example}", remedy, Place(translation.name))


def translated(ontology: Hub, run: Run) -> tuple[Source, list[Element]]:
    """The TMCL, and all that it does not hold exactly."""
    ontology = TMCL.prepared(ontology, run)
    tmcl = TMCL.write(ontology, run)
    place = Place(ontology.sources[0])
    _, elements = account(ontology.input, [*ontology.stages, *tmcl.stages], {}, False)
    ctm = Source(place.file, tmcl.render("ctm").text, TRANSLATION + ".ctm")
    source = PreparedMap(
        place.file, "", TRANSLATION, fill=lambda builder: read_into(ctm, builder, run.loader, "ctm")
    )
    return source, elements


def drop_lines(topic_map: TopicMap, translation: Source) -> None:
    """A line of a text that the user never sees is no place to cite."""
    items: list[Topic | Reifiable] = [*topic_map.topics, *topic_map.associations]
    items += [item for topic in topic_map.topics for item in (*topic.names, *topic.occurrences)]
    items += [role for association in topic_map.associations for role in association.roles]
    for item in items:
        if item.place and item.place.file == translation.name:
            item.place = Place(translation.name)


def refuse_without_schema(inputs: Sequence[Any], syntax: str | None, loader: Loader) -> NoReturn:
    for given in inputs:
        graph = read_graph([given], loader, syntax=syntax, follow_imports=False, canonical_blanks=False)
        if any(p in _AXIOMS or (p == RDF + "type" and o in _DECLARATIONS) for _, p, o in graph.triples):
            raise SchemaxlateError(
                "schema-as-data",
                "This holds an ontology, but it was given as data, and there is no schema.",
                "Name it with --schema, and give the data in another file.",
                Place(graph.sources[0]),
            )
    raise SchemaxlateError(
        "no-schema",
        "There is no schema to check this RDF against.",
        "Name an ontology, SHACL shapes, or a TMCL or OSL schema with --schema.",
    )
