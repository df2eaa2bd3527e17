"""The classes of the hub with their fields, for the report."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import TypeVar

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RTM, SX
from schemaxlate.common.terms import local_name
from schemaxlate.engine.terms import UNBOUNDED, Row
from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.hub.language import Facts
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.rdf.prefixes import Abbreviator
from schemaxlate.reporting.records import ClassOutline, Field

Labelled = TypeVar("Labelled", ClassOutline, Field)

_INVERSE = " (inverse)"


def outline(facts: Facts) -> list[ClassOutline]:
    name = Names(facts["statement"])
    fields = _fields(facts, name)
    wording = Wording(name, dict(facts["facet-words"]))
    checks = defaultdict(set)
    for axiom, _ in facts["residue"]:
        is_on_class = (
            axiom[0] in ("subclass", "key") and type(axiom[1]) is str and not axiom[1].startswith(SX)
        )
        checks[axiom[1] if is_on_class else EVERYTHING].add(wording.axiom(axiom))
    parents = edges(row for row in facts["ako"] if row[1] != EVERYTHING)
    abbreviator = Abbreviator({prefix.text: namespace for prefix, namespace in facts["prefix"]})
    classes = [
        ClassOutline(
            iri,
            "Any topic" if iri == EVERYTHING else name(iri),
            tuple(sorted(parents.get(iri, ()))),
            tuple(_told_apart(sorted(fields[iri], key=_field_order), abbreviator)),
            tuple(sorted(checks[iri])),
        )
        for iri in sorted({EVERYTHING, *(iri for (iri,) in facts["topic-type"])})
    ]
    return _told_apart(classes, abbreviator)


def _told_apart(items: list[Labelled], abbreviator: Abbreviator) -> list[Labelled]:
    """Terms of one name, such as foaf:Agent and dcterms:Agent, get their IRIs beside it."""
    uses = Counter(label for label, _ in {(item.label, item.iri) for item in items})
    return [
        replace(item, label=f"{item.label} ({abbreviator.shorten(item.iri) or item.iri})")
        if uses[item.label] > 1
        else item
        for item in items
    ]


def _field_order(field: Field) -> tuple[bool, str, str]:
    """What a class has comes before what points to it."""
    return field.label.endswith(_INVERSE), field.label.casefold(), repr(field)


def _fields(facts: Facts, name: Names) -> dict[str, list[Field]]:
    fields: dict[str, list[Field]] = defaultdict(list)

    def add(owner: str, iri: str, label: str, kind: str, bounds: Row, values: Collection[str] = ()) -> None:
        least, most = bounds
        fields[owner].append(
            Field(iri, label, kind, least, None if most == UNBOUNDED else most, tuple(sorted(values)))
        )

    datatypes = edges(facts["has-datatype"])
    labels = {kept_as: prop for prop, how, kept_as in sorted(facts["maps-to"]) if how == RTM + "basename"}
    for owner, kind, *bounds in facts["has-name"]:
        add(owner, kind, name(labels.get(kind) or kind), "name", tuple(bounds))
    for owner, kind, *bounds in facts["has-occurrence"]:
        add(owner, kind, name(kind), "occurrence", tuple(bounds), {*map(local_name, datatypes.get(kind, ()))})

    players = edges(((kind, role), owner) for owner, role, kind, _, _ in facts["plays-role"])
    roles = edges((kind, role) for kind, role, _, _ in facts["has-role"])
    starting = edges((step[1:3], prop) for prop, step in facts["step"] if step[0] == "across")
    for owner, role, kind, *bounds in facts["plays-role"]:
        far = [other for other in roles.get(kind, ()) if other != role] or [role]
        others = {player for other in far for player in players.get((kind, other), ())}
        properties = starting.get((kind, role), [])
        if named := [prop for prop in properties if type(prop) is str]:
            label = name(min(named))
        else:
            label = name(kind) + _INVERSE if properties else f"{name(kind)} (as {name(role)})"
        add(
            owner,
            kind,
            label,
            "association",
            tuple(bounds),
            () if EVERYTHING in others else {*map(name, others)},
        )
    return fields
