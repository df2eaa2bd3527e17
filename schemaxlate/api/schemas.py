"""Reads a schema in any language into the hub."""

from dataclasses import replace

from schemaxlate.api.inputs import Opened
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.sources import Loader
from schemaxlate.hub.language import Documents
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.shapes.restoring import with_former_shapes
from schemaxlate.languages import LANGUAGES
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.wording import listed
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import read_maps

_HARMED = (Outcome.APPROXIMATED, Outcome.LOST)


def read_hub(opened: Opened, run: Run, guidance: Opened) -> Hub:
    if opened.is_mixed:
        merged = with_ontology_as_tmcl(opened, run, guidance)
        return read_hub(merged, run, Opened() if guidance.rdf else guidance)
    documents = _parsed(opened, guidance, run.loader)
    for language in LANGUAGES.values():
        documents = language.sift(documents, run)
    attempts = (language.read(documents, run) for language in reversed(LANGUAGES.values()))
    hub = next(hub for hub in attempts if hub)
    return with_former_shapes(hub, run) if documents.graph is None else hub


def with_ontology_as_tmcl(mixed: Opened, run: Run, guidance: Opened) -> Opened:
    """TMCL beside an ontology means what it would beside the ontology's translation."""
    from schemaxlate.validation.ontologies import translated

    if mixed.osl or not _has_tmcl(read_maps(mixed.maps, replace(run.loader, warnings=[]), mixed.syntax)):
        raise SchemaxlateError(
            "mixed-inputs",
            "This is from the Topic Maps family and is not TMCL, but another input is RDF.",
            "Beside an ontology, give only RDF or TMCL.",
            Place((mixed.osl or mixed.maps)[0].name),
        )
    to_tmcl = run.toward("tmcl")
    ontology = read_hub(replace(mixed, maps=[]), to_tmcl, guidance if guidance.rdf else Opened())
    tmcl, elements = translated(ontology, to_tmcl)
    run.lost_before_merging += [each for each in elements if each.outcome in _HARMED]
    run.notes.append(
        f"{listed([*ontology.sources])} became TMCL first, and was then merged with "
        f"{listed([each.name for each in mixed.maps])}."
    )
    return Opened(maps=[tmcl, *mixed.maps], translation=tmcl)


def _has_tmcl(topic_map: TopicMap) -> bool:
    return any(iri.startswith(TMCL) for iri in topic_map.by_subject_identifier)


def _parsed(opened: Opened, guidance: Opened, loader: Loader) -> Documents:
    if opened.rdf:
        if others := guidance.maps + guidance.osl:
            raise _wrong_mapping("an ontology must be RTM, which is written in RDF", others[0].name)
        rtm = guidance.graph(loader) if guidance.rdf else Graph([])
        return Documents(graph=opened.graph(loader), rtm=rtm)
    if guidance.rdf or guidance.osl:
        name = Opened(guidance.rdf, osl=guidance.osl).names[0]
        raise _wrong_mapping("a Topic Maps schema must be TMR, which is written as a topic map", name)
    if not (opened.osl or any(source.text.strip() for source in opened.maps)):
        raise SchemaxlateError(
            "empty-schema", "The file is empty.", "Name a schema.", Place(opened.maps[0].name)
        )
    maps = opened.maps + guidance.maps
    topic_map = read_maps(maps, loader, None if opened.osl else opened.syntax) if maps else None
    if topic_map and opened.translation:
        from schemaxlate.validation.ontologies import drop_lines

        drop_lines(topic_map, opened.translation)
    return Documents(topic_map=topic_map, maps=opened.maps, others=opened.osl)


def _wrong_mapping(cause: str, name: str) -> SchemaxlateError:
    remedy = "docs/reference/translate.md shows how to write one."
    return SchemaxlateError("mapping-family", f"The mapping of {cause}.", remedy, Place(name))
