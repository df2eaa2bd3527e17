"""Writes a query as a whole, and the paths to its classes and to the values of its properties."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache

from schemaxlate.common.namespaces import SX, XSD
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Row, Term
from schemaxlate.hub.expressions import EVERYTHING, TYPED, Expression, Property, kind
from schemaxlate.hub.residue.abbreviations import Abbreviations, is_web_address
from schemaxlate.hub.residue.paths import Paths, View
from schemaxlate.hub.residue.stated import Stated
from schemaxlate.hub.residue.tmql import owners, subtypes
from schemaxlate.hub.residue.tmql.literals import bare_datatype
from schemaxlate.hub.residue.tmql.schema_topics import SCHEMA_TOPICS
from schemaxlate.hub.residue.tmql.scope import TmqlScope
from schemaxlate.hub.residue.tmql.selections import (
    ALL_TOPICS,
    Selection,
    called,
    continued,
    finished,
    operation,
    string,
    union,
    union_of_paths,
)
from schemaxlate.hub.residue.tmql.shapes import TmqlShapeScope

_OWN_PREFIXES = {"sx": SX, "xsd": XSD}
_SHORT = 4
"""tmql4j cuts a word that is no longer than this at its colon or hyphen."""


def _is_usable(prefix: str, namespace: str) -> bool:
    is_misread = "_" in prefix or ("-" in prefix and len(prefix) <= _SHORT)
    return not is_misread and _OWN_PREFIXES.get(prefix, namespace) == namespace


@lru_cache(maxsize=256)
def _directives(*prefixes: tuple[str, str]) -> str:
    # To tmql4j, a `#` that no space follows begins a comment.
    declared = "".join(f"%prefix {name} {iri}{' ' * ('#' in iri)}\n" for name, iri in sorted(prefixes))
    return f"{declared}%pragma taxonometry tm:transitive\n"


class TmqlWriter:
    def __init__(
        self,
        paths: Paths,
        prefixes: Mapping[str, str],
        subtypings: Iterable[Row],
    ) -> None:
        self.paths = paths
        self._abbreviations = Abbreviations(
            {name: iri for name, iri in prefixes.items() if _is_usable(name, iri)}
        )
        self.heights = subtypes.heights(subtypings)
        self._prefixes: dict[str, str] = {}
        self._known: dict[Hashable, tuple[Selection, dict[str, str], bool]] = {}
        self.is_portable = True
        """Whether tmql4j can run the last query."""
        self.has_typed_key = False
        """Whether it cannot, since the query finds who else has a value that may not be a plain string."""

    def query(self, violators: Expression, may_find_schema: bool, shape: Stated | None = None) -> str:
        """With `shape`, the violators are read as SHACL would."""
        self._prefixes, self.is_portable, self.has_typed_key = {}, True, False
        scope = TmqlShapeScope(self, shape) if shape else TmqlScope(self, View.TYPED)
        body = scope.violators(violators)
        if may_find_schema:
            body = operation("MINUS", [body, SCHEMA_TOPICS])
        return _directives(*self._prefixes.items()) + finished(body.text)

    def _remembered(self, write: Callable[..., Selection], *arguments: Hashable) -> Selection:
        """Many queries ask for the same, so it is kept, with what a query that has it must declare."""
        known = self._known.get(arguments)
        if known is None:
            outer = self._prefixes, self.is_portable
            self._prefixes, self.is_portable = {}, True
            known = self._known[arguments] = write(*arguments), self._prefixes, self.is_portable
            self._prefixes, self.is_portable = outer
        self._prefixes |= known[1]
        self.is_portable &= known[2]
        return known[0]

    def instances(self, iri: str) -> Selection:
        return self._remembered(self._instances, iri)

    def _instances(self, iri: str) -> Selection:
        if iri in (EVERYTHING, TYPED):
            return ALL_TOPICS if iri == EVERYTHING else Selection(f"{ALL_TOPICS.text} >> instances")
        start, height = self.start(iri), self.heights.get(iri, 0)
        self.is_portable &= height <= subtypes.MAX_HEIGHT
        if not 0 < height <= subtypes.MAX_HEIGHT:
            return Selection(f"{start} >> instances")
        return union_of_paths(
            [f"{start}{' >> subtypes' * n} >> instances" for n in subtypes.descents(height)]
        )

    def owners(self, violators: Expression) -> Selection | None:
        """Topics that have some property, if the violators are all among them."""
        if not (properties := owners.needed_properties(violators)):
            return None
        ways = owners.ways_back(step for prop in properties for step in self.paths.steps(prop))
        if not 0 < len(ways) <= owners.MAX_PATHS:
            return None
        back = {"players": ">> players", "characteristics": "<< characteristics"}
        return union_of_paths([f"{self.start(type)} >> typed {back[axis]}" for type, axis in ways])

    def values(self, prop: Property, view: View) -> Selection:
        return self._remembered(self._values, prop, view)

    def _values(self, prop: Property, view: View) -> Selection:
        values = union([self._along(step, view) for step in self.paths.steps(prop)])
        if self.paths.has_other_name(prop):
            # Brackets that change nothing, so that the way back does not give it that name.
            return Selection(Selection(values.group).group, "call", values.branches)
        return values

    def statements(self, step: Term) -> Selection:
        """The names or occurrences along one step, or the topics across it."""
        return self._along(step, View.STATEMENT)

    def _along(self, step: Term, view: View) -> Selection:
        if kind(step) == "across":
            return Selection(self._across(".", *step[1:]))
        if view is View.ATOM:
            return Selection(f". / {self._topic(step[1])}")
        statements = f". >> characteristics {self._topic(step[1])}"
        if view is View.TYPED:
            return self.call("values", statements)
        return Selection(statements if view is View.STATEMENT else f"{statements} >> atomify")

    def _across(self, path: str, association: str, near: str, far: str) -> str:
        topic = self._topic
        if near == far:
            return f"{path} >> traverse {topic(association)}"
        there = f"<< players {topic(near)} << roles {topic(association)}"
        path = f". {there}" if path == "." else continued(path, there)
        return continued(path, f">> roles {topic(far)} >> players")

    def sharing(self, prop: Property) -> Selection:
        """The topics that have a value of this topic's, by any path."""
        steps, view = self.paths.steps(prop), self.paths.comparing(prop)
        ways = []
        for there in steps:
            for back in steps:
                if (kind(there) == "across") != (kind(back) == "across"):
                    continue
                values = self._along(there, view).text
                if kind(back) == "across":
                    ways.append(Selection(self._across(values, back[1], back[3], back[2])))
                elif view is View.TEXT:
                    holders = f"<< atomify [ ^ {self._topic(back[1])} ] << characteristics"
                    ways.append(Selection(continued(values, holders)))
                else:
                    self.has_typed_key = True
                    ways.append(self.call("holders", values, self._topic(back[1])))
        return union(ways)

    def call(self, function: str, *arguments: str) -> Selection:
        self.is_portable = False
        self._prefixes["sx"] = SX
        return Selection(called(f"sx:{function}", arguments), "call")

    def limit(self, literal: Literal) -> str:
        """A number or a truth value, to compare with."""
        if literal.datatype == bare_datatype(literal.text):
            return literal.text
        self._prefixes["xsd"] = XSD
        return f"{string(literal.text)}^^xsd:{literal.datatype.removeprefix(XSD)}"

    def start(self, iri: str) -> str:
        return self._reference(iri) or f"{string(iri)} << indicators"

    def _topic(self, iri: str) -> str:
        return self._reference(iri) or self.call("topic", string(iri)).text

    def _reference(self, iri: str) -> str | None:
        if (qname := self._abbreviations.qname(iri)) and len(qname.text) > _SHORT:
            self._prefixes[qname.prefix] = qname.namespace
            return qname.text
        return f"<{iri}>" if is_web_address(iri) else None
