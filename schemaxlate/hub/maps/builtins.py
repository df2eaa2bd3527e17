"""The built-ins of the rules that read statements out of a topic map, or place them in one."""

from functools import lru_cache

from schemaxlate.common.iris import is_absolute
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import ANY_URI, Literal, is_blank
from schemaxlate.engine.model import Builtin, builtin
from schemaxlate.engine.terms import Term
from schemaxlate.hub.disjointness import disjoint_groups
from schemaxlate.hub.maps import values


def _sort_of(value: Term) -> list[Term]:
    if type(value) is Literal:
        return _literal_sort(value.datatype, value.language)
    return [SX + ("blank" if is_blank(value) else "iri")]


@lru_cache(maxsize=256)
def _literal_sort(datatype: str, language: str) -> list[Term]:
    return [("literal", datatype, Literal(language))]


def _is_relative_uri(value: Term) -> bool:
    return type(value) is Literal and value.datatype == ANY_URI and not is_absolute(value.text)


def _literal_of(*reads: str) -> Builtin:
    return builtin(
        "literal-of(value, scope; literal, themes)",
        "A value in the scope stands for the literal, with its language or datatype, and other themes.",
        values.literal_of,
        reads=reads,
    )


_OF_VALUES = (
    builtin(
        "sort-of(value; sort)",
        "The sort is `sx:iri`, `sx:blank`, or `literal(datatype, language)`.",
        _sort_of,
    ),
    builtin("is-relative-uri(value)", "The value is an `xsd:anyURI` that is not absolute.", _is_relative_uri),
    builtin(
        "rdf-value(literal, scope, holds; value)",
        "The value is the literal, or its IRI where the occurrence may hold one.",
        values.rdf_value,
    ),
)

VALUES = (*_OF_VALUES, _literal_of("datatype-theme"))

READING = (
    *_OF_VALUES,
    # In a map, a theme may be a language by another identifier than the one that is its term.
    _literal_of("datatype-theme", "language-theme"),
    builtin(
        "named-after(association-type, role; how)",
        'The type\'s name shares a stem with the role\'s, in the way `"of"`, `"verb"` or `"other"`.',
        values.named_after,
    ),
    builtin(
        "disjoint-groups(; types)",
        "No two of the types may overlap. Together, the groups say all that is disjoint.",
        disjoint_groups,
        reads=["topic-type", "ako", "overlapping"],
    ),
)
