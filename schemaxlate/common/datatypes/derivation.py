"""Which datatype is derived from which."""

from collections import defaultdict

from schemaxlate.common.graphs import reachable
from schemaxlate.common.namespaces import OWL, RDFS, XSD
from schemaxlate.common.terms import CTM_INTEGER, LANG_STRING, PLAIN_LITERAL, STRING

RATIONAL = OWL + "rational"
REAL = OWL + "real"

UNIVERSAL = frozenset({RDFS + "Literal", XSD + "anyType", XSD + "anySimpleType"})
"""The bases of every datatype, known or not."""

_XSD_TREE = {
    "anyAtomicType": "string boolean decimal float double duration dateTime time date gYearMonth gYear "
    "gMonthDay gDay gMonth hexBinary base64Binary anyURI QName NOTATION",
    "string": "normalizedString",
    "normalizedString": "token",
    "token": "language NMTOKEN Name",
    "Name": "NCName",
    "NCName": "ID IDREF ENTITY",
    "decimal": "integer",
    "integer": "nonPositiveInteger long nonNegativeInteger",
    "nonPositiveInteger": "negativeInteger",
    "long": "int",
    "int": "short",
    "short": "byte",
    "nonNegativeInteger": "positiveInteger unsignedLong",
    "unsignedLong": "unsignedInt",
    "unsignedInt": "unsignedShort",
    "unsignedShort": "unsignedByte",
    "duration": "yearMonthDuration dayTimeDuration",
    "dateTime": "dateTimeStamp",
}
_BEYOND_XSD = {
    STRING: PLAIN_LITERAL,
    LANG_STRING: PLAIN_LITERAL,
    XSD + "integer": CTM_INTEGER,
    XSD + "decimal": RATIONAL,
    RATIONAL: REAL,
}


def _ancestors() -> dict[str, frozenset[str]]:
    bases = defaultdict(list, {datatype: [base] for datatype, base in _BEYOND_XSD.items()})
    for base, derived in _XSD_TREE.items():
        for name in derived.split():
            bases[XSD + name].append(XSD + base)
    return {datatype: frozenset(reachable([datatype], bases)) for datatype in bases}


_ANCESTORS = _ancestors()


def is_derived(datatype: str, base: str) -> bool:
    """Whether `datatype` is `base`, or is derived from it in any number of steps."""
    return datatype == base or base in UNIVERSAL or base in _ANCESTORS.get(datatype, ())


def derived_from(base: str) -> list[str]:
    """`base`, and then the built-in datatypes that are derived from it."""
    return [base, *sorted(each for each, bases in _ANCESTORS.items() if base in bases and each != base)]
