"""The program of rules/data/inference."""

from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.hub.maps import builtins as maps
from schemaxlate.hub.programs import INTO_HUB

INFERENCE = ProgramSpec(
    "data-to-hub",
    (*INTO_HUB, "hub/from-map", "hub/from-map/declared", "data/inference"),
    maps.READING,
    stand=Stand.BEFORE,
)
