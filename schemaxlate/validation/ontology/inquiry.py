"""One validation: the data, and the means to ask about it and to speak of it."""

from collections.abc import Mapping

from schemaxlate.common.terms import Node
from schemaxlate.reporting.records import Cause
from schemaxlate.validation.ontology.certainty import Certainty
from schemaxlate.validation.ontology.data import World
from schemaxlate.validation.ontology.expressions import Evaluator
from schemaxlate.validation.ontology.faults import MISMATCH, MISSING, UNKNOWN
from schemaxlate.validation.ontology.unknown_terms import UnknownTerms
from schemaxlate.validation.ontology.wording import Say


class Inquiry:
    def __init__(self, world: World, prefixes: Mapping[str, str], is_open: bool, infers_types: bool) -> None:
        self.world, self.constraints = world, world.constraints
        self.is_open, self.infers_types = is_open, infers_types
        self.say = Say(world.constraints.hub, prefixes)
        self.evaluator = Evaluator(world)
        self.certainty = Certainty(world, self.evaluator)
        self.unknown_terms = UnknownTerms(world.constraints, self.say, is_open)

    def unknown_class(self, node: Node) -> Cause | None:
        """If the resource has one, that may be all that is wrong with it."""
        unknown = [each for each in self.world.classes.get(node, ()) if not self.world.knows(each)]
        return self.unknown_terms.cause(min(unknown, key=repr), "class") if unknown else None

    def lacking_class(self, node: str) -> tuple[str, Cause | None]:
        """The category of a resource's not being in a class that it could be in, and its cause."""
        if cause := self.unknown_class(node):
            return UNKNOWN, cause
        if node in self.world.classes:
            return MISMATCH, None
        inferring = (
            "" if self.infers_types else "pass --infer-types to give them those of domains and ranges, "
        )
        return MISSING, Cause(
            "resources that have no class", f"Add their classes, {inferring}or use --profile practical."
        )
