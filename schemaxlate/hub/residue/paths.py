"""Where a query finds the values of a property, and in what form it has to compare them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from enum import IntEnum, auto

from schemaxlate.common.datatypes import is_derived
from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING
from schemaxlate.engine.terms import Row, Term, order
from schemaxlate.hub.expressions import data_leaves, is_string, kind

COMPARISONS = {
    XSD + "minInclusive": ">=",
    XSD + "minExclusive": ">",
    XSD + "maxInclusive": "<=",
    XSD + "maxExclusive": "<",
}
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


class View(IntEnum):
    """What stands for a literal value in a query: the simplest that gives the right answer."""

    STATEMENT = auto()
    """The name or occurrence itself."""
    TEXT = auto()
    NUMBER = auto()
    TYPED = auto()
    """Text, datatype and language, which only our own functions see."""
    ATOM = auto()
    """What TMQL's step `/` gives: the typed value to us, and its text to tmql4j."""


class Paths:
    def __init__(self, steps: Iterable[Row], paths: Iterable[Row], uniform: Iterable[Row]) -> None:
        own = set(steps)
        named = {step for prop, step in own if type(prop) is str}
        self._named_otherwise = {prop for prop, step in own if type(prop) is not str and step in named}
        self._steps: dict[Term, list[Term]] = defaultdict(list)
        for prop, step in sorted(paths, key=lambda row: (row not in own, order(row[1]))):
            self._steps[prop].append(step)
        self._datatypes: dict[Term, set[str]] = defaultdict(set)
        for prop, datatype in uniform:
            self._datatypes[prop].add(datatype)

    def steps(self, prop: Term) -> list[Term]:
        """Its own come first, which is how the way back tells which property a query is about."""
        return self._steps[prop]

    def has_other_name(self, prop: Term) -> bool:
        """Whether it is `inverse(p)`, where `p` has a named inverse too."""
        return prop in self._named_otherwise

    def datatypes(self, prop: Term) -> set[str]:
        """Those that all its values have."""
        return self._datatypes[prop]

    def comparing(self, *properties: Term) -> View:
        """For telling whether two values are the same."""
        return View.TEXT if all(STRING in self._datatypes[prop] for prop in properties) else View.TYPED

    def testing(self, prop: Term, filler: Term, counted: bool) -> View:
        """For testing values against a filler. If they are `counted`, one stated twice must count once."""
        if type(filler) is str and not counted:
            return View.STATEMENT
        leaves = list(data_leaves(filler))
        if not leaves:
            repeats = counted and sum(kind(step) != "across" for step in self._steps[prop]) > 1
            return self.comparing(prop) if repeats else View.STATEMENT
        if all(kind(leaf) == "one-of" and all(map(is_string, leaf[1])) for leaf in leaves):
            return self.comparing(prop)
        return View.NUMBER if not counted and self._is_numeric_range(prop, filler) else View.TYPED

    def _is_numeric_range(self, prop: Term, filler: Term) -> bool:
        return (
            kind(filler) == "restricted"
            and len(self._steps[prop]) == 1
            and self._datatypes[prop] == {filler[1]}
            and is_derived(filler[1], XSD + "decimal")
            and all(
                name in COMPARISONS and _PLAIN_NUMBER.fullmatch(limit.text) for _, name, limit in filler[2]
            )
        )
