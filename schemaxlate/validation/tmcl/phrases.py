"""The shapes of sentence that findings share."""

from collections.abc import Callable

from schemaxlate.common.namespaces import TMCL, XSD
from schemaxlate.engine.terms import UNBOUNDED
from schemaxlate.reporting.wording import bounds
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.names import WILDCARD
from schemaxlate.validation.tmcl.violations import Words


def miscount(who: str, each: str, what: Callable[[int], str], found: int, constraint: Constraint) -> Words:
    """As in: Ann has 2 birth dates; a Person has at most 1. `what` gives the noun for a number."""
    maximum = None if constraint.maximum == UNBOUNDED else int(constraint.maximum)
    expected = bounds(constraint.minimum, maximum)
    demanded = "no " + what(0) if maximum == 0 else f"{expected} {what(maximum or constraint.minimum)}"
    change = "Add what is missing" if found < constraint.minimum else "Remove the surplus"
    return Words(
        sentence(f"{who} has {f'{found:,}' if found else 'no'} {what(found)}; {each} has {expected}"),
        sentence(f"{each} has {demanded}", ""),
        or_relax(change, constraint),
    )


def breach(found: str, requirement: str, remedy: str) -> Words:
    return Words(sentence(f"{found}; {requirement}"), sentence(requirement, ""), remedy)


def sentence(text: str, end: str = ".") -> str:
    """Only our own opening words take a capital. A name stays as it is spelled."""
    is_ours = text.startswith(("a ", "an ", "the ", "no ", "names ", "values for "))
    return (text[0].upper() + text[1:] if is_ours else text) + end


def or_relax(change: str, constraint: Constraint) -> str:
    return f"{change}, or change {cited(constraint.topic)}."


def pattern(constraint: Constraint) -> str:
    return f'"{constraint.text}"'


def without_anchors(constraint: Constraint) -> str | None:
    """The remedy for a pattern that was written with the ^ and $ of other languages, if it was."""
    text = constraint.text
    if not text.startswith("^") and not (text.endswith("$") and not text.endswith("\\$")):
        return None
    return (
        f"Remove the ^ and $ around the pattern of {cited(constraint.topic)}. "
        "In TMCL they are ordinary characters, and a pattern always matches the whole value."
    )


def cited(constraint: Topic) -> str:
    place = constraint.place
    if place is None:
        return "the constraint"
    return f"the constraint {'at' if place.line else 'in'} {place._replace(column=None)}"


def reference(constraint: Topic) -> str:
    """Its identifier, or its place if the identifier is one that CTM made up for a wildcard."""
    place = constraint.place
    is_made_up = WILDCARD.search(constraint.identifier)
    return str(place._replace(column=None)) if place and is_made_up else constraint.identifier


def short(iri: str) -> str:
    for prefix, namespace in (("xsd:", XSD), ("tmcl:", TMCL)):
        if iri.startswith(namespace):
            return prefix + iri.removeprefix(namespace)
    return f"<{iri}>"
