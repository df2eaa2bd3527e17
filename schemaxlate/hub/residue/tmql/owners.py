"""Where an axiom is about no class, only what has one of its properties can often break it.

Its query then starts from those topics, since tmql4j takes many seconds to test every topic of a map.
"""

from collections.abc import Iterable

from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import EVERYTHING, Property

MAX_PATHS = 8
"""Each path to such topics repeats the filters of the query."""


@recursive
def needed_properties(term: Term, holds: bool = True) -> list[Property]:
    """Whatever is in the class has a value for one of these. Without `holds`, whatever is outside it."""
    if type(term) is str:
        return []
    match term[0]:
        case "minus" if term[1] == EVERYTHING:
            return needed_properties(term[2], not holds)
        case "minus" if holds:
            return needed_properties(term[1])
        case "not":
            return needed_properties(term[1], not holds)
        case "and" | "or":
            each = [needed_properties(member, holds) for member in term[1]]
            if (term[0] == "and") == holds:
                return next(filter(None, each), [])
            return [prop for some in each for prop in some] if all(each) else []
        case "shares" if term[1] == EVERYTHING:
            return list(term[2][:1])
        case "some" | "value" | "self" | "common" if holds:
            return [term[1]]
        case "min" | "exactly" if holds and term[1] > 0:
            return [term[2]]
        case "all" if not holds:
            return [term[1]]
        case "max" | "exactly" if not holds and (term[0] == "max" or term[1] == 0):
            return [term[2]]
    return []


def ways_back(steps: Iterable[Term]) -> list[tuple[str, str]]:
    """For each step, the type of role or statement that it starts with, and the axis back to its topic."""
    return list(
        dict.fromkeys(
            (step[2], "players") if step[0] == "across" else (step[1], "characteristics") for step in steps
        )
    )
