"""Reads a TMQL query back as the axiom whose violators it finds.

It knows the forms that `tmql` writes, and those that earlier releases wrote.
"""

from collections.abc import Callable

from schemaxlate.common import limits
from schemaxlate.common.namespaces import OWL, SX
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Row, Rows, Term
from schemaxlate.hub.residue.recovery.properties import Properties
from schemaxlate.hub.residue.recovery.reader import Reader
from schemaxlate.hub.residue.recovery.shape_reader import ShapeReader
from schemaxlate.hub.residue.recovery.trees import Foreign
from schemaxlate.hub.residue.stated import Stated
from schemaxlate.hub.residue.violators import axiom_for
from schemaxlate.query.tmql import Unsupported, parse

_LIST_FORMS = (OWL + "AllD", SX + "disjoint")
# A level of an expression takes at most two of its query. Reading recurses, so it can follow no more.
_MAX_DEPTH = 2 * limits.MAX_EXPRESSION_DEPTH + 2


def recovered(steps: Rows, paths: Rows, uniform: Rows, terms: Rows) -> Callable[[Literal, str], list[Row]]:
    """From a query and its form to its axiom, and whether that is `sx:exact` or `sx:near`. No row if none."""
    properties = Properties(steps, paths, uniform, terms)

    def of(text: Literal, form: str) -> list[Row]:
        try:
            query = parse(text.text, _MAX_DEPTH)
            reader = Reader(properties, is_exact=query.transitive)
            axiom = axiom_for(reader.violators(query.body), is_list=form.startswith(_LIST_FORMS))
        except (Unsupported, Foreign):
            return []
        return [(axiom, SX + ("exact" if reader.is_exact else "near"))] if axiom else []

    return of


def recovered_shape(steps: Rows, paths: Rows, holds: Rows, terms: Rows) -> Callable[[Literal], list[Term]]:
    """From a query with our functions for shapes to its axiom, if it has one."""
    reader = ShapeReader(Properties(steps, paths, (), terms), Stated(steps, paths, holds))

    def of(text: Literal) -> list[Term]:
        try:
            query = parse(text.text, _MAX_DEPTH)
            return [reader.axiom(query.body)] if query.transitive else []
        except (Unsupported, Foreign):
            return []

    return of
