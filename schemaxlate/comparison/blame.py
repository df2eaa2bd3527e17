"""Tells which change an error could come from, since the validator knows nothing of changes."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from schemaxlate.comparison.differences import Difference
from schemaxlate.comparison.schema import Schema, names_in, names_in_statement
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import kind
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.reporting.records import Finding

_OUT_OF_BOUNDS = re.compile("^outside-|-not-allowed$")
"""The codes for a domain or a range, in RDF and in Topic Maps."""


class QueryTerms:
    """A finding against a query names no terms. Where the query is an axiom of the hub, this adds them."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema

    def added_to(self, error: Finding) -> Finding:
        return error if error.terms else replace(error, terms=self._by_sentence.get(error.requirement, ()))

    @cached_property
    def _by_sentence(self) -> dict[str, tuple[str, ...]]:
        schema = self._schema
        words = Wording(schema.names, dict(schema.hub.facts["facet-words"]))
        named = ((words.axiom(axiom), names_in([axiom])) for axiom, _ in schema.hub.facts["residue"])
        return {
            text.rstrip("."): tuple(sorted((names & schema.properties) or names)) for text, names in named
        }


class Blame:
    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new

    def test_for(self, change: Difference) -> Callable[[Finding], bool]:
        """Whether the change could cause an error. The test looks only at its code, category and terms."""
        if change.kind == "closed":
            return lambda error: error.category == "unknown"
        terms, is_of_its_kind = self._terms(change), _kind_of_error(change)
        return lambda error: not terms.isdisjoint(error.terms) and is_of_its_kind(error)

    def _terms(self, change: Difference) -> set[str]:
        if change.kind == "hierarchy":
            lower, upper = change.about
            having, lacking = (
                (self._new, self._old) if change.about in self._new.links else (self._old, self._new)
            )
            return self._resting_on(having.above(upper) - lacking.above(lower), lower)
        if change.kind == "removed term":
            return self._resting_on(self._old.above(change.about) - {change.about}, change.about)
        names = {name for each in change.now for name in names_in_statement(each)} or {change.subject}
        return self._with_lower((names & self._new.properties) or names)

    def _resting_on(self, moved: frozenset[Term], term: Term) -> set[str]:
        """The term, what it came under or left, and all that a requirement names beside those."""
        names = names_in(moved)
        return names.union(
            self._with_lower(names_in([term])), *(self._named_with.get(each, ()) for each in names)
        )

    def _with_lower(self, names: set[str]) -> set[str]:
        return names | names_in(lower for each in names for lower in self._new.below(each))

    @cached_property
    def _named_with(self) -> dict[str, set[str]]:
        """A finding names the properties of its requirement, or failing any, the classes."""
        found: dict[str, set[str]] = defaultdict(set)
        for requirement in self._new.requirements:
            names = names_in_statement(requirement)
            told = self._with_lower(names & self._new.properties) or names
            for name in names:
                found[name] |= told
        return found


def is_unknown_term(error: Finding) -> bool:
    """Whether it says only that the schema lacks a term."""
    return error.code.startswith(("unknown-", "undeclared-"))


def _kind_of_error(change: Difference) -> Callable[[Finding], bool]:
    """One property may have a domain, a range and a count that all changed."""
    matter = change.about[0] if change.kind == "requirement" and change.about else None
    if matter == "domain" and kind(change.about[1]) is None:
        return lambda error: (
            error.category != "missing" and error.code not in ("outside-range", "value-count")
        )
    if matter in ("domain", "values"):
        return lambda error: error.code not in ("outside-domain", "value-count")
    if matter:
        return lambda error: not (is_unknown_term(error) or _OUT_OF_BOUNDS.search(error.code))
    return lambda error: change.kind == "removed term" or not is_unknown_term(error)
