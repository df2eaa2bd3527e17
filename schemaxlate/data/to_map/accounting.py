"""What became of each triple on its way into a topic map."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import STRING, Literal, Triple, is_iri
from schemaxlate.data.programs import MAP_ITEMS
from schemaxlate.data.to_map.building import Origins
from schemaxlate.engine.database import Database
from schemaxlate.engine.provenance import Fate, Fates
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.maps.losses import fate_of
from schemaxlate.rdf.prefixes import speller
from schemaxlate.reporting.ledger import OUTCOMES, Account, Description, Fact, Stage, account
from schemaxlate.reporting.records import Element
from schemaxlate.topicmaps.losses import Loss

_LONGEST_TEXT = 60


class Triples:
    """Each triple is one statement, which a report spells as Turtle would."""

    relations = ("triple",)

    def __init__(
        self,
        size: int,
        prefixes: Mapping[str, str],
        locate: Callable[[Triple], Place | None] = lambda triple: None,
    ) -> None:
        self.size = size
        self._locate = locate
        self._spell_iri = speller(prefixes)

    def statements(self, fact: Fact) -> Iterable[Hashable]:
        return [fact[1]]

    def head(self, fact: Fact) -> Fact:
        return fact

    def describe(self, fact: Fact) -> Description:
        subject, predicate, _ = triple = fact[1]
        return Description(subject, self.spelled(predicate), " ".join(map(self.spelled, triple)))

    def place(self, fact: Fact) -> Place | None:
        return self._locate(fact[1])

    def spelled(self, term: Term) -> str:
        if type(term) is not Literal:
            return self._spell_iri(term) if is_iri(term) else str(term)
        text = term.text if len(term.text) <= _LONGEST_TEXT else term.text[:_LONGEST_TEXT] + "..."
        if term.language:
            return f'"{text}"@{term.language}'
        return f'"{text}"' if term.datatype == STRING else f'"{text}"^^{self.spelled(term.datatype)}'


@dataclass(frozen=True)
class Placement:
    facts: Database
    """Those of rules/data/to-map: `maps-to` and `roles` tell which property an item stands for."""
    origins: Origins
    triples: Triples
    trace: bool

    @property
    def stage(self) -> Stage:
        return Stage(self.facts, MAP_ITEMS)

    def account(self, losses: Sequence[Loss], syntax: str) -> Account:
        apart = [
            _of_no_one_triple(loss, syntax) for loss in _in_order(losses) if loss.item not in self.origins
        ]
        summary, elements = account(self.triples, [self.stage], self.syntax_fates(losses, syntax), self.trace)
        return summary, [*elements, *apart]

    def syntax_fates(self, losses: Sequence[Loss], syntax: str) -> Fates:
        fates: dict[str, dict[Row, Fate]] = {}
        for loss in _in_order(losses):
            if loss.item in self.origins:
                relation, row = self.origins[loss.item]
                fates.setdefault(relation, {})[row] = fate_of(loss, syntax)
        return fates


def _in_order(losses: Sequence[Loss]) -> list[Loss]:
    return sorted(losses, key=lambda loss: (loss.lost, loss.construct, loss.text))


def _of_no_one_triple(loss: Loss, syntax: str) -> Element:
    outcome = OUTCOMES[fate_of(loss, syntax).rank]
    return Element("", loss.construct, loss.text, outcome, 0, f"{syntax}-writer", loss.reason, loss.remedy)
