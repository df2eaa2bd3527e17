"""The built-ins of rules/shacl/writing that need no module of their own."""

from collections.abc import Callable, Iterable

from schemaxlate.common.datatypes import is_derived
from schemaxlate.common.datatypes.derivation import derived_from
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, Term
from schemaxlate.hub.expressions import COUNTING, kind, union
from schemaxlate.hub.names import Names
from schemaxlate.reporting.wording import bounds


def derived_datatypes(base: str) -> list[Items]:
    return [Items(("of-datatype", datatype) for datatype in derived_from(base))]


def has_number(members: Items) -> bool:
    return any(type(each) is Literal and is_derived(each.datatype, XSD + "decimal") for each in members)


def cardinality_parts(expression: Term) -> list[Row]:
    return [(Literal(expression[0]), *expression[1:])] if kind(expression) in COUNTING else []


def in_forms(forms: Items) -> list[Term]:
    ways = edges((key, term) for key, term in forms)
    return [union(Items(("min", 1, key, ("one-of", Items(terms))) for key, terms in ways.items()))]


def so_many(least: int, most: float) -> list[Row]:
    maximum = None if most == UNBOUNDED else int(most)
    is_one = (least if maximum is None else maximum) == 1
    return [(Literal("no" if maximum == 0 else bounds(least, maximum)), Literal("" if is_one else "s"))]


def names_in_words(statements: Iterable[Row]) -> Callable[[Items], list[Literal]]:
    names = Names(statements)
    return lambda terms: [Literal(" or ".join(sorted(map(names, terms))))]
