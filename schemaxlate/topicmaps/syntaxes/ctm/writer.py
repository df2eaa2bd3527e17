"""Writes any topic map as CTM: a block for each topic, with its associations under it."""

from collections import defaultdict
from collections.abc import Iterator
from urllib.parse import quote

from schemaxlate.common.iris import is_absolute, relative, resolve
from schemaxlate.common.namespaces import SX, TMCL, XSD
from schemaxlate.topicmaps.generated_roles import SUBJECT_ROLES
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Role,
    Topic,
    TopicMap,
    Variant,
)
from schemaxlate.topicmaps.syntaxes.ctm.comments import LabelComments, ScopedName
from schemaxlate.topicmaps.syntaxes.ctm.lexer import SUBTYPING
from schemaxlate.topicmaps.syntaxes.ctm.spelling import (
    UNWRITABLE_IN_IRI,
    Iris,
    can_bracket,
    is_identifier,
    literal,
    string,
)
from schemaxlate.topicmaps.syntaxes.ctm.tmcl import TEMPLATE_PREFIXES
from schemaxlate.topicmaps.syntaxes.ctm.tree import Identity
from schemaxlate.topicmaps.syntaxes.layout import WILDCARD, Layout
from schemaxlate.topicmaps.syntaxes.loss_log import LossLog
from schemaxlate.topicmaps.vocabulary import INSTANCE, SUBCLASS, SUBTYPE, TOPIC_NAME

_USUAL_PREFIXES = TEMPLATE_PREFIXES | {"xsd": XSD}
_SUBJECT_ROLES = {INSTANCE, SUBTYPE, SUBCLASS, TMCL + "containee", SX + "from"}

_Identifier = tuple[Identity, str]


def write(topic_map: TopicMap, losses: list[Loss]) -> str:
    return _Writer(topic_map, losses).text()


class _Writer:
    """Spells everything in the order in which it is written, since that is how wildcards are numbered."""

    def __init__(self, topic_map: TopicMap, losses: list[Loss]) -> None:
        self._map = topic_map
        self._losses = LossLog(losses)
        self._layout = Layout(topic_map)
        self._iris = Iris(_USUAL_PREFIXES | topic_map.prefixes)
        self._default_name_type = topic_map.by_subject_identifier.get(TOPIC_NAME)
        self._cited = set(self._citations())
        self._references: dict[Topic, str] = {}
        self._comments = LabelComments()
        self._templates: dict[str, str] = {}
        self._wildcards = 0
        self._wildcard_names: set[str] = set()

    def _citations(self) -> Iterator[Topic]:
        for topic in self._map.topics:
            yield from topic.types
        for item, _ in self._layout.items():
            if item.reifier:
                yield item.reifier
            if isinstance(item, Name | Occurrence | Association | Role):
                yield item.type
            if isinstance(item, Name | Occurrence | Association | Variant):
                yield from item.scope
            if isinstance(item, Role):
                yield item.player

    def text(self) -> str:
        supertypes, associations = self._split_associations()
        reifier = self._reifier(self._map).lstrip()
        blocks = []
        for topic in self._layout.topics:
            block = self._block(topic, supertypes.get(topic, []))
            statements = map(self._association, associations.get(topic, ()))
            blocks.append(self._comments.added_to("\n".join(filter(None, (block, *statements)))))
        self._report_item_identifiers()
        templates = [f"def {name}{definition}" for definition, name in self._templates.items()]
        sections = ['%encoding "utf-8"', "\n".join(self._iris.declarations()), reifier, *templates, *blocks]
        return "\n\n".join(filter(None, sections)) + "\n"

    def _split_associations(self) -> tuple[dict[Topic, list[Topic]], dict[Topic, list[Association]]]:
        """Those that `ako` can say, by subtype, and the rest, by the topic that they are written under."""
        supertypes = defaultdict(list)
        others = defaultdict(list)
        for association in self._layout.associations():
            if pair := self._as_subtyping(association):
                supertypes[pair[0]].append(pair[1])
            else:
                others[self._subject(association)].append(association)
        return supertypes, others

    def _subject(self, association: Association) -> Topic:
        """The player that the association is about, where a role type tells that, or else the first."""
        roles = self._layout.roles(association)
        for role in roles:
            if role.type.identifier in _SUBJECT_ROLES or role.type.identifier.startswith(SUBJECT_ROLES):
                return role.player
        return roles[0].player

    def _as_subtyping(self, association: Association) -> tuple[Topic, Topic] | None:
        subtyping, above, below = map(self._map.by_subject_identifier.get, SUBTYPING)
        roles = association.roles
        if association.type is not subtyping or association.scope or len(roles) != 2:
            return None
        if any(item.reifier for item in (association, *roles)):
            return None
        subtype, supertype = roles if roles[0].type is below else reversed(roles)
        return (
            (subtype.player, supertype.player) if (subtype.type, supertype.type) == (below, above) else None
        )

    def _block(self, topic: Topic, supertypes: list[Topic]) -> str:
        """Empty for a topic that has nothing to say and is cited elsewhere."""
        _, *further = self._identifiers(topic)
        described = further or supertypes or topic.types or topic.names or topic.occurrences
        if not described and topic in self._cited:
            return ""
        head = self._reference(topic)
        types = "; ".join(f"isa {self._reference(each)}" for each in self._layout.in_order(topic.types))
        lines = [types] if types else []
        lines += [f"ako {self._reference(each)}" for each in supertypes]
        lines += [self._spell(identifier, topic) for identifier in further]
        lines += [self._name(name) for name in self._layout.names(topic)]
        lines += [self._occurrence(occurrence) for occurrence in self._layout.occurrences(topic)]
        if lines and not types:
            head += "\n   "
        return " ".join(filter(None, (head, ";\n    ".join(lines), ".")))

    def _identifiers(self, topic: Topic) -> list[_Identifier]:
        """All of them. The first is the one to cite the topic by."""
        items = [(Identity.ITEM_IDENTIFIER, iri) for iri in sorted(topic.item_identifiers)]
        identifiers = [
            *((Identity.SUBJECT_IDENTIFIER, iri) for iri in sorted(topic.subject_identifiers)),
            *((Identity.SUBJECT_LOCATOR, iri) for iri in sorted(topic.subject_locators)),
            *items,
        ]
        if short := next((item for item in items if is_identifier(self._layout.fragment(item[1]))), None):
            identifiers.remove(short)
            identifiers.insert(0, short)
        return identifiers

    def _reference(self, topic: Topic) -> str:
        if topic not in self._references:
            identity, iri = identifier = self._identifiers(topic)[0]
            short = self._short_form(topic, iri) if identity is Identity.ITEM_IDENTIFIER else None
            self._references[topic] = short or self._spell(identifier, topic)
            self._comments.note(self._references[topic], iri, self._scoped_names(topic))
        return self._references[topic]

    def _scoped_names(self, topic: Topic) -> Iterator[ScopedName]:
        for name in topic.names:
            yield (
                name.value,
                name.type is not self._default_name_type,
                [each.identifier for each in name.scope],
            )

    def _short_form(self, topic: Topic, iri: str) -> str | None:
        """An identifier or a wildcard, if one written at this point makes the same item identifier."""
        fragment = self._layout.fragment(iri)
        if is_identifier(fragment):
            return fragment
        wildcard = WILDCARD.fullmatch("#" + fragment)
        if not wildcard or int(wildcard[1]) != self._wildcards + 1:
            return None
        name = wildcard[2] or ""
        usable = (
            is_identifier(name) and name not in self._wildcard_names if name else topic not in self._cited
        )
        if not usable:
            return None
        self._wildcards += 1
        self._wildcard_names.add(name)
        return "?" + name

    def _spell(self, identifier: _Identifier, topic: Topic) -> str:
        identity, iri = identifier
        iri = self._writable(iri, topic)
        own = identity is Identity.ITEM_IDENTIFIER
        reference = relative(self._map.base, iri) if own else self._layout.address(iri)
        return identity.value + (self._iris(iri) if reference == iri else f"<{reference}>")

    def _writable(self, iri: str, item: Topic | Reifiable) -> str:
        if can_bracket(iri):
            return iri
        encoded = UNWRITABLE_IN_IRI.sub(lambda match: quote(match[0], errors="surrogatepass"), iri)
        written = encoded if is_absolute(encoded) else resolve(self._map.base, encoded)
        reason = f"CTM cannot hold the IRI {iri!r}, so it is written as {written!r}."
        remedy = "Make it a legal, absolute IRI in the input."
        self._losses.approximated(item, None, "illegal IRI", reason, remedy)
        return written

    def _name(self, name: Name) -> str:
        kind = "" if name.type is self._default_name_type else f"{self._reference(name.type)} : "
        text = f"- {kind}{string(name.value)}{self._qualifiers(name)}"
        for variant in self._layout.variants(name):
            scope = self._scope(self._layout.in_order(variant.scope - name.scope))
            text += f" ({self._value(variant)}{scope}{self._reifier(variant)})"
        return text

    def _occurrence(self, occurrence: Occurrence) -> str:
        return f"{self._reference(occurrence.type)} : {self._value(occurrence)}{self._qualifiers(occurrence)}"

    def _value(self, item: Occurrence | Variant) -> str:
        return literal(item.value, self._writable(item.datatype, item), self._iris)

    def _association(self, association: Association) -> str:
        form, topics = self._form(association)
        references = list(map(self._reference, topics))
        if not references[0].startswith(("=", "^")):
            return form.format(*references)
        # Ontopia takes such a type for the start of a topic block, but accepts it as a template's argument.
        variables = [f"$t{number}" for number in range(len(topics))]
        definition = f"({', '.join(variables)})\n    {form.format(*variables)}\nend"
        name = self._templates.setdefault(definition, f"association-{len(self._templates) + 1}")
        return f"{name}({', '.join(references)})"

    def _form(self, association: Association) -> tuple[str, list[Topic]]:
        """Its text with `{}` for each topic, and those topics."""
        roles, themes = self._layout.roles(association), self._layout.in_order(association.scope)
        form = "{}(" + ", ".join("{} : {} ~ {}" if role.reifier else "{} : {}" for role in roles) + ")"
        form += " @" + ", ".join("{}" for _ in themes) if themes else ""
        form += " ~ {}" if association.reifier else ""
        in_roles = (topic for role in roles for topic in (role.type, role.player, role.reifier))
        return form, list(filter(None, (association.type, *in_roles, *themes, association.reifier)))

    def _qualifiers(self, statement: Name | Occurrence) -> str:
        return self._scope(self._layout.in_order(statement.scope)) + self._reifier(statement)

    def _scope(self, themes: list[Topic]) -> str:
        return " @" + ", ".join(map(self._reference, themes)) if themes else ""

    def _reifier(self, item: Reifiable) -> str:
        return f" ~ {self._reference(item.reifier)}" if item.reifier else ""

    def _report_item_identifiers(self) -> None:
        reason = "CTM gives item identifiers to topics only."
        for item, owner in self._layout.items():
            if item.item_identifiers:
                self._losses.item_identifier(item, owner, reason, "Write XTM or JTM to keep it.")
