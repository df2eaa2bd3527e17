"""Runs rules/owl/species: holds a draft to a species, and tells which species the result is in."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from schemaxlate.common.terms import is_iri, local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.run import Run
from schemaxlate.languages.owl.programs import SPECIES


class Settled(NamedTuple):
    facts: Database
    """With the relation `written`."""
    species: str
    habits: Mapping[str, str]
    keeps_spelling: bool
    """Whether it was held to no species, so that hints may spell it as the source did."""


def settle(draft: Collection[Row], habits: Mapping[str, str], origin: Collection[Row], run: Run) -> Settled:
    facts = run.evaluate(SPECIES, {"drafted": draft, "habit": habits.items(), "source-family": origin})
    run.announce(facts, _spell)
    verdict = facts
    if is_held := bool(facts["held-to"]):
        # The species is that of what was written, which may be smaller than the limit.
        habits = dict(facts["held-habit"].rows)
        without_limit = replace(run, options={})
        verdict = without_limit.evaluate(SPECIES, {"drafted": facts["written"].rows, "habit": habits.items()})
    [(species,)] = verdict["species"]
    run.notes.append(_note(verdict, species))
    return Settled(facts, species.text, habits, not is_held)


def _spell(term: Term) -> str:
    if type(term) is int:
        return f"{term:,}"
    return local_name(term) if is_iri(term) else "something without a name"


def _note(verdict: Database, species: Term) -> str:
    [title] = [title.text for name, _, title in verdict["species-rank"] if name == species]
    causes = sorted(
        f"{words.text} ({local_name(example)})" if is_iri(example) else words.text
        for words, example in verdict["forced-by"]
    )
    return f"The output is {title}" + (f", because it has {'; '.join(causes)}." if causes else ".")
