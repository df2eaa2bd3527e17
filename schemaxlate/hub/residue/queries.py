"""The built-in that gives an axiom its queries and its sentence."""

from collections.abc import Callable, Set
from itertools import chain

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Row, Rows, Term, parts
from schemaxlate.hub.expressions import EVERYTHING, TYPED, Axiom
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.abbreviations import Abbreviations
from schemaxlate.hub.residue.paths import Paths
from schemaxlate.hub.residue.stated import Stated
from schemaxlate.hub.residue.stencils import Stencils, Written
from schemaxlate.hub.residue.tmql import TmqlWriter
from schemaxlate.hub.residue.tolog import TologWriter
from schemaxlate.hub.residue.violators import may_be_schema_topics, violators
from schemaxlate.hub.residue.wording import Wording

_PORTABLE, _OURS, _NONE = SX + "portable", SX + "ours", SX + "none"


def queries(
    steps: Rows,
    paths: Rows,
    uniform: Rows,
    prefixes: Rows,
    statements: Rows,
    facets: Rows,
    subtypings: Rows,
    said_of_schema: Rows,
    holds: Rows | None = None,
) -> Callable[[Axiom], list[Row]]:
    """With `holds`, they are the queries for axioms of the form sx:shape."""
    shape = None if holds is None else Stated(steps, paths, holds)
    known = Paths(steps, paths, uniform)
    namespaces = {name.text: namespace for name, namespace in prefixes}
    abbreviations = Abbreviations(namespaces)
    wording = Wording(Names(statements), dict(facets))
    writer = TmqlWriter(known, namespaces, subtypings)
    said = {term for (term,) in said_of_schema}

    def write(axiom: Axiom) -> Written:
        broken, twins = violators(axiom), TologWriter(known, abbreviations)
        may_find_schema = (_may_target_schema if shape else may_be_schema_topics)(broken, said)
        tmql, twin = (each.query(broken, may_find_schema, shape) for each in (writer, twins))
        dialects = (
            SX + "typed-key" if writer.has_typed_key else _PORTABLE if writer.is_portable else _OURS,
            _NONE if not twin else _OURS if shape or twins.calls_our_functions else _PORTABLE,
        )
        return Written(tmql, twin, dialects)

    written = write if shape else Stencils(write, abbreviations, writer.heights, said).written

    def of(axiom: Axiom) -> list[Row]:
        if shape and not shape.has_steps(axiom):
            return []
        tmql, twin, dialects = written(axiom)
        return [(subject_of(axiom), Literal(wording.axiom(axiom)), Literal(tmql), Literal(twin), *dialects)]

    return of


def _may_target_schema(broken: Term, said_of_them: Set[Term]) -> bool:
    focus = broken[1]
    return focus == EVERYTHING or (focus in said_of_them if type(focus) is str else focus[0] != "one-of")


def subject_of(axiom: Axiom) -> str:
    """The first term that an axiom names."""
    for part in chain(axiom[1:2], parts(axiom)):  # It is mostly the first, which needs no walk.
        if is_iri(part) and part not in (EVERYTHING, TYPED):
            return str(part)
    return EVERYTHING
