"""The built-ins of rules/shacl/writing."""

from schemaxlate.common.datatypes import is_derived
from schemaxlate.common.datatypes.derivation import derived_from
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import COUNTING, kind


def derived_datatypes(base: str) -> list[Items]:
    return [Items(("of-datatype", datatype) for datatype in derived_from(base))]


def has_number(members: Items) -> bool:
    return any(type(each) is Literal and is_derived(each.datatype, XSD + "decimal") for each in members)


def cardinality_parts(expression: Term) -> list[Row]:
    return [(Literal(expression[0]), *expression[1:])] if kind(expression) in COUNTING else []
