"""Finds what takes the place of each term that the new version of a schema lacks or deprecates."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL, RDF, RDFS, SX, TMCL, TMDM
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.comparison.programs import RENAMES
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub

_BUILT_IN = (OWL, RDF, RDFS, SX, TMCL, TMDM)
_SORTS = {
    "role-type": "role",
    "maps-to": "property",
    "name-type": "property",
    "occurrence-type": "property",
    "association-type": "property",
    "topic-type": "class",
}
"""By the relation that has the term first. Of a term's sorts, the last one here counts."""


class Lead(NamedTuple):
    """One step from a term towards its successor."""

    term: str
    next: str
    evidence: str
    """As in the table `lead-rank`."""
    is_guess: bool


@dataclass(frozen=True)
class Succession:
    """A term that is given up, with all that might take its place."""

    term: str
    is_gone: bool
    """If not, it is deprecated."""
    successors: tuple[str, ...]
    leads: tuple[Lead, ...]

    @property
    def successor(self) -> str | None:
        """None if there are several, since only the user can choose."""
        return self.successors[0] if len(self.successors) == 1 else None

    @property
    def is_guess(self) -> bool:
        return any(lead.is_guess for lead in self.leads)


def successions(old: Hub, new: Hub, run: Run) -> dict[str, Succession]:
    """By term, in order. The hubs have axioms in place of their shapes."""
    versions = {Literal("old"): old, Literal("new"): new}
    given: dict[str, list[Row]] = {
        "term-of-version": [(name, *row) for name, hub in versions.items() for row in _terms(hub).items()],
        "said-in-version": [(name, *row) for name, hub in versions.items() for row in _annotations(hub)],
        "deprecated-in-new": [*new.facts["deprecated-term"]],
        "replaced-in-version": [*old.facts["replaced-by"], *new.facts["replaced-by"]],
        "same-in-version": [row for pair in (*_same(old), *_same(new)) for row in (pair, pair[::-1])],
    }
    facts = run.evaluate(RENAMES, given)
    successors = edges(facts["successor"])
    leads = edges((a, Lead(a, b, why.text, how.text == "guess")) for a, b, why, how in facts["best-lead"])
    onward = {term: sorted(lead.next for lead in own) for term, own in leads.items()}

    def leads_from(term: str) -> tuple[Lead, ...]:
        passed = reachable([term], onward) if term in successors else ()
        found = (lead for each in passed for lead in leads.get(each, ()))
        return tuple(sorted(found, key=lambda lead: (lead.term != term, lead)))

    return {
        term: Succession(term, state.text == "gone", (*sorted(successors.get(term, ())),), leads_from(term))
        for term, state in sorted(facts["needs-entry"], key=lambda row: row[0])
    }


def _terms(hub: Hub) -> dict[str, Literal]:
    named = [term for term, how in hub.facts["spelled"] if how == OWL + "NamedIndividual"]
    sorts = dict.fromkeys([*named, *(row[0] for row in hub.facts["isa"])], "individual")
    sorts |= {row[0]: sort for relation, sort in _SORTS.items() for row in hub.facts[relation]}
    headers = {term for term, kind in hub.facts["isa"] if kind == TMCL + "schema"}
    return {
        term: Literal(sort)
        for term, sort in sorts.items()
        if is_iri(term) and not term.startswith(_BUILT_IN) and term not in headers
    }


def _annotations(hub: Hub) -> Iterator[Row]:
    for term, predicate, value in hub.facts["statement"]:
        if type(value) is not Literal:
            yield term, predicate, value
        elif words := value.text.casefold().split():
            yield term, predicate, Literal(" ".join(words))


def _same(hub: Hub) -> Iterator[tuple[Term, Term]]:
    aliases = {term for term, how in hub.facts["spelled"] if how == SX + "equivalent-to-supertype"}
    yield from ((lower, upper) for lower, upper in hub.facts["ako"] if lower in aliases)
    under = {*hub.facts["subproperty"]}
    yield from ((a, b) for a, b in under if (b, a) in under and is_iri(a) and is_iri(b))
    yield from ((a, b) for a, b in hub.facts["same-as"])
