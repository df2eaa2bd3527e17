"""The mistakes in a plan that only the data shows."""

from collections.abc import Callable, Iterable, Mapping
from difflib import SequenceMatcher

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.sources import Loader
from schemaxlate.common.suggestions import nearest, suggestion
from schemaxlate.common.terms import Literal
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.migration.plans.writing import spelled_term
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_OWN_KEYS = {
    "association": ("from", "label"),
    "occurrence": ("datatype",),
    "theme": ("language", "property", "variant-property"),
}
"""Those that do nothing unless the term is used as its section says."""


def require_roles(plan: Plan, topics: Topics, topic_map: TopicMap) -> None:
    roles = edges({(each.type, role.type) for each in topic_map.associations for role in each.roles})
    for term, entry in plan.entries("association").items():
        known = reachable(roles.get(topics.find(term), ()), topics.taxonomy.supertypes)
        for end in ("from", "to") if known and "from" in entry else ():
            if topics.find(entry[end]) not in known:
                given = spelled_term(entry[end], plan.prefixes)
                choices = sorted(spelled_term(topics.term(role), plan.prefixes) for role in known)
                message = f"{given} is not a role of {plan.spellings['association', term]}."
                raise plan.mistake(message, suggestion(given, choices), "association", term, end)


def require_own_properties(plan: Plan, topics: Topics) -> None:
    """Types may share a property only if it can be read back: they are of one kind, with the same roles."""
    uses = edges(
        (iri, (section, term))
        for section in ("association", "occurrence", "name")
        for term, iri in plan.values(section, "property").items()
        if term != TOPIC_NAME
    )

    def shape(section: str, term: str) -> list[str]:
        entry = plan.entries(section)[term]
        return [section, *(topics.iri_of_term(entry[end]) for end in ("from", "to") if end in entry)]

    for iri, (first, *others) in uses.items():
        for section, term in others:
            if term != first[1] and shape(section, term) != shape(*first):
                differing = "other roles" if section == first[0] else "another kind of statement"
                given = spelled_term(iri, plan.prefixes)
                message = f"{given} is also the property of {plan.heading(*first)}, which has {differing}."
                raise plan.mistake(message, "Give each its own property.", section, term, "property")


def require_terms(plan: Plan, exists: Callable[[str], object], known: Iterable[str], loader: Loader) -> None:
    """An entry for nothing is a slip if a term is spelled nearly so. Otherwise the data may have changed."""
    unknown = [(section, term) for section, term in plan.terms() if not exists(term)]
    terms = {*known} if unknown or plan.left_out else set()
    spellings = [spelled_term(term, plan.prefixes) for term in terms]
    for section, term in unknown:
        given = spelled_term(term, plan.prefixes)
        message, close = f"The data and its schema have no {given}.", nearest(given, spellings, 0.7)
        remedy = (
            f"Did you mean {close}? If not, delete the entry." if close else "Correct or delete the entry."
        )
        if close and _is_slip(given, close):
            raise plan.mistake(message, remedy, section, term)
        loader.warn("plan-entry-unused", message, remedy, plan.place(section, term))
    # What is left out is gone from the schema too, so `exists` has to give it the benefit of the doubt.
    unseen = plan.left_out - terms
    for section, term in (each for each in plan.terms() if each[1] in unseen and each not in unknown):
        given = spelled_term(term, plan.prefixes)
        if (close := nearest(given, spellings)) and _is_slip(given, close):
            message = f"This leaves out no data, since the data has no {given}."
            loader.warn("plan-entry-unused", message, f"Did you mean {close}?", plan.place(section, term))


def _is_slip(given: str, close: str) -> bool:
    """They differ by a letter, or by the order of two. A long namespace does not make them more alike."""
    likeness = SequenceMatcher(None, given.lower(), close.lower(), autojunk=False)
    shared = sum(block.size for block in likeness.get_matching_blocks())
    return likeness.ratio() >= 0.8 and len(given) + len(close) - 2 * shared <= 2


def warn_of_sections(plan: Plan, topics: Topics, data: TopicMap, loader: Loader) -> None:
    """Of an entry that does nothing, since the map uses its term only as another section would have it."""
    uses = {section: {*map(topics.own, used)} for section, used in _uses(data).items()}
    for section, keys in _OWN_KEYS.items():
        for term, entry in plan.entries(section).items():
            topic, spelling = topics.find(term), plan.spellings[section, term]
            fitting = [name for name, used in uses.items() if topic in used]
            if fitting and section not in fitting and (key := next(filter(entry.get, keys), None)):
                message = f"This does nothing, since the map has no {section} with {spelling}."
                remedy = f'Did you mean [{fitting[0]}."{spelling}"]?'
                loader.warn("plan-entry-unused", message, remedy, plan.place(section, term, key))


def _uses(data: TopicMap) -> Mapping[str, set[Topic]]:
    names = [each for topic in data.topics for each in topic.names]
    occurrences = [each for topic in data.topics for each in topic.occurrences]
    variants = [each for name in names for each in name.variants]
    scopes = {each.scope for kind in (names, occurrences, variants, data.associations) for each in kind}
    return {
        "association": {each.type for each in data.associations},
        "occurrence": {each.type for each in occurrences},
        "name": {each.type for each in names},
        "theme": {theme for scope in scopes for theme in scope},
    }


def warn_of_values(plan: Plan, data: Graph, loader: Loader) -> None:
    """Of an entry that does nothing, since it cannot be followed for any value that the RDF has."""
    sorts = edges({(p, type(o) is Literal) for _, p, o in data.triples})
    for term, kind in plan.values("property", "as").items():
        if (kind, sorts.get(term)) in (("association", [True]), ("name", [False])):
            message = f"This does nothing, since no {kind} can hold the values that the data has."
            remedy = (
                "A literal needs a name or an occurrence, and a resource an association or an occurrence."
            )
            loader.warn("plan-entry-unused", message, remedy, plan.place("property", term, "as"))
    for term, entry in plan.entries("occurrence").items():
        # One with a property is as `migrate` writes it, and serves on the way to RDF.
        if term in sorts and "datatype" in entry and "property" not in entry:
            message, remedy = "This does nothing, since a literal of RDF keeps its datatype.", "Delete it."
            loader.warn("plan-entry-unused", message, remedy, plan.place("occurrence", term, "datatype"))
