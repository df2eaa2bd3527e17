"""Reads a schema in any language into the hub."""

from schemaxlate.api.inputs import Inputs, Opened, Paths, open_inputs
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.rdf.graph import Graph
from schemaxlate.schemas.hub import Hub, Run


def read_hub(opened: Opened, run: Run, mapping: "Inputs | None", catalog: Paths) -> Hub:
    opened.require_one_family()
    if not opened.rdf:
        raise SchemaxlateError(
            "not-an-ontology",
            "This is from the Topic Maps family, and only RDFS and OWL are translated.",
            "Name an ontology.",
            Place((opened.maps + opened.osl)[0].name),
        )
    from schemaxlate.schemas.owl.reading import read_ontology

    return read_ontology(opened.graph(run.loader, catalog), _rtm(mapping, run), run)


def _rtm(mapping: "Inputs | None", run: Run) -> Graph:
    if not mapping:
        return Graph([])
    opened = open_inputs(mapping, run.loader)
    if others := opened.maps + opened.osl:
        raise SchemaxlateError(
            "mapping-family",
            "The mapping of an ontology must be RTM, which is written in RDF.",
            "Start from what `schemaxlate mapping` writes.",
            Place(others[0].name),
        )
    return opened.graph(run.loader)
