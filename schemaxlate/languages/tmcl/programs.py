"""The programs of rules/tmcl, with their built-ins."""

from collections.abc import Callable, Iterable

from schemaxlate.common.terms import Literal
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.maps import builtins as maps
from schemaxlate.hub.maps.document import RELATIONS
from schemaxlate.hub.programs import HUB, INTO_HUB
from schemaxlate.hub.residue.queries import queries
from schemaxlate.hub.residue.stated import reads_alike
from schemaxlate.languages.tmcl import overlaps


def _recovered(*facts: Iterable[Row]) -> Callable[[Literal, str], list[Row]]:
    from schemaxlate.hub.residue.recovery import recovered  # The TMQL parser is slow to load.

    return recovered(*facts)


def _recovered_shape(*facts: Iterable[Row]) -> Callable[[Literal], list[Term]]:
    from schemaxlate.hub.residue.recovery import recovered_shape

    return recovered_shape(*facts)


_READS_ALIKE = builtin(
    "reads-alike(axiom)",
    "The axiom means the same in the form `sx:shape` as in any other.",
    reads_alike,
    reads=["step", "path", "holds"],
)
_FOR_QUERIES = ["step", "path", "uniform", "prefix", "statement", "facet-words", "ako", "said-of-schema"]

SYNTAX = ProgramSpec("tmcl-syntax", ("common", "tmcl/syntax"))

READING = ProgramSpec(
    "tmcl-to-hub",
    (*INTO_HUB, "hub/residue", "hub/from-map", "hub/from-map/declared", "tmcl/reading"),
    (
        *maps.READING,
        builtin(
            "recovered(query, form; axiom, fidelity)",
            "The TMQL query finds what breaks the axiom. The fidelity is `sx:exact` or `sx:near`.",
            _recovered,
            reads=["step", "path", "uniform", "term-of"],
        ),
        builtin(
            "recovered-shape(query; axiom)",
            "The TMQL query finds what breaks the axiom, read as a shape.",
            _recovered_shape,
            reads=["step", "path", "holds", "term-of"],
        ),
        _READS_ALIKE,
    ),
    stand=Stand.BEFORE,
)

WRITING = ProgramSpec(
    "hub-to-tmcl",
    (*HUB, "hub/residue", "hub/placing", "hub/to-map", "tmcl/writing"),
    (
        *EXPRESSIONS,
        *maps.VALUES,
        builtin(
            "queries(axiom; about, sentence, tmql, tolog, tmql-dialect, tolog-dialect)",
            "The queries find what breaks the axiom. A dialect is `sx:portable`, `sx:ours` or `sx:none`.",
            queries,
            reads=_FOR_QUERIES,
        ),
        builtin(
            "shape-queries(axiom; about, sentence, tmql, tolog, tmql-dialect, tolog-dialect)",
            "The same for an axiom that is read as a shape. It has none if a property is not mapped.",
            queries,
            reads=[*_FOR_QUERIES, "holds"],
        ),
        _READS_ALIKE,
        builtin("unrelated(types)", "None of the types is under another.", overlaps.unrelated, reads=["ako"]),
        builtin(
            "overlapping-pairs(most; pairs)",
            "These are all the pairs of types that may overlap, and there are at most so many for each type.",
            overlaps.overlapping_pairs,
            reads=["topic-type", "ako", "separable"],
        ),
        builtin(
            "needed-pairs(; pairs)",
            "These are the pairs of types that a common subtype or an individual needs to overlap.",
            overlaps.needed_pairs,
            reads=["topic-type", "ako", "separable", "isa"],
        ),
    ),
    RELATIONS,
    Stand.AFTER,
)
