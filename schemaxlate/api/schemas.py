"""Reads a schema in any language into the hub."""

from schemaxlate.api.inputs import Inputs, Opened, Paths, open_inputs
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.rdf.graph import Graph
from schemaxlate.schemas.hub import Hub, Run
from schemaxlate.schemas.ontopoly.vocabulary import holds_ontology
from schemaxlate.topicmaps.syntaxes import read_maps


def read_hub(opened: Opened, run: Run, mapping: "Inputs | Opened | None", catalog: Paths) -> Hub:
    opened.require_one_family()
    if isinstance(mapping, Opened):
        guidance = mapping
    else:
        guidance = open_inputs(mapping, run.loader) if mapping else Opened()
    if opened.rdf:
        from schemaxlate.schemas.owl.reading import read_ontology

        if others := guidance.maps + guidance.osl:
            raise _wrong_mapping("an ontology must be RTM, which is written in RDF", others[0].name)
        rtm = guidance.graph(run.loader) if guidance.rdf else Graph([])
        return read_ontology(opened.graph(run.loader, catalog), rtm, run)

    from schemaxlate.schemas.tmcl.hub import read_tmcl

    if others := guidance.rdf + guidance.osl:
        name = getattr(others[0], "name", "<graph>")
        raise _wrong_mapping("a Topic Maps schema must be TMR, which is written as a topic map", name)
    if opened.osl:
        from schemaxlate.schemas.osl.hub import read_osl_schema

        maps = opened.maps + guidance.maps
        return read_osl_schema(opened.osl, read_maps(maps, run.loader) if maps else None, opened.maps, run)
    if not any(source.text.strip() for source in opened.maps):
        raise SchemaxlateError(
            "empty-schema", "The file is empty.", "Name a schema.", Place(opened.maps[0].name)
        )
    topic_map = read_maps(opened.maps + guidance.maps, run.loader, opened.syntax)
    if holds_ontology(topic_map):
        from schemaxlate.schemas.ontopoly.hub import read_ontopoly

        return read_ontopoly(topic_map, opened.maps, run)
    return read_tmcl(topic_map, opened.maps, run)


def _wrong_mapping(cause: str, name: str) -> SchemaxlateError:
    remedy = "docs/mapping.md shows how to write one."
    return SchemaxlateError("mapping-family", f"The mapping of {cause}.", remedy, Place(name))
