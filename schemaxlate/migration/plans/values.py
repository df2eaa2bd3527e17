"""Gives text the datatype that a plan asks for."""

import re
from collections.abc import Sequence
from functools import cache

from schemaxlate.common.datatypes import is_well_formed
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.rdf.iris import escape_illegal

DATATYPES = (
    *("string", "boolean", "integer", "decimal", "double", "float", "long", "int", "short", "byte"),
    *("nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
    *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
    *("date", "dateTime", "dateTimeStamp", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"),
    *("duration", "dayTimeDuration", "yearMonthDuration"),
    *("anyURI", "language", "token", "normalizedString", "hexBinary", "base64Binary"),
)

_PARTS = {"YYYY": r"(?P<year>\d{4})", "MM": r"(?P<month>\d\d?)", "DD": r"(?P<day>\d\d?)"}
_PART = re.compile(f"({'|'.join(_PARTS)})")


def typed(text: str, datatypes: Sequence[str], date_format: str = "") -> Literal | None:
    """The text as a value of the first datatype that it fits. Space around it does not count."""
    text = text.strip()
    for datatype in datatypes:
        form = _in_iso_order(text, date_format) if date_format and datatype == XSD + "date" else text
        if _is_address(form) if datatype == ANY_URI else is_well_formed(form, datatype):
            return Literal(form, datatype)
    return None


def is_date_format(text: str) -> bool:
    return sorted(_PART.findall(text)) == sorted(_PARTS)


def _is_address(text: str) -> bool:
    """XML Schema takes nearly any text for an xsd:anyURI."""
    return is_absolute(text) and escape_illegal(text) == text


def _in_iso_order(text: str, date_format: str) -> str:
    match = _pattern(date_format).fullmatch(text)
    return f"{match['year']}-{match['month']:0>2}-{match['day']:0>2}" if match else text


@cache
def _pattern(date_format: str) -> re.Pattern[str]:
    return re.compile("".join(_PARTS.get(piece) or re.escape(piece) for piece in _PART.split(date_format)))
