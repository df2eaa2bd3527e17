"""From the text of each known datatype to what it stands for. A reader raises ValueError on other text."""

import math
import re
import struct
from base64 import b64decode, b64encode
from collections.abc import Callable, Hashable
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from schemaxlate.common.datatypes.derivation import RATIONAL, REAL
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import ANY_URI, CTM_INTEGER, STRING
from schemaxlate.common.xml_text import LETTERS, NAME, NAME_CHARACTERS

Number = int | Fraction


class Moment(NamedTuple):
    seconds: Number
    """Along the time line. A moment with no time zone is placed as if it were in UTC."""
    zone: int | None


class Span(NamedTuple):
    months: int
    seconds: Number


class Reader(NamedTuple):
    space: str
    """The datatype that names the value space. No value is in two spaces."""
    read: Callable[[str], Hashable]


INTEGER_RANGES: dict[str, tuple[float, float]] = {
    XSD + name: bounds
    for name, bounds in {
        "integer": (-math.inf, math.inf),
        "nonPositiveInteger": (-math.inf, 0),
        "negativeInteger": (-math.inf, -1),
        "nonNegativeInteger": (0, math.inf),
        "positiveInteger": (1, math.inf),
        "long": (-(2**63), 2**63 - 1),
        "int": (-(2**31), 2**31 - 1),
        "short": (-(2**15), 2**15 - 1),
        "byte": (-(2**7), 2**7 - 1),
        "unsignedLong": (0, 2**64 - 1),
        "unsignedInt": (0, 2**32 - 1),
        "unsignedShort": (0, 2**16 - 1),
        "unsignedByte": (0, 2**8 - 1),
    }.items()
}

_INTEGER = r"[+-]?[0-9]+"
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_FLOATING = rf"{_DECIMAL}(?:[eE]{_INTEGER})?|[+-]?INF|NaN"
_STRING_FORMS = {
    "normalizedString": r"[^\t\n\r]*",
    "token": r"(?:[^\t\n\r ]+(?: [^\t\n\r ]+)*)?",
    "language": r"[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*",
    "NMTOKEN": f"[:{NAME_CHARACTERS}]+",
    "Name": f"[:_{LETTERS}][:{NAME_CHARACTERS}]*",
    **dict.fromkeys(["NCName", "ID", "IDREF", "ENTITY"], NAME),
}
_MOMENT_CLASSES = {
    "dateTime": "DateTime",
    "date": "Date",
    "time": "Time",
    "gYear": "GregorianYear",
    "gYearMonth": "GregorianYearMonth",
    "gMonth": "GregorianMonth",
    "gMonthDay": "GregorianMonthDay",
    "gDay": "GregorianDay",
}
_DAY = r"(?!0000)[0-9]{4}-[0-9]{2}-[0-9]{2}"
_EVERYDAY_MOMENTS = {"Date": _DAY, "DateTime": rf"{_DAY}T(?!24)[0-9]{{2}}:[0-9]{{2}}:[0-9]{{2}}Z?"}
_DURATION = (
    r"(-?)P(?=.)(?:([0-9]+)Y)?(?:([0-9]+)M)?(?:([0-9]+)D)?"
    r"(?:T(?=.)(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?)?"
)
_SPACE = " \t\n\r"
_compiled = cache(re.compile)


SUFFICIENT_FORMS = {
    XSD + "integer": _INTEGER,
    XSD + "decimal": _DECIMAL,
    XSD + "double": _FLOATING,
    XSD + "float": _FLOATING,
    **dict.fromkeys([XSD + "int", XSD + "long", XSD + "nonNegativeInteger"], "[0-9]{1,9}"),
}
"""Text that matches is well formed, and need not be read to know it."""


def _matched(form: str, text: str) -> re.Match[str]:
    if match := _compiled(form).fullmatch(text):
        return match
    raise ValueError(text)


def _exact(numerator: str, denominator: str = "1") -> Number:
    # By way of Decimal, which has no limit on digits.
    number = Fraction(Decimal(numerator)) / int(Decimal(denominator))
    return number.numerator if number.denominator == 1 else number


def _integer(least: float, most: float, text: str) -> int:
    number = int(Decimal(_matched(_INTEGER, text)[0]))
    if not least <= number <= most:
        raise ValueError(text)
    return number


def _ctm_integer(text: str) -> float:
    return math.inf if text == "*" else _integer(-math.inf, math.inf, text)


def _no_lexical_form(text: str) -> Hashable:
    raise ValueError(text)


def rounded(number: float | Number, space: str) -> float:
    """The nearest xsd:float or xsd:double."""
    layout = "<f" if space == XSD + "float" else "<d"
    try:
        return float(struct.unpack(layout, struct.pack(layout, float(number)))[0])
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _floating(space: str, text: str) -> str:
    """As text, because OWL tells 0 from -0 and has NaN equal to itself, and Python does neither."""
    return repr(rounded(float(_matched(_FLOATING, text)[0]), space))


def _base64(text: str) -> bytes:
    packed = re.sub(f"[{_SPACE}]", "", text)
    octets = b64decode(packed, validate=True)
    if b64encode(octets).decode() != packed:
        raise ValueError(text)
    return octets


@lru_cache(maxsize=65536)
def _moment(class_name: str, text: str) -> Moment:
    if class_name not in _EVERYDAY_MOMENTS or not _compiled(_EVERYDAY_MOMENTS[class_name]).fullmatch(text):
        return _any_moment(class_name, text)
    # These do without elementpath, whose import takes as long as a small run.
    day, time, zone = text[:10], text[11:19], text[19:]
    moment = datetime.fromisoformat(f"{day}T{time or '00:00:00'}")
    return Moment((moment - datetime.min) // timedelta(seconds=1), 0 if zone else None)


def _any_moment(class_name: str, text: str) -> Moment:
    from elementpath import datatypes

    # elementpath keeps only microseconds, so the fraction is added here.
    before, fraction, after = _matched(r"([!-\-/-~]*)((?<=:..:..)\.[0-9]+)?(Z|[+-][0-9:]+)?", text).groups("")
    fraction_of_second = _exact(fraction or "0")
    if fraction_of_second and before.endswith("24:00:00"):
        raise ValueError(text)
    try:
        moment: Any = getattr(datatypes, class_name).fromstring(before + after)
        seconds = round(moment.todelta().total_seconds())
    except OverflowError:
        raise ValueError(text) from None
    zone = None if moment.tzinfo is None else round(moment.tzinfo.utcoffset(None).total_seconds())
    return Moment(seconds + fraction_of_second, zone)


def _stamp(text: str) -> Moment:
    moment = _moment("DateTime", text)
    if moment.zone is None:
        raise ValueError(text)
    return moment


def _span(form: str, text: str) -> Span:
    _matched(form, text)
    minus, *fields = _matched(_DURATION, text).groups("0")
    years, months, days, hours, minutes, seconds = map(_exact, fields)
    sign = -1 if minus else 1
    return Span(sign * int(years * 12 + months), sign * (((days * 24 + hours) * 60 + minutes) * 60 + seconds))


def _string(form: str, text: str) -> str:
    return _matched(form, text)[0]


def _trimming(space: str, read: Callable[[str], Hashable]) -> Reader:
    return Reader(space, lambda text: read(text.strip(_SPACE)))


def _primitive(name: str, read: Callable[[str], Hashable]) -> dict[str, Reader]:
    return {XSD + name: _trimming(XSD + name, read)}


READERS: dict[str, Reader] = {
    STRING: Reader(STRING, str),
    ANY_URI: Reader(ANY_URI, str),
    **{XSD + name: Reader(STRING, partial(_string, form)) for name, form in _STRING_FORMS.items()},
    **{iri: _trimming(REAL, partial(_integer, *bounds)) for iri, bounds in INTEGER_RANGES.items()},
    CTM_INTEGER: _trimming(REAL, _ctm_integer),
    XSD + "decimal": _trimming(REAL, lambda text: _exact(_string(_DECIMAL, text))),
    RATIONAL: _trimming(REAL, lambda text: _exact(*_matched(f"({_INTEGER})/(0*[1-9][0-9]*)", text).groups())),
    REAL: Reader(REAL, _no_lexical_form),
    **_primitive("float", partial(_floating, XSD + "float")),
    **_primitive("double", partial(_floating, XSD + "double")),
    **_primitive("boolean", lambda text: _string("true|false|1|0", text) in ("true", "1")),
    **_primitive("hexBinary", lambda text: bytes.fromhex(_string("[0-9a-fA-F]*", text))),
    **_primitive("base64Binary", _base64),
    **_primitive("QName", partial(_string, f"(?:{NAME}:)?{NAME}")),
    **{XSD + name: _trimming(XSD + name, partial(_moment, cls)) for name, cls in _MOMENT_CLASSES.items()},
    XSD + "dateTimeStamp": _trimming(XSD + "dateTime", _stamp),
    **_primitive("duration", partial(_span, ".*")),
    XSD + "yearMonthDuration": _trimming(XSD + "duration", partial(_span, "[^DT]*")),
    XSD + "dayTimeDuration": _trimming(XSD + "duration", partial(_span, "[^YM]*(?:T.*)?")),
}
