"""RDF terms as plain Python values, which hash and compare at native speed.

An IRI is a `str`. A blank node is a `str` that starts with `_:`, as no IRI can.
"""

from typing import NamedTuple

from schemaxlate.common.namespaces import ISO, RDF, XSD

STRING = XSD + "string"
ANY_URI = XSD + "anyURI"
LANG_STRING = RDF + "langString"
PLAIN_LITERAL = RDF + "PlainLiteral"
CTM_INTEGER = ISO + "ctm-integer"
"""The integers, and `*` for infinity."""


class Literal(NamedTuple):
    """A value exactly as it was written, but for the language tag, which is in lower case."""

    text: str
    datatype: str = STRING
    language: str = ""


Node = str | Literal
Triple = tuple[str, str, Node]


def is_blank(term: object) -> bool:
    """The texts that begin with `_:` are those in this range, and comparing is quicker than asking."""
    return isinstance(term, str) and "_:" <= term < "_;"


def is_iri(term: object) -> bool:
    return isinstance(term, str) and not "_:" <= term < "_;"


def local_name(iri: str) -> str:
    """The end of an IRI, for people to read. Local names collide, so identity never rests on one."""
    trimmed = iri.rstrip("#/")
    return trimmed[max(trimmed.rfind("#"), trimmed.rfind("/"), trimmed.rfind(":")) + 1 :] or iri
