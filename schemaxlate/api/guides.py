"""Reads the schema and the mapping that say how data is converted."""

from schemaxlate.api.inputs import Inputs, Opened, Paths, open_inputs
from schemaxlate.api.schemas import read_hub
from schemaxlate.data.conversion import Guide
from schemaxlate.schemas.hub import Run
from schemaxlate.topicmaps.syntaxes import read_maps


def read_guide(
    run: Run,
    schema: "Inputs | Opened | None",
    mapping: "Inputs | None",
    catalog: Paths,
    *,
    style: str = "natural",
    infer_types: bool = False,
    trace: bool = False,
) -> Guide:
    loader = run.loader
    guidance = open_inputs(mapping, loader) if mapping else Opened()
    guidance.require_one_family()
    hub = None
    if schema:
        opened = schema if isinstance(schema, Opened) else open_inputs(schema, loader)
        # A mapping of the schema's own family shapes the schema too, as it does in a translation.
        hub = read_hub(opened, run, guidance if bool(opened.rdf) == bool(guidance.rdf) else None, catalog)
    rtm = guidance.graph(loader) if guidance.rdf else None
    others = guidance.maps + guidance.osl
    return Guide(run, style, hub, rtm, read_maps(others, loader) if others else None, infer_types, trace)
