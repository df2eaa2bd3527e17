"""What each quint states, in the terms of Topic Maps. A triple is read as `convert` would keep it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from schemaxlate.common.namespaces import RDFS
from schemaxlate.common.terms import ANY_URI, Literal, is_blank
from schemaxlate.query.tolog.models import Family, Models
from schemaxlate.query.tolog.values import Item
from schemaxlate.quints import vocabulary as q
from schemaxlate.quints.model import Quint
from schemaxlate.topicmaps.generated_roles import OBJECT_ROLES, SUBJECT_ROLES


class Valued(NamedTuple):
    """A name, an occurrence, or a variant, which has no type."""

    item: Item
    parent: str | Item
    type: str | None
    literal: Literal
    context: Item


class Role(NamedTuple):
    item: Item
    type: str
    player: str


class Association(NamedTuple):
    item: Item
    type: str
    roles: list[Role]
    context: Item


@dataclass
class Statements:
    names: list[Valued] = field(default_factory=list)
    occurrences: list[Valued] = field(default_factory=list)
    variants: list[Valued] = field(default_factory=list)
    associations: list[Association] = field(default_factory=list)

    def add_binary(self, family: Family, quint: Quint, type: str, near: str, far: str) -> None:
        item = family.value(quint.identity)
        roles = [
            Role(item._replace(end=1), near, family.value(quint.subject)),
            Role(item._replace(end=2), far, family.value(quint.value)),
        ]
        self.associations.append(Association(item, type, roles, family.value(quint.context)))


def _valued(family: Family, quint: Quint, type: str | None, literal: Literal) -> Valued:
    item, parent, context = map(family.value, (quint.identity, quint.subject, quint.context))
    return Valued(item, parent, type, literal, context)


def of_map(family: Family) -> Statements:
    found = Statements()
    meta_types, stand_ins = family.spelled(q.META_TYPE), family.spelled(q.OCCURRENCE_TYPE)
    parts = [family.spelled(part) for part in (q.ASSOCIATION_TYPE, q.SUBJECT_ROLE, q.OBJECT_ROLE)]
    templates = {template: [family.value(part[template]) for part in parts] for template in parts[0]}
    roles: dict[str, list[Role]] = {}
    for quint in family.stated:
        subject, property, identity, context, value = quint
        if isinstance(value, Literal):
            if property == q.VARIANT:
                found.variants.append(_valued(family, quint, None, value))
            else:
                kind = found.names if meta_types[property] == q.TOPIC_NAME else found.occurrences
                kind.append(_valued(family, quint, family.value(stand_ins.get(property, property)), value))
        elif property in templates:
            found.add_binary(family, quint, *templates[property])
        elif property == q.TYPE:
            item, type, scope = map(family.value, (subject, value, context))
            found.associations.append(Association(item, type, roles.setdefault(subject, []), scope))
        else:
            roles.setdefault(subject, []).append(Role(*map(family.value, (identity, property, value))))
    return found


def of_graph(models: Models) -> Statements:
    found, family = Statements(), models.rdf
    iris = family.spelled(q.NODE_URI)
    for quint in family.stated:
        iri, known = iris[quint.property], models.well_known
        type, form = models.subject(iri), known.forms.get(iri)
        if isinstance(quint.value, Literal):
            if form == "name":
                type = models.subject(known.name_types.get(iri, iri))
                found.names.append(_valued(family, quint, type, quint.value))
            else:
                found.occurrences.append(_valued(family, quint, type, quint.value))
        elif form in ("link", "note") and quint.value in iris:
            found.occurrences.append(_valued(family, quint, type, Literal(iris[quint.value], ANY_URI)))
        else:
            has_blank = any(is_blank(family.value(end)) for end in (quint.subject, quint.value))
            is_plain = iri not in known.associations or (iri == RDFS + "subClassOf" and has_blank)
            terms = (iri, SUBJECT_ROLES + iri, OBJECT_ROLES + iri) if is_plain else known.associations[iri]
            found.add_binary(family, quint, *map(models.subject, terms))
    return found


def pairs(association: Association, near: set[str], far: set[str]) -> Iterator[tuple[str, str]]:
    """The players of roles of the first types, each with the players of the second."""
    for first in association.roles:
        if first.type in near:
            yield from ((first.player, second.player) for second in association.roles if second.type in far)
