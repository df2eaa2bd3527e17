"""Built-ins that read a name or occurrence as an RDF value, and the name of a type as words."""

import re
from collections.abc import Callable, Iterable, Iterator

from schemaxlate.common.datatypes import is_derived, is_well_formed
from schemaxlate.common.datatypes.derivation import UNIVERSAL
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, local_name
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.topicmaps.languages import language_of

_WORD = re.compile(r"[A-Z]?[a-z]+")
_STEM = 4


def literal_of(
    datatype_themes: Iterable[Row], language_themes: Iterable[Row] = ()
) -> Callable[[Literal, Items], list[tuple[Literal, Items]]]:
    """The literal that a value and its themes stand for, and the themes that are left."""
    datatypes = {theme for (theme,) in datatype_themes}
    languages = {theme: tag.text for theme, tag in language_themes}
    readings: dict[Items, tuple[str, str, Items]] = {}

    def reading(scope: Items) -> tuple[str, str, Items]:
        tags = {theme: tag for theme in scope if (tag := languages.get(theme) or language_of([theme]))}
        if len({*tags.values()}) == 1:
            return LANG_STRING, min(tags.values()), Items(theme for theme in scope if theme not in tags)
        datatype = next((theme for theme in scope if theme in datatypes), None)
        return datatype or STRING, "", Items(theme for theme in scope if theme != datatype)

    def read(value: Literal, scope: Items) -> list[tuple[Literal, Items]]:
        if scope not in readings:
            readings[scope] = reading(scope)
        datatype, language, rest = readings[scope]
        if value.datatype == datatype and not language:
            return [(value, rest)]
        if value.datatype in (STRING, datatype):
            return [(Literal(value.text, datatype, language), rest)]
        return [(value, scope)]

    return read


def rdf_value(literal: Literal, scope: Items, holds: str) -> list[Term]:
    """An xsd:anyURI is an IRI where the occurrence may hold one, unless a theme marks it as a literal."""
    is_link = literal.datatype == ANY_URI and holds != SX + "literals" and ANY_URI not in scope
    return [literal.text if is_link and is_absolute(literal.text) else literal]


def language_tag(iri: Term) -> list[Literal]:
    tag = language_of([iri]) if type(iri) is str else None
    return [Literal(tag)] if tag else []


def read_as(value: Literal, datatype: str) -> list[Literal]:
    """XML Schema passes over the space around a value that is no string, and RDF does not."""
    text = value.text if is_derived(datatype, STRING) else value.text.strip(" \t\r\n")
    fits = datatype != STRING and datatype not in UNIVERSAL and is_well_formed(text, datatype)
    return [Literal(text, datatype)] if fits else []


def without(scope: Items, themes: Items) -> list[Items]:
    """What is left of a scope, if it has all the themes."""
    return [Items(theme for theme in scope if theme not in themes)] if set(themes) <= set(scope) else []


def after(iri: str, namespace: str) -> list[str]:
    """The IRI that follows the namespace, as a property's does in that of a generated role."""
    rest = iri.removeprefix(namespace)
    return [rest] if rest != iri and is_absolute(rest) else []


def named_after(association: str, role: str) -> Iterator[Literal]:
    """If a word in the one's local name has the stem of one in the other's: how the first is built."""
    words, role_words = (
        [word.lower() for word in _WORD.findall(local_name(iri))] for iri in (association, role)
    )
    stems = {word[:_STEM] for word in role_words}
    shared = [word for word in words if len(word) >= _STEM and word[:_STEM] in stems]
    if shared:
        is_verb = words == shared and words[-1].endswith("s") and words[-1] not in role_words
        yield Literal("of" if words[-1] == "of" else "verb" if is_verb else "other")
