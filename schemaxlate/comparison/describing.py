"""Makes the record that the reports show of each difference."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import starmap

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDFS, SX
from schemaxlate.common.terms import Triple
from schemaxlate.comparison.blame import Blame, is_unknown_term
from schemaxlate.comparison.differences import Difference
from schemaxlate.comparison.effects import Effect
from schemaxlate.comparison.places import Places
from schemaxlate.comparison.renames import Succession
from schemaxlate.comparison.schema import Schema
from schemaxlate.comparison.witnesses import NAMESPACE, Witness
from schemaxlate.comparison.wording import Sentences, continued
from schemaxlate.hub.expressions import EVERYTHING, kind
from schemaxlate.rdf.prefixes import speller
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.comparison import Change
from schemaxlate.reporting.records import LazyPlace
from schemaxlate.reporting.wording import IMPACTS

AsCtm = Callable[[list[Triple], dict[str, str]], str]
"""Writes triples as a topic map, with some prefixes."""

_RELATING = (RDFS + "subPropertyOf", OWL + "equivalentProperty")
_RANK = {impact: rank for rank, impact in enumerate(IMPACTS)}


class Describer:
    def __init__(
        self, old: Schema, new: Schema, as_ctm: AsCtm | None, successions: Mapping[str, Succession]
    ) -> None:
        self._successions = successions
        self._say, self._as_ctm = Sentences(old, new), as_ctm
        self._names = self._say.names
        self._blame, self._old, self._new = Blame(old, new), old, new
        self._places = Places(old, is_new=False), Places(new, is_new=True)
        self.prefixes = {**self._names.prefixes, "witness": NAMESPACE}
        self._spell = speller(self.prefixes)
        hints = (row for each in (old, new) for row in each.hub.facts["spelled-with"])
        self._not_applied = edges(row[:2] for row in hints if row[2] == SX + "not-applied")

    def changes(self, differences: Sequence[Difference], effects: Iterable[Effect | None]) -> list[Change]:
        """In the order of the terms' labels. What is about the whole schema comes first."""
        pairs = (pair for pair in zip(differences, effects, strict=True) if not self._is_implied(pair[0]))
        changes = sorted(starmap(self._change, pairs), key=_order)
        seen: Counter[str] = Counter()
        for number, change in enumerate(changes):
            seen[change.id] += 1
            if seen[change.id] > 1:
                changes[number] = replace(change, id=f"{change.id}-{seen[change.id]}")
        return changes

    def _is_implied(self, difference: Difference) -> bool:
        """Whether it is harmless and only echoes another change, so that it would tell nothing."""
        old, new, about = self._old, self._new, difference.about
        if difference.kind == "annotation" and about in _RELATING:  # The hierarchies are compared apart.
            return difference.subject in self._not_applied
        if difference.impact != "compatible":
            return False
        if difference.kind == "hierarchy" and kind(about[0]) == "one-of":  # A class is always a Class.
            return difference.subject in old.classes and about[1] in (RDFS + "Class", OWL + "Class")
        if difference.kind == "hierarchy":  # The schema still says it, and only its suggestions changed.
            return about[1] in self._not_applied.get(about[0], ())
        return (
            difference.kind == "dropped"
            and difference.subject in old.classes
            and difference.subject not in new.classes
        )

    def _change(self, difference: Difference, effect: Effect | None) -> Change:
        change = Change(
            id=_identifier(difference),
            subject=difference.subject,
            label=self._names.heading(difference.subject),
            kind=difference.kind,
            text=difference.text,
            impact=difference.impact,
            reason=difference.reason,
            brief=difference.brief,
            pattern=self._pattern(difference) if difference.impact == "compatible" else "",
            origins=[LazyPlace(side.of, difference) for side in self._places],
            touched=len(effect.touched) if effect else None,
            broken=len(effect.broken) if effect else None,
        )
        if change.kind == "removed term" and (found := self._successions.get(change.subject)):
            change = replace(change, text=self._say.with_successors(change.text, found))
        return self._with_witness(change, difference, difference.witness) if difference.witness else change

    def _pattern(self, difference: Difference) -> str:
        match difference.kind, difference.about:
            case "dropped", ("count", str(), end, _):
                return f"classes have looser requirements for {self._say.words.property(end)}"
            case "removed term", ("one-of", _):
                return "individuals are removed"
        return ""

    def _with_witness(self, change: Change, difference: Difference, witness: Witness) -> Change:
        resource, rule = self._fault(difference, witness)
        name, text = self._spell(resource), change.text
        before = "The old schema accepts this data."
        if not witness.is_valid:
            before = f"The old schema finds no error in {name}, but it faults something else in this data."
        fault = f"fails the rule that {rule}" if rule else "has an error"
        if rule and change.kind == "hierarchy" and difference.about in self._new.links:
            text = f"{text.removesuffix('.')}, which brings in the rule that {self._names.with_labels(rule)}."
        elif rule and change.kind == "hierarchy":
            text += f" Data may have relied on that to meet the rule that {self._names.with_labels(rule)}."
        return replace(
            change,
            text=text,
            reason=f"{before} Under the new one, {name} {fault}.",
            witness=write_graph(witness.triples, self.prefixes, "turtle"),
            witness_ctm=self._as_ctm(witness.triples, self.prefixes) if self._as_ctm else None,
            witness_resource=resource,
            is_witness_valid=witness.is_valid,
        )

    def _fault(self, difference: Difference, witness: Witness) -> tuple[str, str]:
        """The resource at fault, and what it fails. A witness may break other changes too, so we choose."""
        is_its_own = self._blame.test_for(difference)
        own = [
            (
                difference.subject not in error.terms,
                is_unknown_term(error) != (difference.kind == "removed term"),
                resource,
                error.requirement,
            )
            for resource, errors in witness.faults.items()
            for error in errors
            if is_its_own(error)
        ]
        *_, resource, rule = min(own, default=(False, False, witness.resource, ""))
        return resource, continued(rule).removesuffix(".")


def _identifier(difference: Difference) -> str:
    identity = difference.kind, difference.subject, difference.about
    return sha256(ascii(identity).encode()).hexdigest()[:12]


def _order(change: Change) -> tuple[object, ...]:
    term = change.subject != EVERYTHING, change.label.casefold(), change.subject
    return *term, _RANK[change.impact], not change.kind.endswith(" term"), change.text
