"""Accounts for every statement of the input, from the engine's record of what rests on what."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from schemaxlate.common import progress
from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import is_iri
from schemaxlate.engine.database import Database
from schemaxlate.engine.provenance import Fate, Fates, takers, trace, weakness
from schemaxlate.engine.terms import Items, Row, parts
from schemaxlate.reporting.outcomes import UNFAITHFUL, Outcome
from schemaxlate.reporting.records import Element, Engines, LazyPlace

OUTCOMES = tuple(Outcome)
_NO_TERMS: frozenset[str] = frozenset()
"""Shared, since each empty set takes over 200 bytes."""
_NO_RULE = "No rule translates this, so it is not in the output."
_WRITE_A_RULE = "State it again in the target by hand, or write a rule for it and pass that with --rules."

Fact = tuple[str, Row]
"""A relation, and one of its rows."""

Account = tuple[dict[str, int], list[Element]]
"""The summary and the elements of a report."""

EnginesByRule = Callable[[str | None], Engines | None]
"""Which engines can run the query that a rule leaves as residue."""


class Stage(NamedTuple):
    """One program's run, and the relations that the next stage or the writer reads from it."""

    database: Database
    outputs: Collection[str]
    waived: Outcome | None = None
    """An outcome that means nothing for the target at hand, and so counts as exact."""
    hints: Collection[str] = ()
    """Relations whose facts rest on no statement. One counts as a statement itself if a rule weakens it."""
    renamed: Mapping[str, str] = {}
    """The relations that it takes under a name of its own, with the name of each in the stage before."""
    passed_on_as: Mapping[Fact, Row] = {}
    """Facts of its outputs that the next stage was given in another form."""


class Description(NamedTuple):
    subject: str
    construct: str
    text: str


class Input(Protocol):
    """What a reader knows of the facts that it gave to the first stage."""

    @property
    def relations(self) -> Collection[str]: ...

    @property
    def size(self) -> int:
        """The number of statements. Each must be among `statements` of some fact."""

    def statements(self, fact: Fact) -> Iterable[Hashable]: ...

    def head(self, fact: Fact) -> Fact:
        """The fact that stands for the whole axiom which this one is a part of."""

    def describe(self, fact: Fact) -> Description: ...

    def place(self, fact: Fact) -> Place | None: ...


class Joined:
    """Two inputs that share no relation. The first has counted the statements of both."""

    def __init__(self, first: Input, second: Input) -> None:
        self.relations, self.size = (*first.relations, *second.relations), first.size
        self._inputs = {relation: each for each in (first, second) for relation in each.relations}

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return self._inputs[fact[0]].statements(fact)

    def head(self, fact: Fact) -> Fact:
        return self._inputs[fact[0]].head(fact)

    def describe(self, fact: Fact) -> Description:
        return self._inputs[fact[0]].describe(fact)

    def place(self, fact: Fact) -> Place | None:
        return self._inputs[fact[0]].place(fact)


def account(
    source: Input,
    stages: Sequence[Stage],
    syntax_losses: Fates,
    everything: bool,
    engines: EnginesByRule = lambda rule: None,
) -> Account:
    """The summary, and the elements that are not exact, or with `everything` all of them.

    `syntax_losses` is what the syntax could not hold of the output of the last stage.
    """
    if not stages:  # The statements themselves are the output.
        return summarise(source.size, []), []
    progress.begin("Accounting for each statement")
    traced = fates_through(stages, syntax_losses)
    weakened_hints = _weakened_hints(stages[0], traced)
    fates = _fates(source, stages[0].database, traced, everything) | weakened_hints
    in_order = _canonical(fates)
    claimed: set[Hashable] = set()
    counts: dict[tuple[Fact, int], int] = {}
    deciding: dict[tuple[Fact, int], Fate] = {}
    # Weakest first: a statement that two facts share has the weaker of their outcomes.
    for fact in sorted(in_order, key=lambda fact: -fates[fact].rank):
        before = len(claimed)
        claimed.update(source.statements(fact))
        if len(claimed) > before:
            head, fate = source.head(fact), fates[fact]
            key = head, fate.rank
            counts[key] = counts.get(key, 0) + len(claimed) - before
            own = fates.get(head)
            deciding[key] = (
                own if own and own.rank == fate.rank else max(fate, deciding.get(key, fate), key=weakness)
            )

    locate = source.place  # One bound method for all the elements.
    elements = [
        _element(source, key[0], deciding[key], count, LazyPlace(locate, key[0]), engines)
        for key, count in counts.items()
    ]
    return summarise(source.size + len(weakened_hints), elements), in_report_order(elements)


def in_report_order(elements: Iterable[Element]) -> list[Element]:
    return sorted(
        elements, key=lambda e: (-OUTCOMES.index(e.outcome), e.construct, e.subject, e.text, e.rule or "")
    )


def fates_through(stages: Sequence[Stage], syntax_losses: Fates) -> Fates:
    """Of the facts of the first stage that do not reach the output exactly."""
    traced = syntax_losses
    for stage in reversed(stages):
        traced = _before_change(traced, stage.passed_on_as)
        traced = trace(stage.database, stage.outputs, OUTCOMES, traced, stage.waived)
        traced = {**traced, **{before: traced.get(own, {}) for own, before in stage.renamed.items()}}
    return traced


def _before_change(fates: Fates, changes: Mapping[Fact, Row]) -> Fates:
    earlier: dict[str, dict[Row, Fate]] = {}
    for (relation, row), changed in changes.items():
        if fate := fates.get(relation, {}).get(changed):
            earlier.setdefault(relation, {})[row] = fate
    return {**fates, **{relation: {**fates[relation], **more} for relation, more in earlier.items()}}


def summarise(statements: int, elements: Sequence[Element]) -> dict[str, int]:
    """The statements that are in no element are exact."""
    summary = {"statements": statements} | {outcome.value: 0 for outcome in OUTCOMES}
    for element in elements:
        summary[element.outcome.value] += element.statements
    summary[Outcome.EXACT.value] += statements - sum(element.statements for element in elements)
    return summary


def _weakened_hints(first: Stage, traced: Fates) -> dict[Fact, Fate]:
    return {
        (relation, row): fate
        for relation in first.hints
        for row, fate in traced.get(relation, {}).items()
        if fate.rule and OUTCOMES[fate.rank] in UNFAITHFUL
    }


def _fates(source: Input, first: Database, traced: Fates, everything: bool) -> dict[Fact, Fate]:
    fates: dict[Fact, Fate] = {}
    for relation in source.relations:
        if everything:
            rules = takers(first, relation)
            fates |= {(relation, row): Fate(0, rules.get(row)) for row in first[relation]}
        fates |= {(relation, row): fate for row, fate in traced.get(relation, {}).items()}
    return fates


def _canonical(facts: Iterable[Fact]) -> list[Fact]:
    """In an order that does not depend on the input's, so that the same fact claims a shared statement."""
    return sorted(facts, key=repr)


def _element(
    source: Input, fact: Fact, fate: Fate, statements: int, origin: LazyPlace, engines: EnginesByRule
) -> Element:
    outcome = OUTCOMES[fate.rank]
    terms = frozenset(filter(is_iri, parts(Items(fact[1])))) if outcome in UNFAITHFUL else _NO_TERMS
    reason, remedy = (_NO_RULE, _WRITE_A_RULE) if fate.rank else ("The target says this as it stands.", "")
    name = None
    if rule := fate.rule:
        name, reason, remedy = rule.name, rule.sentence, rule.remedy
    words = source.describe(fact)
    runs_in = engines(name) if outcome is Outcome.RESIDUE else None
    return Element(*words, outcome, statements, name, reason, remedy, runs_in, terms, fact[0], origin)
