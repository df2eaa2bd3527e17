"""Gives a TMCL or OSL schema back the shapes that it was translated from."""

from schemaxlate.common.namespaces import SX
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub


def with_former_shapes(hub: Hub, run: Run) -> Hub:
    """A query or a bound that was made from a shape is marked sx:shape. Most schemas have none."""
    if not any(SX + "shape" in row for name in ("residue", "spelled-with") for row in hub.facts[name]):
        return hub
    from schemaxlate.hub.shapes.programs import with_shapes_again

    return with_shapes_again(hub, run)
