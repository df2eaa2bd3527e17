"""What a literal stands for, so that two spellings of one value are equal."""

import math
import re
from collections.abc import Iterable
from itertools import filterfalse
from typing import Any, NamedTuple

from schemaxlate.common.datatypes.derivation import REAL, UNIVERSAL, is_derived
from schemaxlate.common.datatypes.lexical import INTEGER_RANGES, READERS, SUFFICIENT_FORMS
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import CTM_INTEGER, LANG_STRING, PLAIN_LITERAL, STRING, Literal

ILL_FORMED = "ill-formed"


class Value(NamedTuple):
    """Two are equal when OWL has them identical.

    So 40 is 40.0 as a decimal but not as a double, and a time is not the same instant in another zone.
    A literal that is ill-formed, or of an unknown datatype, is equal only to itself.
    """

    space: str
    key: Any


def typed_value(literal: Literal) -> Value:
    text, datatype, language = literal
    if datatype == PLAIN_LITERAL and not language and "@" in text:
        text, _, language = text.rpartition("@")
        datatype = STRING
    if language:
        return Value(LANG_STRING, (text, language.lower()))
    if datatype in (LANG_STRING, PLAIN_LITERAL):
        return Value(STRING, text)
    if datatype not in READERS:
        return Value(datatype, text)
    space, read = READERS[datatype]
    try:
        return Value(space, read(text))
    except ValueError:
        return Value(ILL_FORMED, literal)


def is_well_formed(text: str, datatype: str) -> bool:
    """True for a datatype that we do not know. Space may surround any value that is not a string."""
    return datatype not in READERS or typed_value(Literal(text, datatype)).space != ILL_FORMED


def ill_formed(texts: Iterable[str], datatype: str) -> set[str]:
    """For many at once."""
    if datatype == STRING:
        return set()
    if form := SUFFICIENT_FORMS.get(datatype):
        texts = filterfalse(re.compile(form).fullmatch, texts)
    return {text for text in texts if not is_well_formed(text, datatype)}


def is_value_of(value: Value, datatype: str) -> bool:
    """Whether the datatype's value space holds the value, however it was spelled: 40 is an xsd:byte."""
    space, key = value
    if datatype in UNIVERSAL:
        return True
    if datatype not in READERS:
        return is_derived(XSD + "decimal" if space == REAL else space, datatype)
    if space != READERS[datatype].space:
        return False
    if space == STRING:
        return is_well_formed(key, datatype)
    if datatype in INTEGER_RANGES:
        least, most = INTEGER_RANGES[datatype]
        return type(key) is int and least <= key <= most
    if datatype == CTM_INTEGER or key == math.inf:
        return datatype == CTM_INTEGER and (type(key) is int or key == math.inf)
    match datatype.removeprefix(XSD):
        case "decimal":
            return not pow(10, key.denominator.bit_length(), key.denominator)
        case "dateTimeStamp":
            return key.zone is not None
        case "yearMonthDuration":
            return not key.seconds
        case "dayTimeDuration":
            return not key.months
    return True
