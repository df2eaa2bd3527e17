"""The forms that shapes alone give, as the facts of rules/ontopoly/writing/shapes.rules."""

from collections import defaultdict

from schemaxlate.common.namespaces import SH, SX
from schemaxlate.common.terms import STRING, Literal
from schemaxlate.engine.terms import Row
from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.hub.forms.building import build_forms
from schemaxlate.hub.forms.model import Choice, Field, Kind
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.ontopoly.programs import FORM_MODEL
from schemaxlate.languages.ontopoly.vocabulary import ON


def form_facts(shapes: Hub, run: Run) -> dict[str, list[Row]]:
    model = run.evaluate(FORM_MODEL, shapes.facts)
    forms = build_forms(model, {})
    facts: dict[str, list[Row]] = defaultdict(list)
    for form in (*forms.forms, *forms.nested):
        for field in form.fields:
            # What a nested form describes has no class, and shares its form with all other such topics.
            owner, least = (form.key, field.least) if form.has_class else (ON + "untyped-topic", 0)
            _add_field(facts, owner, least, field)
    for term, predicate, value in model["stated-layout"]:
        if predicate == SH + "order" and type(term) is tuple and type(value) is Literal:
            facts["form-order"].append((term[2], value))
    return facts


def _add_field(facts: dict[str, list[Row]], owner: str, least: int, field: Field) -> None:
    """A field of Ontopoly takes one kind of value, so it takes the commonest."""
    path = field.path
    datatype = _datatype(field.choices[0]) if field.choices else STRING
    facts["form-field"].append((owner, path, SX + ("literals" if datatype else "iris"), least, field.most))
    facts["form-label"].append((path, Literal(field.label)))
    if field.is_name:
        facts["form-name"].append((path,))
    if datatype:
        facts["form-datatype"].append((path, datatype))
    else:
        links = (choice for choice in field.choices if not _datatype(choice))
        facts["form-target"] += [(path, min(choice.classes, default=EVERYTHING)) for choice in links]


def _datatype(choice: Choice) -> str | None:
    """None for a resource."""
    if choice.kind is Kind.LISTED:
        return next((each.datatype for each in choice.members if isinstance(each, Literal)), None)
    return choice.datatype or STRING if choice.kind is Kind.LITERAL else None
