"""What the rules must know of a plan, as the facts of rules/common/plan.rules."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.engine.terms import Row
from schemaxlate.migration.plans.maps import PAGE_LANGUAGE, PlannedMap
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME


def plan_facts(plan: Plan, iri: Callable[[str], str], maps: Sequence[PlannedMap]) -> dict[str, list[Row]]:
    """`iri` tells what each term has become."""
    facts: dict[str, list[Row]] = defaultdict(list)
    for term, entry in plan.entries("association").items():
        if "from" in entry:
            facts["planned-roles"].append((iri(term), iri(entry["from"]), iri(entry["to"])))
    for term, entry in plan.entries("name").items():
        if term == TOPIC_NAME and "property" in entry:
            facts["planned-label"].append((entry["property"],))
    for section in ("association", "occurrence", "name"):
        facts["planned-property"] += [(iri(term),) for term in plan.values(section, "property")]
    datatypes = plan.values("occurrence", "datatype")
    facts["planned-links"] = [(iri(term),) for term, given in datatypes.items() if given == (ANY_URI,)]
    # Of a type that associations have too, only the schema can tell which property is which.
    others = {TOPIC_NAME, *plan.entries("association")}
    names = [iri(term) for term in plan.entries("name") if term not in others]
    facts["planned-kind"] = [
        (p, Literal("name")) for p in (*names, *plan.values("theme", "property").values())
    ]
    for term, entry in plan.entries("property").items():
        if "as" in entry:
            facts["planned-kind"].append((iri(term), Literal(entry["as"])))
        for end in ("subject-role", "object-role"):
            if end in entry:
                facts["planned-role-name"].append((iri(term), Literal(end), Literal(entry[end])))
        if entry.get("write-back") is False:
            facts["not-written-back"].append((iri(term),))
    facts["planned-out"] = [(iri(term),) for term in plan.left_out]
    # Only the data shows which types of name had a theme. Without it, they are taken to be the default.
    uppers = edges(pair for planned in maps for pair in sorted(planned.name_types))
    facts["planned-name-type"] = [
        (p, upper) for p in plan.values("theme", "property").values() for upper in uppers.get(p, [TOPIC_NAME])
    ]
    facts["planned-occurrence-type"] = [(p,) for p in plan.values("theme", "variant-property").values()]
    facts["planned-occurrence-type"] += [(PAGE_LANGUAGE,) for each in maps if each.has_page_languages]
    languages = plan.values("theme", "language").items()
    facts["planned-language"] = [(iri(term), Literal(tag)) for term, tag in languages if tag]
    facts["planned-variants"] = [(iri(term),) for term in plan.values("theme", "variant-property")]
    return dict(facts)
