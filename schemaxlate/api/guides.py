"""Reads the schema and the mapping that say how data is converted."""

from functools import partial

from schemaxlate.api.inputs import Inputs, Opened, Paths, open_inputs
from schemaxlate.api.schemas import read_hub
from schemaxlate.data.conversion import Guide
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.topicmaps.model import TopicMap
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
    opened = schema if isinstance(schema, Opened) else open_inputs(schema, loader) if schema else None
    is_lone_osl = opened is not None and bool(opened.osl) and not (opened.rdf or opened.maps)
    hub = None
    if opened and not is_lone_osl:
        # A mapping of the schema's own family shapes the schema too, as it does in a translation.
        hub = read_hub(opened, run, guidance if bool(opened.rdf) == bool(guidance.rdf) else None, catalog)
    rtm = guidance.graph(loader) if guidance.rdf else None
    others = guidance.maps + guidance.osl
    tmr = read_maps(others, loader) if others else None
    schema_for = partial(_osl_for, opened, tmr, run) if opened and is_lone_osl else lambda _: hub
    return Guide(run, style, schema_for, rtm, tmr, infer_types, trace)


def _osl_for(schema: Opened, tmr: TopicMap | None, run: Run, data: TopicMap | None) -> Hub:
    from schemaxlate.languages.osl.reading import read_osl_schema

    if data is None:
        return read_osl_schema(schema.osl, tmr, [], run)
    run.notes.append(
        "The OSL schema was read with this map. Give both to `translate` for a schema that fits."
    )
    return read_osl_schema(schema.osl, data, [], run, tmr)
