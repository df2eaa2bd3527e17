"""The built-ins that the bundled tables call. They walk trees and write syntax; the tables decide."""

from collections.abc import Callable, Iterable

from schemaxlate.common.datatypes import is_well_formed
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import ANY_URI, Literal, is_blank, local_name
from schemaxlate.engine.model import Builtin
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.schemas.maps import values
from schemaxlate.schemas.names import Names
from schemaxlate.schemas.ontopoly import builtins as ontopoly
from schemaxlate.schemas.osl.inheritance import class_rank, included_rulesets
from schemaxlate.schemas.osl.overlaps import Overlaps, root_types
from schemaxlate.schemas.owl import grammar, spelling, traits
from schemaxlate.schemas.owl.expressions import Reader, names_in
from schemaxlate.schemas.residue import expressions
from schemaxlate.schemas.residue.queries import queries
from schemaxlate.schemas.residue.violators import union
from schemaxlate.schemas.shacl import syntax as shacl
from schemaxlate.schemas.shacl.hierarchy import subclass_pairs, topmost_classes
from schemaxlate.schemas.tmcl import disjointness, overlaps
from schemaxlate.topicmaps.iris import is_absolute


def _sort_of(value: Term) -> list[Term]:
    if type(value) is Literal:
        return [("literal", value.datatype, Literal(value.language))]
    return [SX + ("blank" if is_blank(value) else "iri")]


def _is_relative_uri(value: Term) -> bool:
    return type(value) is Literal and value.datatype == ANY_URI and not is_absolute(value.text)


def _is_well_formed(value: Term) -> bool:
    return type(value) is not Literal or is_well_formed(value.text, value.datatype)


def _singletons(members: Term) -> list[Items]:
    return [Items(("one-of", Items([member])) for member in members)] if type(members) is Items else []


def _nearest(term: str, known: Items) -> list[str]:
    from difflib import get_close_matches

    # Of two with one name, such as rdfs:Class and owl:Class, the one in the term's namespace comes last.
    namespace = term.removesuffix(local_name(term))
    ranked = sorted(known, key=lambda candidate: candidate.startswith(namespace))
    by_name = {local_name(candidate).lower(): candidate for candidate in ranked}
    name = local_name(term).lower()
    close = get_close_matches(name, by_name, 3) or get_close_matches(name, by_name, 1, cutoff=0)
    # People get the start of a word right.
    return [by_name[max(close, key=lambda match: match[:2] == name[:2])]]


def _display_name(statements: Iterable[Row]) -> Callable[[str], list[Literal]]:
    names = Names(statements)
    return lambda term: [Literal(names(term))]


def _recovered(*facts: Iterable[Row]) -> Callable[[Literal, str], list[Row]]:
    from schemaxlate.schemas.residue.recovery import recovered  # The TMQL parser is slow to load.

    return recovered(*facts)


_SPELLER = ("datatype-name", "inverse-name")
_READER = ("stands-for", "stands-for-values", "property")
_HIERARCHY = ("topic-type", "ako", "separable")
_DISJOINTNESS = ("topic-type", "ako", "disjoint")

BUILTINS = {
    builtin.name: builtin
    for builtin in [
        Builtin("compound", 2, 1, lambda name, arguments: [(name.text, *arguments)]),
        Builtin("nearest", 2, 1, _nearest),
        Builtin("sort-of", 1, 1, _sort_of),
        Builtin("is-relative-uri", 1, 0, _is_relative_uri),
        Builtin("is-well-formed", 1, 0, _is_well_formed),
        Builtin("display-name", 1, 1, _display_name, ("statement",)),
        Builtin("kind-of-step", 1, 1, lambda step: [Literal(step[0])]),
        Builtin("step-type", 1, 1, lambda step: [step[1]]),
        Builtin("position", 1, 2, lambda items: enumerate(items, 1) if type(items) is Items else ()),
        Builtin("seconds", 1, 1, lambda pairs: [Items(second for _, second in pairs)]),
        # Expressions
        Builtin("names-in", 2, 2, names_in),
        Builtin("expression", 1, 1, lambda *facts: Reader(*facts).expression, _READER),
        Builtin("filler", 1, 1, lambda *facts: Reader(*facts).filler, _READER),
        Builtin("properties", 1, 0, lambda *facts: Reader(*facts).are_properties, _READER),
        Builtin("singletons", 1, 1, _singletons),
        Builtin("alternative", 1, 1, expressions.alternatives),
        Builtin("conjunct", 1, 1, expressions.conjuncts),
        Builtin("piece", 1, 1, expressions.pieces),
        Builtin("is-data-range", 1, 0, expressions.is_data_range),
        Builtin("base-datatype", 1, 1, expressions.base_datatype),
        Builtin("restriction-in", 1, 2, expressions.restrictions),
        Builtin("queries", 1, 5, queries, ("step", "path", "uniform", "prefix", "statement", "facet-words")),
        Builtin("recovered", 2, 2, _recovered, ("step", "path", "uniform", "term-of")),
        Builtin("union", 1, 1, lambda members: [union(members)]),
        # Topic Maps statements
        Builtin("literal-of", 2, 2, values.literal_of, ("datatype-theme",)),
        Builtin("rdf-value", 3, 1, values.rdf_value),
        Builtin("without", 2, 1, values.without),
        Builtin("after", 2, 1, values.after),
        Builtin("paired", 2, 2, lambda firsts, seconds: zip(firsts, seconds, strict=True)),
        Builtin("named-after", 2, 1, values.named_after),
        # OWL's spelling
        Builtin("in-owl", 1, 1, lambda *facts: spelling.Speller(*facts).in_owl, _SPELLER),
        Builtin("defined-in-owl", 2, 1, lambda *facts: spelling.Speller(*facts).definition, _SPELLER),
        Builtin("renamed", 3, 1, spelling.renamed),
        Builtin("bounds-in", 1, 3, spelling.bounds_in),
        Builtin("individuals", 1, 1, spelling.individuals),
        Builtin("general-form", 1, 3, spelling.general_form),
        # OWL's species
        Builtin("role-in", 3, 2, lambda *facts: grammar.Grammar(*facts).uses, ("declared", "axiom-form")),
        Builtin("trait", 3, 1, lambda *facts: traits.Traits(*facts).of, traits.READS),
        Builtin("halves", 1, 2, grammar.halves),
        # SHACL's syntax
        Builtin("anchored", 1, 1, shacl.anchored),
        Builtin("derived-datatypes", 1, 1, shacl.derived_datatypes),
        Builtin("has-number", 1, 0, shacl.has_number),
        Builtin("cardinality-parts", 1, 4, shacl.cardinality_parts),
        Builtin("subclass-pairs", 0, 2, subclass_pairs, ("class-step", "shaped-class")),
        Builtin("topmost-classes", 1, 1, topmost_classes, ("class-step",)),
        # Ontopoly's forms
        Builtin("field-holder", 2, 1, ontopoly.field_holder, ("inherits-form", "offered")),
        Builtin("either-label", 1, 1, ontopoly.either_label, ("label",)),
        Builtin("language-rank", 2, 1, lambda text, tag: [ontopoly.language_rank(text.language, tag.text)]),
        # OSL's classes
        Builtin("class-rank", 1, 1, class_rank, ("inherits",)),
        Builtin("included-rulesets", 0, 2, included_rulesets, ("inherits", "has-ruleset", "has-class")),
        # Overlap
        Builtin("disjoint-groups", 0, 1, disjointness.disjoint_groups, ("topic-type", "ako", "overlapping")),
        Builtin("all-apart", 1, 0, disjointness.all_apart, ("ako", "disjoint-list")),
        Builtin(
            "root-types", 0, 1, lambda *facts: lambda: [Items(root_types(*facts))], ("topic-type", "ako")
        ),
        Builtin("topmost-overlaps", 1, 2, lambda *facts: Overlaps(*facts).topmost, _DISJOINTNESS),
        Builtin("unrelated", 1, 0, overlaps.unrelated, ("ako",)),
        Builtin("overlapping-pairs", 1, 1, overlaps.overlapping_pairs, _HIERARCHY),
        Builtin("needed-pairs", 0, 1, overlaps.needed_pairs, (*_HIERARCHY, "isa")),
    ]
}
