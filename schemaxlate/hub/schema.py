"""A schema in the hub. Whatever a reader made of its source becomes one by way of the normal form."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.terms import Items, Row, parts
from schemaxlate.hub import builtins
from schemaxlate.hub.programs import HUB
from schemaxlate.hub.run import Run
from schemaxlate.reporting.ledger import Input, Stage

NORMAL_FORM = ProgramSpec("normal-form", (*HUB, "hub/normal-form"), builtins.EXPRESSIONS, stand=Stand.BETWEEN)

_REWRITTEN = {"stated-name": "has-name", "stated-occurrence": "has-occurrence", "stated-role": "plays-role"}
"""The relations that the normal form makes anew, by the names under which it takes the reader's."""


@dataclass(frozen=True)
class Hub:
    """The facts of rules/hub, with the record of how they came to be."""

    facts: Mapping[str, Collection[Row]]
    input: Input
    stages: Sequence[Stage]
    sources: Sequence[str]
    prefixes: Mapping[str, str]
    place_of: Callable[[Row], Place | None] = lambda statement: None
    """Where a statement of an RDF source stands."""
    with_shapes: "Hub | None" = None
    """What this one was made from, if axioms have taken the place of its shapes."""


def into_hub(
    read: Database,
    input: Input,
    sources: Sequence[str],
    prefixes: Mapping[str, str],
    run: Run,
    hints: Collection[str] = (),
) -> Hub:
    """`read` is the result of a reader's program, through which the ledger is to follow the `input`."""
    relations = run.rules.hub_relations
    given = {name: read[name] for name in relations if name not in _REWRITTEN.values()}
    normal = run.evaluate(NORMAL_FORM, given | {stated: read[name] for stated, name in _REWRITTEN.items()})
    facts: dict[str, Collection[Row]] = {name: normal[name] for name in relations}
    if left_out := {term for (term,) in run.planned.get("planned-out", ())}:
        facts = _without(facts, left_out)
    facts["facet-words"] = read["facet-words"].rows
    facts["prefix"] = [(Literal(name), namespace) for name, namespace in prefixes.items()]
    stages = [Stage(read, relations, hints=hints), Stage(normal, relations, renamed=_REWRITTEN)]
    return Hub(facts, input, stages, sources, prefixes)


def _without(facts: Mapping[str, Collection[Row]], terms: set[str]) -> dict[str, Collection[Row]]:
    """All that mentions one of the terms goes, but the other types of a disjoint group stay disjoint."""
    groups = ([each for each in group if each not in terms] for (group,) in facts["disjoint"])
    facts = {**facts, "disjoint": [(Items(group),) for group in groups if len(group) > 1]}
    return {
        name: [row for row in rows if terms.isdisjoint(parts(Items(row)))] for name, rows in facts.items()
    }
