"""Writes the TMQL for a class of violators. `recovery` reads it back, so the two change together."""

from collections.abc import Iterable
from dataclasses import dataclass

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, local_name
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import (
    ANYTHING,
    EVERYTHING,
    TYPED,
    Expression,
    Facet,
    Property,
    Value,
    kind,
)
from schemaxlate.hub.residue.abbreviations import Abbreviations, is_web_address
from schemaxlate.hub.residue.meanings import MEANINGS
from schemaxlate.hub.residue.paths import COMPARISONS, Paths, View


@dataclass(slots=True)
class Selection:
    text: str
    form: str = "path"
    """`path`, `call`, or `operation` for what needs brackets to be an operand."""

    @property
    def group(self) -> str:
        return f"fn:uniq ( {self.text} )"

    @property
    def operand(self) -> str:
        return self.group if self.form == "operation" else self.text


_ALL = Selection("tm:subject >> instances")


def _operation(operator: str, operands: Iterable[Selection]) -> Selection:
    return Selection(f" {operator} ".join([operand.operand for operand in operands]), "operation")


def _union(members: list[Selection], as_groups: bool = False) -> Selection:
    """tmql4j silently drops a group that is in one union with a path."""
    if len(members) < 2:
        return members[0] if members else _operation("MINUS", [_ALL, _ALL])
    as_groups = as_groups or any(member.form != "path" for member in members)
    return Selection(" UNION ".join(m.group if as_groups else m.text for m in members), "operation")


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class TmqlWriter:
    def __init__(self, paths: Paths, abbreviations: Abbreviations) -> None:
        self.paths = paths
        self._abbreviations = abbreviations
        self._prefixes: dict[str, str] = {}
        self._known_values: dict[tuple[Property, View], tuple[Selection, dict[str, str], bool]] = {}
        self.calls_our_functions = False
        """Whether the last query does."""

    def query(self, violators: Expression) -> str:
        self._prefixes, self.calls_our_functions = {}, False
        body = TmqlScope(self, View.TYPED).of(violators).text
        prefixes = "".join(f"%prefix {name} {iri}\n" for name, iri in sorted(self._prefixes.items()))
        return f"{prefixes}%pragma taxonometry tm:transitive\n{body}"

    def values(self, prop: Property, view: View) -> Selection:
        """Many queries ask for the same, so it is remembered, with what a query that has it must declare."""
        known = self._known_values.get((prop, view))
        if known is None:
            own = TmqlWriter(self.paths, self._abbreviations)
            known = own._new_values(prop, view), own._prefixes, own.calls_our_functions
            self._known_values[prop, view] = known
        self._prefixes |= known[1]
        self.calls_our_functions |= known[2]
        return known[0]

    def _new_values(self, prop: Property, view: View) -> Selection:
        values = _union([self._along(step, view) for step in self.paths.steps(prop)])
        if self.paths.has_other_name(prop):
            # Brackets that change nothing, so that the way back does not give it that name.
            return Selection(f"fn:uniq ( {values.group} )", "call")
        return values

    def _along(self, step: Term, view: View) -> Selection:
        if kind(step) == "across":
            return Selection(f". {self._across(*step[1:])}")
        statements = f". >> characteristics {self._topic(step[1])}"
        if view is View.TYPED:
            return self.call("values", statements)
        return Selection(statements if view is View.STATEMENT else f"{statements} >> atomify")

    def _across(self, association: str, near: str, far: str) -> str:
        if near == far:
            return f">> traverse {self._topic(association)}"
        topic = self._topic
        return f"<< players {topic(near)} << roles {topic(association)} >> roles {topic(far)} >> players"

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
                    ways.append(Selection(f"{values} {self._across(back[1], back[3], back[2])}"))
                elif view is View.TEXT:
                    ways.append(
                        Selection(f"{values} << atomify [ ^ {self._topic(back[1])} ] << characteristics")
                    )
                else:
                    ways.append(self.call("holders", values, self._topic(back[1])))
        return _union(ways)

    def call(self, function: str, *arguments: str) -> Selection:
        self.calls_our_functions = True
        self._prefixes["sx"] = SX
        return Selection(f"sx:{function} ( {' , '.join(arguments)} )", "call")

    def start(self, iri: str) -> str:
        if qname := self._abbreviations.qname(iri, self._prefixes):
            return qname
        return f"<{iri}>" if is_web_address(iri) else f"{_string(iri)} << indicators"

    def _topic(self, iri: str) -> str:
        if qname := self._abbreviations.qname(iri, self._prefixes):
            return qname
        return f"<{iri}>" if is_web_address(iri) else self.call("topic", _string(iri)).text


@dataclass(slots=True)
class TmqlScope:
    """What the rows of `MEANINGS` are written with, where literals are seen in one way."""

    writer: TmqlWriter
    view: View
    union = staticmethod(_union)

    @recursive
    def of(self, term: Expression) -> Selection:
        if not isinstance(term, str):
            return MEANINGS[term[0]].tmql(self, *term[1:])
        if term in (EVERYTHING, TYPED):
            return _ALL if term == EVERYTHING else Selection(f"{_ALL.text} >> instances")
        return Selection(f"{self.writer.start(term)} >> instances")

    @staticmethod
    def intersection(operands: Iterable[Selection]) -> Selection:
        return _operation("INTERSECT", operands)

    @staticmethod
    def difference(whole: Selection, part: Selection) -> Selection:
        return _operation("MINUS", [whole, part])

    @staticmethod
    def having(values: Selection, *counts: str) -> Selection:
        if len(counts) > 1 and len(values.text) > 10 * limits.MAX_EXPRESSION_SIZE:
            raise SchemaxlateError(
                "expression-too-large",
                "The query for nested exact cardinalities, which doubles at each level, is past the limit.",
                "Give some of the expression's parts names of their own.",
            )
        return Selection(_ALL.text + "".join(f" [ fn:count ( {values.group} ) {count} ]" for count in counts))

    def values_in(self, prop: Property, filler: Expression, are_counted: bool = False) -> Selection:
        return self._tested("INTERSECT", prop, filler, are_counted)

    def values_outside(self, prop: Property, filler: Expression) -> Selection:
        return self._tested("MINUS", prop, filler, are_counted=False)

    def _tested(self, operator: str, prop: Property, filler: Term, are_counted: bool) -> Selection:
        view = self.writer.paths.testing(prop, filler, are_counted)
        values = self.writer.values(prop, view)
        if view is View.NUMBER:
            tests = "".join(f" [ . {COMPARISONS[name]} {limit.text} ]" for _, name, limit in filler[2])
            return _operation(operator, [values, Selection(values.text + tests)])
        if filler == ANYTHING:
            return values
        return _operation(operator, [values, TmqlScope(self.writer, view).of(filler)])

    def itself_among(self, prop: Property) -> Selection:
        return self.intersection([self.writer.values(prop, View.STATEMENT), Selection(".")])

    def common_values(self, one: Property, other: Property) -> Selection:
        view = self.writer.paths.comparing(one, other)
        return self.intersection(self.writer.values(prop, view) for prop in (one, other))

    def sharing_key(self, scope: Selection, properties: Iterable[Property]) -> Selection:
        others = self.intersection([*map(self.writer.sharing, properties), scope])
        if scope.form == "path" and "[" not in scope.text:
            return Selection(f"{scope.text} [ fn:count ( {others.group} ) >= 2 ]")
        return self.intersection([scope, self.having(others, ">= 2")])

    def member(self, member: Value) -> Selection:
        if not isinstance(member, Literal):
            return Selection(self.writer.start(member))
        if self.view is View.TEXT:
            return Selection(_string(member.text))
        function, detail = ("tagged", member.language) if member.language else ("literal", member.datatype)
        return self.writer.call(function, _string(member.text), _string(detail))

    def datatype(self, iri: str) -> Selection:
        return self.writer.call("datatype", _string(iri))

    def facet(self, facet: Facet) -> Selection:
        _, name, limit = facet
        return self.writer.call("facet", *map(_string, (local_name(name), limit.text, limit.datatype)))
