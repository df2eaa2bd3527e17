"""The program of rules/shacl/reading, with its built-ins."""

from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.model import builtin
from schemaxlate.hub.builtins import NEAREST
from schemaxlate.hub.programs import HUB
from schemaxlate.languages.shacl.structures import Structures, test_fault

READING = ProgramSpec(
    "shacl-syntax",
    (*HUB, "common/graph", "shacl/reading"),
    (
        NEAREST,
        builtin(
            "list-members(node; list)",
            "The node is a well-formed RDF list of these members.",
            lambda triples: Structures(triples).members,
            ["triple"],
        ),
        builtin(
            "path-term(node; path)",
            "The node is this well-formed SHACL path.",
            lambda triples: Structures(triples).path,
            ["triple"],
        ),
        builtin(
            "is-value-of-kind(node, kind)",
            'The node is what the words say, such as `"a list of IRIs"`.',
            lambda triples: Structures(triples).is_of_kind,
            ["triple"],
        ),
        builtin("test-fault(parameter, argument; cause)", "No term could be put to this test.", test_fault),
    ),
)
