"""Compares two schemas: finds the changes, asks the rules which are harmless, and seeks witnesses."""

from collections.abc import Iterator, Mapping, Sequence

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import Literal
from schemaxlate.comparison.differences import Difference, Finder
from schemaxlate.comparison.programs import IMPACT
from schemaxlate.comparison.schema import Schema
from schemaxlate.comparison.transitions import Transition
from schemaxlate.comparison.witnesses import Validator, witnesses
from schemaxlate.hub.run import Run
from schemaxlate.reporting.ledger import Fact


def compare(
    old: Schema,
    new: Schema,
    profile: str,
    run: Run,
    validators: tuple[Validator, Validator],
    for_maps: bool = False,
) -> list[Difference]:
    """`for_maps` is whether each example is validated as the topic map that the old schema makes of it."""
    strict = Transition(old, new)
    chosen = strict if profile == "strict" else Transition(old, new, profile)
    finder = Finder(list(dict.fromkeys([strict, chosen])), Transition(new, old))
    found = [*finder.all(), *(finder.mappings() if for_maps else ())]
    facts = edges(_facts(found, {"strict": strict, "chosen": chosen}))
    for n, impact, reason in sorted(run.evaluate(IMPACT, facts)["harmless"]):
        found[n].impact, found[n].reason = impact.text, reason.text
    doubtful = {n: each.breaches(chosen) for n, each in enumerate(found) if each.impact == "undecided"}
    for n, witness in witnesses(doubtful, chosen, *validators).items():
        found[n].impact, found[n].reason, found[n].witness = "breaking", "", witness
    return found


def _facts(found: Sequence[Difference], transitions: Mapping[str, Transition]) -> Iterator[Fact]:
    for n, each in enumerate(found):
        yield "change", (n, Literal(each.kind))
        yield from (
            ("unmet", (n, Literal(name)))
            for name, transition in transitions.items()
            if any(each.breaches(transition))
        )
        yield from ((relation, (n, *row)) for relation, row in each.details)
