"""The statements of a Topic Maps schema, as the ledger counts them and a report names them."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import cached_property

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Items, Term, parts
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import Description, Fact
from schemaxlate.topicmaps.model import Topic

_BOUNDS = re.compile(r"\{(\d)\} to \{(\d)\}(?:(.*?[a-z])s\b)?")
"""Two bounds, and the words up to the end of the plural that they count."""


class MapStatements:
    """Each fact of the `relations` is one statement. The table `fact-phrase` has the words for it."""

    def __init__(
        self,
        facts: Database,
        relations: Collection[str],
        prefixes: Mapping[str, str],
        topic_of: Callable[[str], Topic | None],
        places: Mapping[Fact, Place | None],
    ) -> None:
        self.relations = relations
        self.size = sum(len(facts[relation]) for relation in relations)
        self._facts = facts
        self._topic_of, self._places = topic_of, places
        self._spell_iri = speller(prefixes)

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return [fact]

    def head(self, fact: Fact) -> Fact:
        return fact

    def describe(self, fact: Fact) -> Description:
        relation, row = fact
        if relation == "other-item":
            topic, construct, words = row
            return Description(topic, construct.text, words.text[0].upper() + words.text[1:])
        return self.in_words(*self._phrases[relation], row)

    def place(self, fact: Fact) -> Place | None:
        """A fact with no place of its own is where the first topic that it names is."""
        topics = (self._topic_of(part) for part in parts(Items(fact[1])) if type(part) is str)
        return self._places.get(fact) or next((each.place for each in topics if each and each.place), None)

    def in_words(self, construct: str, phrase: str, arguments: Iterable[Term]) -> Description:
        listed = Items(arguments)
        phrase = with_bounds(phrase, listed)
        words = map(self._wording.term, listed)
        subject = next((part for part in parts(listed) if is_iri(part)), "")
        return Description(subject, construct, phrase.format(*words, all=self._wording.term(listed)))

    def spelled(self, term: Term) -> str:
        if type(term) is Literal or not is_iri(term):
            return self._wording.term(term)
        return self._spell_iri(term)

    @cached_property
    def _phrases(self) -> dict[str, tuple[str, str]]:
        return {
            name.text: (construct.text, words.text) for name, construct, words in self._facts["fact-phrase"]
        }

    @cached_property
    def _wording(self) -> Wording:
        return Wording(Names(self._facts["statement"]), dict(self._facts["facet-words"].rows))


def with_bounds(phrase: str, arguments: Sequence[Term]) -> str:
    """Fills in each `{2} to {3} names`, as "at most 1 name" and the like."""

    def filled(match: re.Match[str]) -> str:
        least, most = arguments[int(match[1])], arguments[int(match[2])]
        is_one = (least if most == UNBOUNDED else most) == 1
        noun = match[3] + "s" * (not is_one) if match[3] else ""
        return _bounds(least, most) + noun

    return _BOUNDS.sub(filled, phrase)


def _bounds(least: int, most: float) -> str:
    if most == UNBOUNDED:
        return f"at least {least}" if least else "any number of"
    if least == most:
        return f"exactly {least}" if least else "no"
    return f"{least} to {most}" if least else f"at most {most}"
