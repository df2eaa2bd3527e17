"""The program of rules/shacl, with its built-ins."""

from schemaxlate.common.datatypes.anchoring import anchored
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.programs import HUB
from schemaxlate.languages.shacl import severities, syntax
from schemaxlate.languages.shacl.hierarchy import listing_classes, subclass_lists, topmost_classes
from schemaxlate.languages.shacl.statement_builtins import STATEMENTS

WRITING = ProgramSpec(
    "hub-to-shacl",
    (*HUB, "hub/as-rdf", "shacl/writing"),
    (
        *EXPRESSIONS,
        *STATEMENTS,
        builtin(
            "anchored(regexp; pattern)",
            "The `sh:pattern` matches a whole value just where XML Schema's regular expression does.",
            anchored,
        ),
        builtin(
            "derived-datatypes(datatype; tests)",
            "The list has an `of-datatype` for the datatype and for each one derived from it.",
            syntax.derived_datatypes,
        ),
        builtin("has-number(members)", "Some member is a decimal or an integer.", syntax.has_number),
        builtin(
            "cardinality-parts(expression; kind, number, property, filler)",
            'The expression is a cardinality of the kind `"min"`, `"max"` or `"exactly"`.',
            syntax.cardinality_parts,
        ),
        builtin(
            "subclass-lists(; class, classes, stretches)",
            "These are the class and its subclasses, of which each `stretch` stands for many.",
            subclass_lists,
            reads=["class-step", "listed-class", "shaped-class"],
        ),
        builtin(
            "under(class; superclass)",
            "The class is listed under the superclass, which may be the class itself or a `stretch`.",
            listing_classes,
            reads=["all-under"],
        ),
        builtin(
            "is-error(profile, category)", "The profile makes errors of the category.", severities.is_error
        ),
        builtin(
            "by-severity(profile, about, requirement; test, severity)",
            "In the profile, what fails the test breaks the requirement with that severity.",
            severities.by_severity,
            reads=["class-step", "disjoint"],
        ),
        builtin(
            "sparing-addresses(about, requirement; test)",
            "The test is the requirement, but asks no class of an address that has none.",
            severities.sparing_addresses,
            reads=["reaches", "holds"],
        ),
        builtin(
            "topmost-classes(classes; topmost)",
            "These are the classes that are under none of the others.",
            topmost_classes,
            reads=["class-step"],
        ),
    ),
    ("shape-says", "own-triple"),
    Stand.AFTER,
)

ALONE = ProgramSpec("shapes-to-shacl", (*HUB, "shacl/alone"), (), ("own-triple",), Stand.AFTER)
