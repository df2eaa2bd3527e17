"""The programs of rules/owl, with their built-ins."""

from schemaxlate.common.datatypes import is_well_formed
from schemaxlate.common.terms import Literal
from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.builtins import EXPRESSIONS, NEAREST
from schemaxlate.hub.disjointness import all_apart
from schemaxlate.hub.expressions import kind
from schemaxlate.hub.programs import HUB, INTO_HUB
from schemaxlate.languages.owl import grammar, plain, respelling, spelling, traits
from schemaxlate.languages.owl.expressions import Reader, names_in, pieces


def _is_well_formed(value: Term) -> bool:
    return type(value) is not Literal or is_well_formed(value.text, value.datatype)


_READER = ("stands-for", "stands-for-values", "property")
_SPELLER = ("datatype-name", "inverse-name")
_PLAIN = ("same-as", "signature", "limit-predicate")
_IS_OPERATION = builtin(
    "is-operation(expression)",
    "The expression is an intersection, a union, a complement, an enumeration or a data range.",
    lambda term: kind(term) in ("and", "or", "not", "one-of", "data-not", "restricted"),
)
_ALL_APART = "all-apart(types)", "No two of the types can share an instance.", all_apart

SYNTAX = ProgramSpec(
    "owl-syntax",
    ("common", "common/graph", "owl/syntax"),
    (
        NEAREST,
        builtin(
            "is-well-formed(value)", "The value is no literal that its datatype forbids.", _is_well_formed
        ),
    ),
)

READING = ProgramSpec(
    "rdf-to-hub",
    (*INTO_HUB, "common/graph", "hub/choices", "hub/roles", "hub/shapes/named", "owl/common", "owl/reading"),
    (
        *EXPRESSIONS,
        NEAREST,
        builtin(
            "names-in(raw, position; iri, inner)",
            "The IRI stands in the term as `sx:class`, `sx:property` or `sx:inverted`.",
            names_in,
        ),
        builtin(
            "expression(raw; class)",
            "The term is a well-formed class expression, or a list of them. In the class, each name is "
            "replaced by what it stands for.",
            lambda *facts: Reader(*facts).expression,
            _READER,
        ),
        builtin(
            "filler(raw; filler)",
            "The same for a class expression or a data range.",
            lambda *facts: Reader(*facts).filler,
            _READER,
        ),
        builtin(
            "properties(list)",
            "Each member is a property or an inverse.",
            lambda *facts: Reader(*facts).are_properties,
            _READER,
        ),
        builtin(
            "piece(range; piece)",
            "A datatype's patterns are one piece, and its other facets another. Anything else is one piece.",
            pieces,
        ),
        builtin(*_ALL_APART, ["ako", "disjoint"]),
        _IS_OPERATION,
        builtin(
            "is-untidy(raw)",
            "Some part of the term repeats a member, or has so few that it is the same as a simpler term.",
            plain.is_untidy,
        ),
        builtin(
            "recipe(; term, text)",
            "The text tells how some statements about the term were spelled, of which one is `unusual`.",
            respelling.recipes,
            ["unusual", "triple", "alias", *_PLAIN],
        ),
    ),
    stand=Stand.BEFORE,
)

WRITING = ProgramSpec(
    "hub-to-owl",
    (*HUB, "hub/as-rdf", "owl/common", "owl/writing"),
    (
        *EXPRESSIONS,
        builtin(
            "in-owl(expression; spelled)",
            "The expression has OWL's names, such as `owl:Thing`, and those of the schema's datatypes.",
            lambda *facts: spelling.Speller(*facts).in_owl,
            _SPELLER,
        ),
        builtin(
            "defined-in-owl(datatype, range; spelled)",
            "The same for a datatype's definition, which must not go by its own name.",
            lambda *facts: spelling.Speller(*facts).definition,
            _SPELLER,
        ),
        builtin(
            "renamed(union, names, impossible; renamed)",
            "Each name takes the place of its alternatives, if each is in the union or is impossible.",
            spelling.renamed,
        ),
        builtin(
            "bounds-in(restriction; property, bound, number)",
            'The restriction gives the property this `"min"` or `"max"`.',
            spelling.bounds_in,
        ),
        builtin(
            "individuals(classes; individuals)",
            "Each class is the enumeration of one of the individuals.",
            spelling.individuals,
        ),
        builtin(
            "general-form(axiom; subject, predicate, object)",
            "This is the plainest statement that says the axiom.",
            spelling.general_form,
        ),
        builtin(
            "seconds(pairs; list)",
            "The list has the second member of each pair.",
            lambda pairs: [Items(second for _, second in pairs)],
        ),
        builtin(*_ALL_APART, ["ako", "disjoint-list"]),
        _IS_OPERATION,
        builtin(
            "respelled(; subject, predicate, object, own-subject, own-predicate, own-object)",
            "A recipe that still fits puts the second statement in place of the first, perhaps with others.",
            respelling.respelled,
            ["spelled-with", "axiom", "carried", "stands-in", *_PLAIN],
        ),
    ),
    ("drafted", "beside"),
    Stand.AFTER,
)

SPECIES = ProgramSpec(
    "owl-species",
    ("common", "owl/species"),
    (
        *(each for each in EXPRESSIONS if each.name == "union"),
        builtin(
            "role-in(subject, predicate, object; term, role)",
            "The statement uses the term as a class, a datatype, a property or an individual.",
            lambda *facts: grammar.Grammar(*facts).uses,
            ["declared", "axiom-form"],
        ),
        builtin(
            "trait(subject, predicate, object; trait)",
            "The statement has something that a species of OWL lacks.",
            lambda *facts: traits.Traits(*facts).of,
            traits.READS,
        ),
        builtin(
            "halves(list; left, right)",
            "Any two members of the list are on the two sides of exactly one such pair of lists.",
            grammar.halves,
        ),
    ),
    ("written",),
)
