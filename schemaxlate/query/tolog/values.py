"""What a variable can hold.

A resource is a plain `str`, as in RDF, and a literal is a `Text`. Python has the two equal where they are
spelled alike, so a string joins with the node that has it as its IRI. An unbound variable holds None.
"""

from decimal import Decimal, InvalidOperation
from typing import NamedTuple, Self

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING
from schemaxlate.query.answers import NUMERIC_DATATYPES


class Text(str):
    """Its datatype and language are for showing and ordering it. They have no part in equality."""

    __slots__ = ("datatype", "language")
    datatype: str
    language: str

    def __new__(cls, text: str, datatype: str = STRING, language: str = "") -> Self:
        made = super().__new__(cls, text)
        made.datatype, made.language = datatype, language
        return made


class Item(NamedTuple):
    """A statement, a role or the topic map, by its identifier in the model of its family."""

    family: str
    identifier: str
    end: int = 0
    """1 or 2 for a role of an association that is a single quint."""


def integer(number: int) -> Text:
    return Text(str(number), XSD + "integer")


def is_number(value: object) -> bool:
    return isinstance(value, Text) and value.datatype in NUMERIC_DATATYPES


def number_in(text: str) -> Decimal | None:
    try:
        number = Decimal(text)
    except InvalidOperation:
        return None
    return None if number.is_nan() or "_" in text else number
