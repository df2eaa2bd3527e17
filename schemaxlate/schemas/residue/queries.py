"""The built-in that gives an axiom its queries and its sentence."""

from collections.abc import Callable, Iterable

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Row, Term, parts
from schemaxlate.schemas.names import Names
from schemaxlate.schemas.residue.abbreviations import Abbreviations
from schemaxlate.schemas.residue.expressions import EVERYTHING, TYPED
from schemaxlate.schemas.residue.paths import Paths
from schemaxlate.schemas.residue.tmql import TmqlWriter
from schemaxlate.schemas.residue.tolog import TologWriter
from schemaxlate.schemas.residue.violators import violators
from schemaxlate.schemas.residue.wording import Wording

Rows = Iterable[Row]


def queries(
    steps: Rows, paths: Rows, uniform: Rows, prefixes: Rows, statements: Rows, facets: Rows
) -> Callable[[Term], list[Row]]:
    known = Paths(steps, paths, uniform)
    abbreviations = Abbreviations({name.text: namespace for name, namespace in prefixes})
    wording = Wording(Names(statements), dict(facets))
    writer = TmqlWriter(known, abbreviations)

    def of(axiom: Term) -> list[Row]:
        broken = violators(axiom)
        texts = wording.axiom(axiom), writer.query(broken), TologWriter(known, abbreviations).query(broken)
        dialect = SX + ("functions" if writer.calls_our_functions else "subset")
        return [(subject_of(axiom), *map(Literal, texts), dialect)]

    return of


def subject_of(axiom: Term) -> str:
    """The first term that an axiom names."""
    return next(
        (part for part in parts(axiom) if is_iri(part) and part not in (EVERYTHING, TYPED)), EVERYTHING
    )
