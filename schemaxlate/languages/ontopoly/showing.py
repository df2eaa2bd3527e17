"""Makes data visible in Ontopoly, which shows only typed topics and unscoped occurrences."""

from collections import Counter
from collections.abc import Container, Iterator

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import LANGUAGE, SX, TMCL, TMDM, XSD, XTM
from schemaxlate.common.terms import local_name
from schemaxlate.hub.forms.wording import language_rank
from schemaxlate.hub.run import Run
from schemaxlate.languages.ontopoly.reminders import Reminders, language_tag
from schemaxlate.languages.ontopoly.vocabulary import ON, system_term
from schemaxlate.reporting.wording import counted
from schemaxlate.topicmaps.losses import Loss, in_words
from schemaxlate.topicmaps.model import UNCONSTRAINED, Name, Occurrence, Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_VOCABULARY = (ON, TMCL, TMDM, XSD, XTM, LANGUAGE, SX)
_WHY_UNTAGGED = (
    "Ontopoly shows no value that has a language, so this one is written without its language. "
    "`convert --schema` gives it back."
)
_CHOOSE_LANGUAGE = "Choose the language to show with --language."


def show_data(topic_map: TopicMap, given: Container[Reifiable], language: str, run: Run) -> list[Loss]:
    """Returns the values that lost their language. `given` has the statements that came with the data."""
    known = topic_map.by_subject_identifier
    topic_type, untyped = known.get(ON + "topic-type"), known.get(ON + "untyped-topic")
    counts: Counter[str] = Counter()
    losses: list[Loss] = []
    reminders = Reminders(topic_map)
    for topic in topic_map.topics:
        if not _is_data(topic):
            reminders.of_data_on_term(topic, given)
            continue
        shown = list(_in_best_language(topic, language))
        reminders.of_values(topic, shown)
        for occurrence in shown:
            occurrence.scope = UNCONSTRAINED
            text = in_words(occurrence, topic)
            losses.append(Loss(occurrence, "language", text, _WHY_UNTAGGED, _CHOOSE_LANGUAGE, lost=False))
        counts["hidden"] += sum(bool(each.scope) for each in topic.occurrences)
        if untyped and not any(topic_type in kind.types for kind in topic.types):
            topic.types.append(untyped)
            counts["untyped"] += 1
        if topic.subject_identifiers and not topic.names:
            topic.names.append(Name(known[TOPIC_NAME], local_name(topic.identifier)))
            reminders.of_made_up_name(topic)
            counts["named"] += 1
    counts["hidden"] += sum(bool(each.scope) for each in topic_map.associations)
    counts["untagged"] = len(losses)
    _tell(counts, run)
    _warn_of_merges(reminders.of_iris(), run)
    reminders.add_to_map()
    return losses


def _is_data(topic: Topic) -> bool:
    is_vocabulary = any(iri.startswith(_VOCABULARY) for iri in topic.subject_identifiers)
    return not is_vocabulary and not any(map(system_term, topic.types))


def _in_best_language(topic: Topic, wanted: str) -> Iterator[Occurrence]:
    """Those of each field, but for any that the field has without a language too."""
    for values in edges((each.type, each) for each in topic.occurrences).values():
        tagged = edges((tag, each) for each in values if (tag := language_tag(each)) is not None)
        if best := min(tagged, key=lambda tag: (language_rank(tag, wanted), tag), default=""):
            plain = {(each.value, each.datatype) for each in tagged.get("", ())}
            yield from (each for each in tagged[best] if (each.value, each.datatype) not in plain)


def _warn_of_merges(alike: list[list[str]], run: Run) -> None:
    if alike:
        one, other, *_ = alike[0]
        run.loader.warn(
            "iris-alike",
            f"Ontopoly may take <{one}> and <{other}> for one IRI, and then only one comes back. "
            f"The map has {counted(len(alike), 'such case')}.",
            "Spell them alike if they mean the same. If not, change one of them.",
        )


def _tell(counts: Counter[str], run: Run) -> None:
    if number := counts["untagged"]:
        run.loader.warn(
            "language-dropped",
            f"Ontopoly shows no value that has a language, so {counted(number, 'value')} lost it.",
            _CHOOSE_LANGUAGE,
        )
    if number := counts["hidden"]:
        run.loader.warn(
            "hidden-in-forms",
            f"No form shows what has a scope or another language: {counted(number, 'value')} here.",
            "They stay in the map. Remove the scope of those that you need to edit.",
        )
    if number := counts["untyped"]:
        run.notes.append(f"What has no type of the schema is an “Untyped topic”: {counted(number, 'topic')}.")
    if number := counts["named"]:
        run.notes.append(f"What had no name is called by the end of its IRI: {counted(number, 'topic')}.")
