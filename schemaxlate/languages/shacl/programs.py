"""The programs that write SHACL, with their built-ins. A run that only reads shapes does not load them."""

from schemaxlate.common.datatypes.anchoring import anchored
from schemaxlate.common.terms import Literal
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.programs import HUB
from schemaxlate.languages.shacl import builtins, severities
from schemaxlate.languages.shacl.hierarchy import listing_classes, subclass_lists, topmost_classes
from schemaxlate.languages.shacl.queries import LANGUAGE_PATTERN, select
from schemaxlate.topicmaps.languages import language_of

WRITING = ProgramSpec(
    "hub-to-shacl",
    (*HUB, "hub/as-rdf", "shacl/writing"),
    (
        *EXPRESSIONS,
        builtin(
            "select(question; query)",
            "The query is the SPARQL for one of the questions in `statements.rules`.",
            select,
            reads=["class-step", "member", "planned-language"],
        ),
        builtin(
            "in-forms(forms; expression)",
            "The nodes for statements of these forms fit it.",
            builtins.in_forms,
        ),
        builtin(
            "so-many(min, max; number, ending)",
            'They are such as `"at most 2"`, and the `"s"` of its noun.',
            builtins.so_many,
        ),
        builtin(
            "names-in-words(terms; text)",
            'The text is their labels, joined by "or".',
            builtins.names_in_words,
            reads=["statement"],
        ),
        builtin(
            "is-language(theme)", "The theme stands for a language.", lambda iri: bool(language_of([iri]))
        ),
        builtin(
            "language-pattern(; pattern)",
            "The IRIs of languages match the `sh:pattern`.",
            lambda: [Literal(LANGUAGE_PATTERN)],
        ),
        builtin(
            "anchored(regexp; pattern)",
            "The `sh:pattern` matches a whole value just where XML Schema's regular expression does.",
            anchored,
        ),
        builtin(
            "derived-datatypes(datatype; tests)",
            "The list has an `of-datatype` for the datatype and for each one derived from it.",
            builtins.derived_datatypes,
        ),
        builtin("has-number(members)", "Some member is a decimal or an integer.", builtins.has_number),
        builtin(
            "cardinality-parts(expression; kind, number, property, filler)",
            'The expression is a cardinality of the kind `"min"`, `"max"` or `"exactly"`.',
            builtins.cardinality_parts,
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
