"""What the sentences about changes call the terms of both schemas."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from schemaxlate.common.graphs import edges
from schemaxlate.comparison.schema import Schema
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import EVERYTHING, conjuncts, kind
from schemaxlate.hub.names import namespace_of
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.rdf.prefixes import speller

_LIKE_A_LIST = re.compile(r", | or | and ")
_SPELLED = re.compile(r"(?P<article>\ban? )?(?:<(?P<iri>[^<> ]+)>|(?P<prefix>[\w-]+):(?P<local>[\w.-]*\w))")
_SOMETHING = "something that "


class TermNames:
    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new
        self.classes, self.properties = old.classes | new.classes, old.properties | new.properties
        self.prefixes = _merged(old.hub.prefixes, new.hub.prefixes)
        for namespace in sorted(set(map(namespace_of, self.classes | self.properties))):
            stem = re.split("[/#:]", namespace.rstrip("/#:"))[-1].lower()
            if stem.isalpha() and stem.isascii() and namespace not in self.prefixes.values():
                self.prefixes.setdefault(stem, namespace)
        self.spell = speller(self.prefixes)
        self.words = Wording(self.name, dict(new.hub.facts["facet-words"]))

    def name(self, term: str) -> str:
        """Its label, or its prefixed name if another term of its sort has that label too."""
        label = self.label(term)
        if self._is_ambiguous(term, label):
            return self.spell(term)
        return f"“{label}”" if term in self.classes and _LIKE_A_LIST.search(label) else label

    def heading(self, subject: str) -> str:
        if subject == EVERYTHING:
            return "The schema as a whole"
        return self.name(subject).strip("“”") or self.spell(subject)

    def with_labels(self, text: str) -> str:
        """The validator names terms as Turtle does. This puts our names in their place."""

        def named(found: re.Match[str]) -> str:
            iri = found["iri"] or self.prefixes.get(found["prefix"], "") + found["local"]
            if iri not in self.classes and iri not in self.properties:
                return found[0]
            return self._noun(iri) if found["article"] else self.mention(iri)

        return _SPELLED.sub(named, text)

    def label(self, term: str) -> str:
        return (self._new if self._new.names.has_label(term) else self._old).names(term)

    def _is_ambiguous(self, term: str, label: str) -> bool:
        """A term of both schemas keeps its label against a newcomer, and a class against an individual."""
        rivals = self._bearers.get((label.casefold(), term in self.properties), ())
        return any(each != term and self._schemas_with(each) >= self._schemas_with(term) for each in rivals)

    def _schemas_with(self, term: str) -> int:
        return sum(term in each.classes or term in each.properties for each in (self._old, self._new))

    @cached_property
    def _bearers(self) -> dict[tuple[str, bool], list[str]]:
        terms = self.classes | self.properties | self._old.individuals | self._new.individuals
        return edges(((self.label(term).casefold(), term in self.properties), term) for term in terms)

    def mention(self, term: str) -> str:
        """The end of an IRI says too little of what is not a term of the schema, such as a web page."""
        if term in self.properties:
            return f"“{self.name(term)}”"
        is_known = term in self.classes or any(each.names.has_label(term) for each in (self._old, self._new))
        return self.name(term) if is_known else self.spell(term)

    def one(self, scope: Term) -> str:
        if scope == EVERYTHING:
            return "a resource"
        return self._noun(scope) if type(scope) is str else f"whatever {self.words.inner(scope)}"

    def _noun(self, term: Term) -> str:
        clause = self.words.clause(term)
        return clause.removeprefix("is ") if clause.startswith("is ") else _SOMETHING + clause

    def nouns(self, terms: Iterable[Term]) -> str:
        distinct = dict.fromkeys(part for term in terms for part in conjuncts(term))
        implied = {("datatype", each[1]) for each in distinct if kind(each) == "restricted"}
        nouns = [self._noun(each) for each in distinct if each not in implied]
        clauses = [each.removeprefix(_SOMETHING) for each in nouns if each.startswith(_SOMETHING)]
        nouns = [each for each in nouns if not each.startswith(_SOMETHING)]
        return ", and also ".join([*nouns, *[_SOMETHING + ", and ".join(clauses)] * bool(clauses)])


def _merged(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, str]:
    """A prefix that now stands for another namespace keeps its former meaning as `old-prefix`."""
    kept = set(new.values())
    return {
        f"old-{name}" if name in new else name: iri for name, iri in old.items() if iri not in kept
    } | dict(new)
