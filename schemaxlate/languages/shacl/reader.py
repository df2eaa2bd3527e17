"""The program of rules/shacl/reading, with its built-ins."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from schemaxlate.common.terms import Literal
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.builtins import NEAREST
from schemaxlate.hub.programs import HUB

if TYPE_CHECKING:
    from schemaxlate.languages.shacl.structures import Structures


def _structures(triples: Iterable[Row]) -> "Structures":
    from schemaxlate.languages.shacl.structures import Structures

    return Structures(triples)


def _test_fault(parameter: str, argument: Term) -> list[Literal]:
    from schemaxlate.languages.shacl.structures import test_fault

    return test_fault(parameter, argument)


READING = ProgramSpec(
    "shacl-syntax",
    (*HUB, "common/graph", "shacl/reading"),
    (
        NEAREST,
        builtin(
            "list-members(node; list)",
            "The node is a well-formed RDF list of these members.",
            lambda triples: _structures(triples).members,
            ["triple"],
        ),
        builtin(
            "path-term(node; path)",
            "The node is this well-formed SHACL path.",
            lambda triples: _structures(triples).path,
            ["triple"],
        ),
        builtin(
            "is-value-of-kind(node, kind)",
            'The node is what the words say, such as `"a list of IRIs"`.',
            lambda triples: _structures(triples).is_of_kind,
            ["triple"],
        ),
        builtin("test-fault(parameter, argument; cause)", "No term could be put to this test.", _test_fault),
    ),
)
