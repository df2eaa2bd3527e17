"""The programs of rules/data that convert data, with their built-ins."""

from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.model import builtin
from schemaxlate.hub.maps import builtins as maps
from schemaxlate.hub.maps import values
from schemaxlate.hub.programs import HUB, INTO_HUB

MAP_ITEMS = (
    *("typed", "same-as", "identifier", "name", "occurrence", "association"),
    *("keyed-value", "keyed-association", "keyed-role", "keyed-theme", "keyed-variant"),
)
"""All that a map is built from."""

CHOICES = ProgramSpec("choices", (*HUB, "common/graph", "hub/choices"))
"""The built-in mapping alone, for a query that converts nothing."""

_TO_MAP = (*INTO_HUB, "common/graph", "hub/choices", "hub/roles", "hub/placing", "data/to-map")
_STYLES = {"natural": ("whole", "natural"), "rdftm": ("whole", "rdftm"), "rtm": ("rtm",)}

_LANGUAGE_TAG = builtin(
    "language-tag(iri; tag)", "The IRI stands for the language with that tag.", values.language_tag
)

TO_MAP = {
    style: ProgramSpec(
        f"graph-to-map-{style}",
        (*_TO_MAP, *(f"data/to-map/{each}" for each in folders)),
        (*maps.VALUES, _LANGUAGE_TAG),
        MAP_ITEMS,
    )
    for style, folders in _STYLES.items()
}

TO_GRAPH = ProgramSpec(
    "map-to-graph",
    (*INTO_HUB, "common/graph", "hub/choices", "hub/from-map", "data/to-graph"),
    (
        *maps.READING,
        builtin(
            "without(scope, themes; rest)", "The scope has all the themes, and these besides.", values.without
        ),
        builtin(
            "after(iri, namespace; rest)", "The IRI is the namespace followed by another IRI.", values.after
        ),
        builtin(
            "read-as(text, datatype; literal)",
            "The text is a lexical form of the datatype, which is not one for any value or for plain text.",
            values.read_as,
        ),
        builtin(
            "paired(firsts, seconds; first, second)",
            "The two are at the same place in their lists.",
            lambda firsts, seconds: zip(firsts, seconds, strict=True),
        ),
    ),
    ("graph-triple",),
)
