"""The mistakes in a plan that only the data shows."""

from collections.abc import Callable, Iterable

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.sources import Loader
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.reading import nearest, suggestion
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.migration.plans.writing import spelled_term
from schemaxlate.topicmaps.model import TopicMap

_SLIP = 0.9
"""How alike two terms are if one is a slip of the finger for the other."""


def require_roles(plan: Plan, topics: Topics, topic_map: TopicMap) -> None:
    roles = edges({(each.type, role.type) for each in topic_map.associations for role in each.roles})
    for term, entry in plan.entries("association").items():
        known = reachable(roles.get(topics.find(term), ()), topics.taxonomy.supertypes)
        for end in ("from", "to") if known and "from" in entry else ():
            if topics.find(entry[end]) not in known:
                given = spelled_term(entry[end], plan.prefixes)
                choices = sorted(spelled_term(topics.term(role), plan.prefixes) for role in known)
                message = f"{given} is not a role of {plan.spellings['association', term]}."
                place = plan.place("association", term, end)
                raise SchemaxlateError("plan-mistake", message, suggestion(given, choices), place)


def require_terms(plan: Plan, exists: Callable[[str], object], known: Iterable[str], loader: Loader) -> None:
    """An entry for nothing is a slip if a term is spelled nearly so. Otherwise the data may have changed."""
    unknown = [(section, term) for section, term in plan.terms() if not exists(term)]
    spellings = [spelled_term(term, plan.prefixes) for term in known] if unknown else []
    for section, term in unknown:
        given, place = spelled_term(term, plan.prefixes), plan.place(section, term)
        message = f"The data and its schema have no {given}."
        if close := nearest(given, spellings, _SLIP):
            remedy = f"Did you mean {close}? If not, delete the entry."
            raise SchemaxlateError("plan-mistake", message, remedy, place)
        loader.warn("plan-entry-unused", message, "Correct or delete the entry.", place)
