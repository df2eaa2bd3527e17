"""The programs of rules/comparison."""

from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.programs import HUB

REQUIREMENTS = ProgramSpec(
    "hub-to-requirements",
    (*HUB, "hub/as-rdf", "comparison/requirements"),
    EXPRESSIONS,
    ("requires", "advises"),
)
IMPACT = ProgramSpec("impact", ("common", "comparison/impact"), (), ("harmless",))
