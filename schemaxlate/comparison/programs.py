"""The programs of rules/comparison."""

from schemaxlate.engine.library import ProgramSpec
from schemaxlate.hub.builtins import EXPRESSIONS, NAMESPACE_OF
from schemaxlate.hub.programs import HUB

REQUIREMENTS = ProgramSpec(
    "hub-to-requirements",
    (*HUB, "hub/as-rdf", "comparison/requirements"),
    EXPRESSIONS,
    ("requires", "advises"),
)
IMPACT = ProgramSpec("impact", ("common", "comparison/impact"), (), ("harmless",))
RENAMES = ProgramSpec(
    "renames", ("common", "comparison/renames"), (NAMESPACE_OF,), ("needs-entry", "best-lead", "successor")
)
