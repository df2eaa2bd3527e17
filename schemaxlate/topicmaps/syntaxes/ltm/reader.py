"""Reads LTM. Where its specification is silent, this follows Ontopia, which defined it."""

from __future__ import annotations

from dataclasses import dataclass, field

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import XTM
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Role, Topic
from schemaxlate.topicmaps.syntaxes import read_into
from schemaxlate.topicmaps.syntaxes.inclusion import Includes, including
from schemaxlate.topicmaps.syntaxes.locating import Located, locate
from schemaxlate.topicmaps.syntaxes.ltm.lexer import Lexer
from schemaxlate.topicmaps.syntaxes.tally import Tally

_NO_TYPE = "http://psi.ontopia.net/xtm/1.0/null-topic"
_MERGED_SYNTAXES = ("ltm", "xtm")


def read(source: Source, builder: Builder, loader: Loader) -> None:
    shared = _Shared(builder, loader, Includes(source), Tally(loader))
    _Document(source, (), shared).read()
    shared.type_roles()


@dataclass
class _Shared:
    """What a document has in common with those that it includes."""

    builder: Builder
    loader: Loader
    includes: Includes
    tally: Tally
    untyped_roles: list[Role] = field(default_factory=list)

    def type_roles(self) -> None:
        """A role without a type takes that of its player, which may be given further down."""
        for role in self.untyped_roles:
            if role.player.types:
                role.type = role.player.types[0]
            else:
                role.type = self.builder.by_subject_identifier(_NO_TYPE, role.place)
                self.tally.warn(
                    "ltm-untyped-role",
                    f"Neither this role nor its player has a type, so its type is {_NO_TYPE}.",
                    "Write it as 'player : role-type'.",
                    role.place,
                )


class _Document:
    def __init__(self, source: Source, includers: tuple[str, ...], shared: _Shared) -> None:
        self._tokens = Lexer(source)
        self._iri = source.iri
        self._documents = (*includers, source.iri)
        self._shared = shared
        self._builder = shared.builder
        self._declared_base: str | None = None
        self._prefixes: dict[str, tuple[str, str]] = {}
        self._topics: dict[str, Topic] = {}

    def read(self) -> None:
        tokens = self._tokens
        if tokens.accept("@"):
            tokens.take_string("the name of an encoding")
        if tokens.accept("#VERSION"):
            tokens.take_string("a version in quotes")
        while tokens.kind == "directive":
            self._directive()
        while tokens.kind != "eof":
            if tokens.text == "[":
                self._topic_block()
            elif tokens.text == "{":
                self._occurrence()
            elif tokens.kind == "association":
                self._association()
            else:
                tokens.refuse("a topic, an occurrence or an association")

    def _directive(self) -> None:
        tokens = self._tokens
        place = tokens.place()
        if tokens.accept("#PREFIX"):
            self._prefix(place)
        elif tokens.accept("#TOPICMAP"):
            self._topic_map()
        elif tokens.accept("#INCLUDE"):
            self._include(self._take_document(), place)
        elif tokens.accept("#MERGEMAP"):
            self._merge(self._take_document(), place)
        elif self._declared_base is None and tokens.accept("#BASEURI"):
            self._declared_base = self._take_iri()
        else:
            tokens.refuse("#PREFIX, #TOPICMAP, #INCLUDE, #MERGEMAP or a single #BASEURI")

    def _prefix(self, place: Place) -> None:
        tokens = self._tokens
        prefix = self._take_identifier("a prefix")
        if prefix in self._prefixes:
            raise SchemaxlateError(
                "duplicate-prefix",
                f"The prefix {prefix} is already declared.",
                "Remove or rename one.",
                place,
            )
        if tokens.text not in ("@", "%"):
            tokens.refuse("'@' or '%'")
        mark, namespace = tokens.take(), tokens.take_string()
        self._prefixes[prefix] = mark, namespace
        self._builder.prefixes.setdefault(prefix, self._resolve(namespace))

    def _topic_map(self) -> None:
        builder = self._builder
        if self._tokens.text != "~":
            iri = self._resolve("#" + self._take_identifier("an identifier or '~'"))
            if builder.in_outermost_document:
                builder.add_address(builder.topic_map, iri)
        elif builder.in_outermost_document:
            self._reify(builder.topic_map)
        else:
            self._tokens.take()
            self._topic("a reifier")

    def _include(self, document: Located, place: Place) -> None:
        if source := self._shared.includes.first(document, lambda: document.open(self._shared.loader, place)):
            with including(source, self._builder, place):
                _Document(source, self._documents, self._shared).read()

    def _merge(self, document: Located, place: Place) -> None:
        tokens, loader = self._tokens, self._shared.loader
        if tokens.kind == "name":
            tokens.refuse("the name of a syntax in quotes")
        syntax = tokens.take_string().lower() if tokens.kind == "string" else "ltm"
        if syntax not in _MERGED_SYNTAXES:
            raise SchemaxlateError(
                "unknown-merge-syntax",
                f"{syntax!r} is not a syntax that #MERGEMAP reads.",
                'Use "ltm" or "xtm".',
                place,
            )
        read_into(document.open(loader, place), self._builder, loader, syntax)

    def _topic_block(self) -> Topic:
        tokens, builder = self._tokens, self._builder
        place = tokens.place()
        tokens.take()
        topic = self._topic("a topic's identifier")
        builder.describe(topic, place)
        for topic_type in self._topics_after(":", "a type"):
            builder.add_type(topic, topic_type)
        while tokens.text == "=":
            self._name(topic)
        if tokens.accept("%"):
            builder.add_subject_locator(topic, self._take_iri())
        while tokens.accept("@"):
            builder.add_subject_identifier(topic, self._take_iri())
        tokens.expect("]", "']' (types, names, one '%' and any '@' come in that order)")
        return topic

    def _name(self, topic: Topic) -> None:
        tokens, builder = self._tokens, self._builder
        place = tokens.place()
        tokens.take()
        value = tokens.take_string("a name in quotes")
        forms = {}
        for form in ("sort", "display"):
            if tokens.accept(";") and tokens.kind == "string":
                forms[form] = tokens.take_string()
        name = builder.add_name(topic, None, value, self._scope(), place)
        self._reify(name)
        for form, text in forms.items():
            builder.add_variant(name, text, STRING, [builder.by_subject_identifier(XTM + form, place)], place)
        while tokens.accept("("):
            text = tokens.take_string()
            scope = self._scope() or tokens.refuse("the variant's scope")
            self._reify(builder.add_variant(name, text, STRING, scope, place))
            tokens.expect(")")

    def _occurrence(self) -> None:
        tokens = self._tokens
        place = tokens.place()
        tokens.take()
        topic = self._topic("a topic")
        tokens.expect(",")
        occurrence_type = self._topic("an occurrence type")
        tokens.expect(",")
        value, datatype = (
            (tokens.take_data(), STRING) if tokens.kind == "data" else (self._take_iri(), ANY_URI)
        )
        tokens.expect("}")
        occurrence = self._builder.add_occurrence(
            topic, occurrence_type, value, datatype, self._scope(), place, is_untyped=datatype == STRING
        )
        self._reify(occurrence)

    def _association(self) -> None:
        tokens = self._tokens
        place = tokens.place()
        association_type = self._topic("an association type", "association")
        tokens.expect("(")
        roles = [self._role()]
        while tokens.accept(","):
            roles.append(self._role())
        tokens.expect(")", "',' or ')'")
        self._reify(self._builder.add_association(association_type, roles, self._scope(), place))

    def _role(self) -> Role:
        tokens = self._tokens
        place = tokens.place()
        player = self._topic_block() if tokens.text == "[" else self._topic("a player")
        role = Role(player, player, place=place)
        if tokens.accept(":"):
            role.type = self._topic("a role type")
        else:
            self._shared.untyped_roles.append(role)
        self._reify(role)
        return role

    def _scope(self) -> list[Topic]:
        return self._topics_after("/", "a theme")

    def _topics_after(self, mark: str, expected: str) -> list[Topic]:
        if not self._tokens.accept(mark):
            return []
        topics = [self._topic(expected)]
        while self._tokens.kind == "name":
            topics.append(self._topic(expected))
        return topics

    def _reify(self, item: Reifiable) -> None:
        if not self._tokens.accept("~"):
            return
        name = self._tokens.text
        reifier = self._topic("a reifier")
        self._builder.reify(item, reifier)
        if self._declared_base:
            # LTM reifies as XTM 1.0 does, through an address that the item and its reifier share. Only
            # under a declared base can another map cite that address; otherwise it is a local path.
            address = resolve(self._declared_base, "#--reified--" + name)
            self._builder.add_item_identifier(item, address)
            self._builder.add_subject_identifier(reifier, address)

    def _topic(self, expected: str, kind: str = "name") -> Topic:
        tokens = self._tokens
        if tokens.kind != kind:
            tokens.refuse(expected)
        if tokens.text not in self._topics:
            self._topics[tokens.text] = self._look_up(tokens.text, tokens.place())
        return self._topics[tokens.take()]

    def _look_up(self, name: str, place: Place) -> Topic:
        builder = self._builder
        prefix, colon, local = name.partition(":")
        if not colon:
            outermost, *aliases = (resolve(document, "#" + name) for document in self._documents)
            topic = builder.by_item_identifier(outermost, place)
            for alias in aliases:
                builder.add_item_identifier(topic, alias)
            return topic
        if prefix not in self._prefixes:
            raise SchemaxlateError(
                "unknown-prefix",
                f"The prefix of {name} is not declared.",
                f"Add '#PREFIX {prefix} @\"...\"' at the top, or put a space after ':'.",
                place,
            )
        mark, namespace = self._prefixes[prefix]
        find = builder.by_subject_identifier if mark == "@" else builder.by_subject_locator
        return find(self._resolve(namespace + local), place)

    def _take_identifier(self, expected: str) -> str:
        if ":" in self._tokens.text:
            self._tokens.refuse(expected)
        return self._tokens.take_kind("name", expected)

    def _take_document(self) -> Located:
        reference = self._take_iri() if self._declared_base else self._tokens.take_string("an IRI in quotes")
        return locate(self._tokens.source, reference, self._shared.loader)

    def _take_iri(self) -> str:
        return self._resolve(self._tokens.take_string("an IRI in quotes"))

    def _resolve(self, reference: str) -> str:
        """A bare fragment points into this document, whatever base it declares."""
        base = None if reference.startswith("#") else self._declared_base
        return resolve(base or self._iri, reference)
