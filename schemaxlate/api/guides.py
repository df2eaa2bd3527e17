"""Reads the schema and the mapping that say how data is converted."""

from functools import partial

from schemaxlate.api.inputs import Inputs, Opened, open_inputs
from schemaxlate.api.schemas import read_hub
from schemaxlate.common.sources import Loader
from schemaxlate.data.conversion import Guide
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import read_maps


def open_schemas(schema: "Inputs | None", loader: Loader) -> Opened:
    return Opened() if schema is None or schema in ((), []) else open_inputs(schema, loader)


def open_mapping(mapping: "Inputs | None", run: Run, data: Opened, schemas: Opened) -> Opened:
    """The RTM and TMR. If there is a plan among them, the data and the schemas follow it from here on."""
    guidance = open_inputs(mapping, run.loader, is_mapping=True) if mapping else Opened()
    if guidance.plans:
        from schemaxlate.api.plans import follow_plan, only_plan

        follow_plan(only_plan(guidance, run), run, data, schemas)
    return guidance


def read_guide(
    run: Run,
    schemas: Opened,
    guidance: Opened,
    *,
    style: str = "natural",
    infer_types: bool = False,
    trace: bool = False,
) -> Guide:
    loader = run.loader
    guidance.require_one_family()
    is_lone_osl = bool(schemas.osl) and not (schemas.rdf or schemas.maps)
    hub = None
    if schemas.names and not is_lone_osl:
        # A mapping of the schema's own family shapes the schema too, as it does in a translation.
        hub = read_hub(schemas, run, guidance if bool(schemas.rdf) == bool(guidance.rdf) else Opened())
    rtm = guidance.graph(loader) if guidance.rdf else None
    others = guidance.maps + guidance.osl
    tmr = read_maps(others, loader) if others else None
    schema_for = partial(_osl_for, schemas, tmr, run) if is_lone_osl else lambda _: hub
    return Guide(run, style, schema_for, rtm, tmr, infer_types, trace)


def _osl_for(schema: Opened, tmr: TopicMap | None, run: Run, data: TopicMap | None) -> Hub:
    from schemaxlate.languages.osl.reading import read_osl_schema

    if data is None:
        return read_osl_schema(schema.osl, tmr, [], run)
    run.notes.append(
        "The OSL schema was read with this map. Give both to `translate` for a schema that fits."
    )
    return read_osl_schema(schema.osl, data, [], run, tmr)
