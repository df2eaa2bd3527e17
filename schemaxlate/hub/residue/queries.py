"""The built-in that gives an axiom its queries and its sentence."""

from collections.abc import Callable, Iterable

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Row, parts
from schemaxlate.hub.expressions import EVERYTHING, TYPED, Axiom
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.abbreviations import Abbreviations
from schemaxlate.hub.residue.paths import Paths
from schemaxlate.hub.residue.tmql import TmqlWriter
from schemaxlate.hub.residue.tolog import TologWriter
from schemaxlate.hub.residue.violators import may_be_schema_topics, violators
from schemaxlate.hub.residue.wording import Wording

Rows = Iterable[Row]


def queries(
    steps: Rows,
    paths: Rows,
    uniform: Rows,
    prefixes: Rows,
    statements: Rows,
    facets: Rows,
    subtypings: Rows,
    said_of_schema: Rows,
) -> Callable[[Axiom], list[Row]]:
    known = Paths(steps, paths, uniform)
    namespaces = {name.text: namespace for name, namespace in prefixes}
    abbreviations = Abbreviations(namespaces)
    wording = Wording(Names(statements), dict(facets))
    writer = TmqlWriter(known, namespaces, subtypings)
    said = {term for (term,) in said_of_schema}

    def of(axiom: Axiom) -> list[Row]:
        broken = violators(axiom)
        may_find_schema, twins = may_be_schema_topics(broken, said), TologWriter(known, abbreviations)
        tmql, twin = writer.query(broken, may_find_schema), twins.query(broken, may_find_schema)
        texts = wording.axiom(axiom), tmql, twin
        dialects = (
            _dialect(writer.is_portable),
            _dialect(not twins.calls_our_functions) if twin else SX + "none",
        )
        return [(subject_of(axiom), *map(Literal, texts), *dialects)]

    return of


def _dialect(is_portable: bool) -> str:
    return SX + ("portable" if is_portable else "ours")


def subject_of(axiom: Axiom) -> str:
    """The first term that an axiom names."""
    return next(
        (part for part in parts(axiom) if is_iri(part) and part not in (EVERYTHING, TYPED)), EVERYTHING
    )
