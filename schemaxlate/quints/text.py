"""The `.q` text form: a version line, then a quint to a line.

A line may also be blank, a `# comment`, or a `%prefix name: <IRI>`, which only tells other syntaxes how to
abbreviate. Order has no meaning, and an identifier has none outside its file. An `<IRI>` is a value of
xsd:anyURI, and may be relative to the file, which keeps the user's paths out.
"""

import json
import re

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of, is_absolute, relative, resolve
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import ANY_URI, STRING, Literal
from schemaxlate.quints.model import Atom, Model, Quint, check, identity_taken
from schemaxlate.rdf.writers.ntriples import escape

HEADER = "%Q 1"

_IDENTIFIER = r"[A-Za-z][A-Za-z0-9_.:-]*+"
_ESCAPE = r'\\(?:["\\nrt]|u(?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})'
_IRI = rf'<(?:[^>"\\]|{_ESCAPE})*+>'
_VALUE = rf'{_IDENTIFIER}|{_IRI}|"(?:[^"\\]|{_ESCAPE})*+"(?:\^\^{_IRI})?'
_FIELDS = [
    (re.compile(rf"({pattern})(?:\s+|$)"), expected)
    for pattern, expected in (
        (_IDENTIFIER, "an identifier for the subject"),
        (_IDENTIFIER, "an identifier for the property"),
        (f"_|{_IDENTIFIER}", "an identifier or _ for the identity"),
        (_IDENTIFIER, "an identifier for the context"),
        (_VALUE, 'an identifier, an <IRI> or a "string" for the value'),
    )
]
_STRINGS = json.JSONDecoder(strict=False)
"""Our escapes are a subset of those of JSON."""
_PREFIX_NAME = re.compile(r"(?:[^\W\d][\w.-]*)?")
_PREFIX = re.compile(rf"%prefix\s+({_PREFIX_NAME.pattern}):\s+({_IRI})\s*(?:#.*)?")


def write(model: Model) -> str:
    mentioned = {atom for quint in model.quints for atom in (quint.subject, quint.value)}
    lines = [HEADER]
    for prefix, namespace in sorted(model.prefixes.items()):
        if _PREFIX_NAME.fullmatch(prefix):
            lines.append(f"%prefix {prefix}: {_spell_iri(namespace, model.base)}")
    for subject, property, identity, context, value in model.quints:
        shown = identity if identity in mentioned else "_"
        lines.append(f"{subject} {property} {shown} {context} {_spell(value, model.base)}")
    return "\n".join(lines) + "\n"


def _spell(value: Atom, base: str) -> str:
    if not isinstance(value, Literal):
        return value
    if value.datatype == ANY_URI and is_absolute(value.text):
        return _spell_iri(value.text, base)
    quoted = f'"{escape(value.text)}"'
    return quoted if value.datatype == STRING else f"{quoted}^^{_spell_iri(value.datatype, base)}"


def _spell_iri(iri: str, base: str) -> str:
    """A file that shares a folder with the source is spelled relative to it, which keeps local paths out."""
    if iri.startswith("file:") and _top_folder(iri) == _top_folder(base):
        iri = relative(base, iri)
    return "<" + escape(iri).replace(">", r"\u003E") + ">"


def _top_folder(iri: str) -> list[str]:
    return document_of(iri).split("/")[:4]


def read(source: Source) -> Model:
    first, *lines = source.text.split("\n")
    if first.split() != HEADER.split():
        raise SchemaxlateError(
            "q-version",
            f"The first line is not `{HEADER}`, the only version of the Q text form that can be read.",
            "Add that line, or if the file is of a later version, upgrade schemaxlate.",
            Place(source.name, 1),
        )
    model = Model([], source.iri)
    for number, line in enumerate(lines, 2):
        if prefix := _PREFIX.fullmatch(line.strip()):
            model.prefixes[prefix[1]] = _read_iri(prefix[2], source.iri)
        elif line.strip()[:1] not in ("", "#"):
            place = Place(source.name, number)
            subject, property, identity, context, value = _fields(line, place)
            # No identifier that is written out starts with an underscore.
            identity = f"_{number}" if identity == "_" else identity
            if model.places.setdefault(identity, place) is not place:
                raise identity_taken(identity, place)
            model.quints.append(Quint(subject, property, identity, context, _read_value(value, source.iri)))
    check(model)
    return model


def _fields(line: str, place: Place) -> list[str]:
    fields, position = [], len(line) - len(line.lstrip())
    for pattern, expected in _FIELDS:
        if not (found := pattern.match(line, position)):
            raise _syntax_error(expected, place, position)
        fields.append(found[1])
        position = found.end()
    if line[position : position + 1] not in ("", "#"):
        raise _syntax_error("the end of the line", place, position)
    return fields


def _syntax_error(expected: str, place: Place, position: int) -> SchemaxlateError:
    return SchemaxlateError(
        "q-syntax",
        f"Expected {expected}.",
        "A line is a subject, a property, an identity, a context and a value, or `%prefix name: <IRI>`.",
        place._replace(column=position + 1),
    )


def _read_value(field: str, base: str) -> Atom:
    if field.startswith("<"):
        return Literal(_read_iri(field, base), ANY_URI)
    if not field.startswith('"'):
        return field
    text, end = _STRINGS.raw_decode(field)
    datatype = field[end:].removeprefix("^^")
    return Literal(text, _read_iri(datatype, base) if datatype else STRING)


def _read_iri(field: str, base: str) -> str:
    return resolve(base, _STRINGS.decode(f'"{field[1:-1]}"'))
