"""The programs of rules/osl, with their built-ins."""

from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Items
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.maps import builtins as maps
from schemaxlate.hub.maps import document
from schemaxlate.hub.programs import HUB, INTO_HUB
from schemaxlate.languages.osl.inheritance import class_rank, included_rulesets, widely_inherited
from schemaxlate.languages.osl.overlaps import Overlaps, root_types

ELEMENTS = (
    *("class-element", "other-class-element", "ruleset-element", "ruleref-element", "bounded-element"),
    *("association-element", "role-element", "player-element", "scope-element", "internal-type"),
)
"""All that is written as OSL."""

IN_COMPANION = ("typed", "ako", "same-as", "name", "occurrence", "association", "record")
"""All that is written in the map beside it."""

READING = ProgramSpec(
    "osl-to-hub", (*INTO_HUB, "hub/from-map", "osl/reading"), maps.READING, stand=Stand.BEFORE
)

COMPANION_MAP = ProgramSpec(
    "hub-to-map",
    (*HUB, "hub/placing", "hub/to-map"),
    (*EXPRESSIONS, *maps.VALUES),
    document.RELATIONS,
    Stand.AFTER,
)

WRITING = ProgramSpec(
    "hub-to-osl",
    (*HUB, "osl/writing"),
    (
        builtin(
            "class-rank(type; number)",
            "An instance of the type has so many types, so a subtype ranks above its supertypes.",
            class_rank,
            reads=["inherits"],
        ),
        builtin(
            "included-rulesets(; class, owner)",
            "The class includes the ruleset of the owner, which is at or above it.",
            included_rulesets,
            reads=["inherits", "has-ruleset", "has-class"],
        ),
        builtin(
            "widely-inherited(type)",
            "Over 100 classes inherit the type's bounds, in a schema that has too many such copies to write.",
            widely_inherited,
            reads=["inherits", "allowed"],
        ),
        builtin(
            "root-types(; types)",
            "These are the topic types that have no supertype.",
            lambda *facts: lambda: [Items(root_types(*facts))],
            reads=["topic-type", "ako"],
        ),
        builtin(
            "topmost-overlaps(type; other, how)",
            "The other type or group is a topmost one that the type may overlap, wholly or in part.",
            lambda *facts: Overlaps(*facts).topmost,
            reads=["topic-type", "ako", "disjoint"],
        ),
    ),
    (*ELEMENTS, *IN_COMPANION, "added-supertype"),
    Stand.AFTER,
)
