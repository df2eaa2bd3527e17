"""Puts the inferred constraints, the counts behind them and the near misses into words."""

from collections.abc import Mapping

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.maps.statements import MapStatements, with_bounds
from schemaxlate.hub.maps.terms import TopicTerms
from schemaxlate.inference.census import Census
from schemaxlate.reporting.inference import Evidence, NearMiss, Outlier
from schemaxlate.reporting.ledger import Description, Fact
from schemaxlate.topicmaps.generated_roles import ROLE_NAMESPACES
from schemaxlate.topicmaps.model import Topic
from schemaxlate.topicmaps.vocabulary import SUBJECT, TOPIC_NAME

_PLAIN = {SUBJECT: "topic", TOPIC_NAME: "default name"}


class Constraints(MapStatements):
    """The ledger follows each inferred declaration and constraint from the hub to the target."""

    def __init__(self, facts: Database, prefixes: Mapping[str, str], terms: TopicTerms) -> None:
        self._words = {name.text: words.text for name, words in facts["inferred-phrase"]}
        self._census_words: dict[str, str] = {name.text: words.text for name, words in facts["census-phrase"]}
        super().__init__(facts, self._words, prefixes, terms.topic, {})
        self._terms = terms

    def describe(self, fact: Fact) -> Description:
        relation, row = fact
        subject = row[0][0] if type(row[0]) is Items else row[0]
        text = with_bounds(self._words[relation], row).format(*map(self._called, row))
        return Description(subject, relation, text)

    def phrase(self, term: Term) -> str:
        """A population or a feature."""
        name, *types = term
        return self._census_words[name].format(*map(self._called, types))

    def _called(self, term: Term) -> str:
        if type(term) is Items:
            return ", ".join(map(self._called, term))
        if type(term) is not str:
            return str(term)
        if term.startswith(ROLE_NAMESPACES):  # It is called "subject", "object" or "peer".
            return term.removeprefix(SX).partition("/")[0]
        topic = self._terms.topic(term)
        return _PLAIN.get(term) or (_label(topic) if topic else local_name(term))


def support(facts: Database, census: Census, constraints: Constraints) -> list[Evidence]:
    found = []
    for relation, row, population, feature in facts["supported"]:
        count = census.counts[population, feature]
        text = f"{count.holders:,} of {count.total:,} {constraints.phrase(population)}"
        text += f" {constraints.phrase(feature)}"
        if count.most > 1:
            text += f"; {count.holders - count.single:,} with more, up to {count.most:,}"
        subject, _, constraint = constraints.describe((relation.text, tuple(row)))
        found.append(Evidence(subject, constraint, text, count.holders, count.total))
    for (type,) in facts["is-abstract"]:
        total = census.totals["instances", type]
        text = f"{total:,} of {total:,} {constraints.phrase(('instances', type))} belong to a subtype"
        found.append(Evidence(type, constraints.describe(("is-abstract", (type,))).text, text, total, total))
    return sorted(found, key=lambda each: (each.subject, each.constraint, each.text))


def near_misses(facts: Database, census: Census, constraints: Constraints) -> list[NearMiss]:
    found = []
    for population, feature, kind in facts["near-miss"]:
        count = census.counts[population, feature]
        who, what = constraints.phrase(population), constraints.phrase(feature)
        numbers = ((member.topic, member.features[feature]) for member in census.members(population))
        if kind == SX + "lacking":
            holding, total = count.holders, count.total
            text = f"{holding:,} of {total:,} {who} {what}"
            odd = [_outlier(topic, 0) for topic, number in numbers if not number]
        else:
            holding, total = count.single, count.holders
            text = f"Of the {total:,} {who} that {what}, {holding:,} do so only once"
            odd = [_outlier(topic, number) for topic, number in numbers if number > 1]
        odd.sort(key=lambda each: (each.label, each.topic, each.found))
        found.append(NearMiss(population[1], local_name(kind), text, holding, total, tuple(odd)))
    return sorted(found, key=lambda each: (-each.holding / each.total, each.text, each.subject))


def _outlier(topic: Topic, found: int) -> Outlier:
    file, line, _ = topic.place or (None, None, None)
    return Outlier(topic.identifier, _label(topic), found, file, line)


def _label(topic: Topic) -> str:
    names = (
        (TOPIC_NAME not in name.type.subject_identifiers, len(name.scope), name.value)
        for name in topic.names
        if name.value.strip()
    )
    return min(names, default=(0, 0, ""))[2] or local_name(topic.identifier)
