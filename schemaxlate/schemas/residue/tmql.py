"""Writes the TMQL for a class of violators. `recovery` reads it back, so the two change together."""

from collections.abc import Iterable
from dataclasses import dataclass

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal, local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.schemas.residue.abbreviations import Abbreviations, is_web_address
from schemaxlate.schemas.residue.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, TYPED, kind
from schemaxlate.schemas.residue.paths import COMPARISONS, Paths, View, is_counted


@dataclass(slots=True)
class _Set:
    text: str
    form: str = "path"
    """`path`, `call`, or `operation` for what needs brackets to be an operand."""

    @property
    def group(self) -> str:
        return f"fn:uniq ( {self.text} )"

    @property
    def operand(self) -> str:
        return self.group if self.form == "operation" else self.text


_ALL = _Set("tm:subject >> instances")


def _operation(operator: str, operands: Iterable[_Set]) -> _Set:
    return _Set(f" {operator} ".join([operand.operand for operand in operands]), "operation")


def _union(members: list[_Set], as_groups: bool = False) -> _Set:
    """tmql4j silently drops a group that is in one union with a path."""
    if len(members) < 2:
        return members[0] if members else _operation("MINUS", [_ALL, _ALL])
    as_groups = as_groups or any(member.form != "path" for member in members)
    return _Set(" UNION ".join(m.group if as_groups else m.text for m in members), "operation")


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class TmqlWriter:
    def __init__(self, paths: Paths, abbreviations: Abbreviations) -> None:
        self._paths = paths
        self._abbreviations = abbreviations
        self._prefixes: dict[str, str] = {}
        self._known_values: dict[tuple[Term, View], tuple[_Set, dict[str, str], bool]] = {}
        self.calls_our_functions = False
        """Whether the last query does."""

    def query(self, violators: Term) -> str:
        self._prefixes, self.calls_our_functions = {}, False
        body = self._set(violators, View.TYPED).text
        prefixes = "".join(f"%prefix {name} {iri}\n" for name, iri in sorted(self._prefixes.items()))
        return f"{prefixes}%pragma taxonometry tm:transitive\n{body}"

    def _set(self, term: Term, view: View) -> _Set:
        if type(term) is str:
            if term in (EVERYTHING, TYPED):
                return _ALL if term == EVERYTHING else _Set(f"{_ALL.text} >> instances")
            return _Set(f"{self._start(term)} >> instances")
        match term:
            case ("minus", left, right):
                return _operation("MINUS", [self._set(left, view), self._set(right, view)])
            case ("not", inner):
                return _operation("MINUS", [_ALL, self._set(inner, view)])
            case ("data-not", inner):
                return self._set(("minus", ANY_LITERAL, inner), view)
            case ("and", members):
                return _operation("INTERSECT", [self._set(member, view) for member in members])
            case ("or", members):
                return _union([self._set(member, view) for member in members], as_groups=True)
            case ("one-of", members):
                return _union([self._member(member, view) for member in members])
            case ("datatype", iri):
                return self._call("datatype", _string(iri))
            case ("restricted", iri, facets):
                tests = [self._facet(name, limit) for _, name, limit in facets]
                return _operation("INTERSECT", [self._set(("datatype", iri), view), *tests])
            case ("value", prop, value):
                return self._restriction(("some", prop, ("one-of", Items([value]))))
            case ("self", prop):
                return _having(
                    _operation("INTERSECT", [self._values(prop, View.STATEMENT), _Set(".")]), ">= 1"
                )
            case ("common", one, other):
                view = self._paths.comparing(one, other)
                both = _operation("INTERSECT", [self._values(one, view), self._values(other, view)])
                return _having(both, ">= 1")
            case ("shares", scope, properties):
                return self._key(self._set(scope, view), properties)
        return self._restriction(term)

    def _restriction(self, term: Term) -> _Set:
        how, prop, filler = term[0], term[-2], term[-1]
        view = self._paths.testing(prop, filler, is_counted(term))
        values = self._values(prop, view)
        if view is View.NUMBER:
            tests = "".join(f" [ . {COMPARISONS[name]} {limit.text} ]" for _, name, limit in filler[2])
            values = _operation("MINUS" if how == "all" else "INTERSECT", [values, _Set(values.text + tests)])
        elif filler != ANYTHING:
            values = _operation("MINUS" if how == "all" else "INTERSECT", [values, self._set(filler, view)])
        match how:
            case "some":
                return _having(values, ">= 1")
            case "all":
                return _having(values, "<= 0")
            case "min":
                # The same as `some`, but spelled apart so that each comes back as it was.
                return _having(values, "> 0" if term[1] == 1 else f">= {term[1]}")
            case "max":
                return _having(values, f"<= {term[1]}")
        if len(values.text) > 10 * limits.MAX_EXPRESSION_SIZE:
            raise SchemaxlateError(
                "expression-too-large",
                "The query for nested exact cardinalities, which doubles at each level, is past the limit.",
                "Give some of the expression's parts names of their own.",
            )
        return _having(values, f">= {term[1]}", f"<= {term[1]}")

    def _values(self, prop: Term, view: View) -> _Set:
        """Many queries ask for the same, so it is remembered, with what a query that has it must declare."""
        known = self._known_values.get((prop, view))
        if known is None:
            own = TmqlWriter(self._paths, self._abbreviations)
            known = own._new_values(prop, view), own._prefixes, own.calls_our_functions
            self._known_values[prop, view] = known
        self._prefixes |= known[1]
        self.calls_our_functions |= known[2]
        return known[0]

    def _new_values(self, prop: Term, view: View) -> _Set:
        values = _union([self._along(step, view) for step in self._paths.steps(prop)])
        if self._paths.has_other_name(prop):
            # Brackets that change nothing, so that the way back does not give it that name.
            return _Set(f"fn:uniq ( {values.group} )", "call")
        return values

    def _along(self, step: Term, view: View) -> _Set:
        if kind(step) == "across":
            return _Set(f". {self._across(*step[1:])}")
        statements = f". >> characteristics {self._topic(step[1])}"
        if view is View.TYPED:
            return self._call("values", statements)
        return _Set(statements if view is View.STATEMENT else f"{statements} >> atomify")

    def _across(self, association: str, near: str, far: str) -> str:
        if near == far:
            return f">> traverse {self._topic(association)}"
        topic = self._topic
        return f"<< players {topic(near)} << roles {topic(association)} >> roles {topic(far)} >> players"

    def _key(self, scope: _Set, properties: Items) -> _Set:
        others = _operation("INTERSECT", [*map(self._sharing, properties), scope])
        if scope.form == "path" and "[" not in scope.text:
            return _Set(f"{scope.text} [ fn:count ( {others.group} ) >= 2 ]")
        return _operation("INTERSECT", [scope, _having(others, ">= 2")])

    def _sharing(self, prop: Term) -> _Set:
        """The topics that have a value of this topic's, by any path."""
        steps, view = self._paths.steps(prop), self._paths.comparing(prop)
        ways = []
        for there in steps:
            for back in steps:
                if (kind(there) == "across") != (kind(back) == "across"):
                    continue
                values = self._along(there, view).text
                if kind(back) == "across":
                    ways.append(_Set(f"{values} {self._across(back[1], back[3], back[2])}"))
                elif view is View.TEXT:
                    ways.append(_Set(f"{values} << atomify [ ^ {self._topic(back[1])} ] << characteristics"))
                else:
                    ways.append(self._call("holders", values, self._topic(back[1])))
        return _union(ways)

    def _member(self, member: Term, view: View) -> _Set:
        if type(member) is not Literal:
            return _Set(self._start(member))
        if view is View.TEXT:
            return _Set(_string(member.text))
        if member.language:
            return self._call("tagged", _string(member.text), _string(member.language))
        return self._call("literal", _string(member.text), _string(member.datatype))

    def _facet(self, name: str, limit: Literal) -> _Set:
        return self._call("facet", *map(_string, (local_name(name), limit.text, limit.datatype)))

    def _call(self, function: str, *arguments: str) -> _Set:
        self.calls_our_functions = True
        self._prefixes["sx"] = SX
        return _Set(f"sx:{function} ( {' , '.join(arguments)} )", "call")

    def _start(self, iri: str) -> str:
        if qname := self._abbreviations.qname(iri, self._prefixes):
            return qname
        return f"<{iri}>" if is_web_address(iri) else f"{_string(iri)} << indicators"

    def _topic(self, iri: str) -> str:
        if qname := self._abbreviations.qname(iri, self._prefixes):
            return qname
        return f"<{iri}>" if is_web_address(iri) else self._call("topic", _string(iri)).text


def _having(values: _Set, *counts: str) -> _Set:
    return _Set(_ALL.text + "".join(f" [ fn:count ( {values.group} ) {count} ]" for count in counts))
