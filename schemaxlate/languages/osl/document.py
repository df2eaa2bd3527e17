"""Writes the facts of rules/osl/writing as XML, in the order that OSL's DTD asks for."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from html import escape

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Row, Term, order
from schemaxlate.topicmaps.vocabulary import SUBJECT

Lines = list[str]


def write_osl(facts: Database) -> str:
    return "\n".join(['<?xml version="1.0" encoding="utf-8"?>', *_Document(facts).lines(), ""])


def osl_excerpt(facts: Database, some: Mapping[str, Collection[Row]]) -> str:
    """The elements for some of the facts. A constraint stands in its class, even if a ruleset holds it."""
    owners = {row[0] for name in ("ruleset-element", "bounded-element") for row in some.get(name, ())}
    classes = owners | {
        row[0] for name in ("class-element", "other-class-element") for row in some.get(name, ())
    }
    tied = {row[0] for name in ("association-element", "role-element") for row in some.get(name, ())}
    part = {
        **some,
        **{
            name: facts[name].rows
            for name in ("matching", "scope-element", "internal-type", "player-element")
        },
        "class-element": [row for row in facts["class-element"] if row[0] in classes],
        "ruleref-element": [(kind, kind) for kind, _ in some.get("ruleset-element", ())],
        "association-element": [row for row in facts["association-element"] if row[0] in tied],
        "role-element": [row for row in facts["role-element"] if row[0] in tied],
    }
    return "\n".join(line[2:] for line in _Document(Database(facts.program, part)).lines()[1:-1])


class _Document:
    def __init__(self, facts: Database) -> None:
        self._facts = facts
        self._rulesets = edges(facts["ruleset-element"])
        self._rulerefs = edges(facts["ruleref-element"])
        self._bounded = edges((row[0], row[1:]) for row in facts["bounded-element"])
        self._others = edges(
            ((kind, how.text), _iri(other)) for kind, how, other in facts["other-class-element"]
        )
        self._roles = edges((row[0], row[1:]) for row in facts["role-element"])
        self._players = edges((row[:2], row[2]) for row in facts["player-element"])
        self._scopes = {kind: (match.text, entries) for kind, match, entries in facts["scope-element"]}
        self._internal = {kind for (kind,) in facts["internal-type"]}
        # A ruleset that only one class includes is written in that class.
        uses = Counter(each for row in facts["class-element"] for each in self._rulerefs.get(row[0], ()))
        shared = {ruleset for ruleset, number in uses.items() if number > 1}
        for stretch in (ruleset for ruleset in uses if type(ruleset) is tuple):
            shared.update([stretch, *self._rulerefs[stretch]])
        self._ids = _ids(sorted(shared, key=order))

    def lines(self) -> Lines:
        [(match,)] = self._facts["matching"]
        content: Lines = []
        for ruleset, name in self._ids.items():
            content += _element("ruleset", f' id="{name}"', self._ruleset(ruleset))
        for kind, subclasses, _, own_match in _by_rank(self._facts["class-element"], 2):
            content += self._topic(kind, subclasses.text, own_match.text)
        for kind in dict.fromkeys(row[0] for row in _by_rank(self._facts["association-element"], 1)):
            content += self._association(kind)
        return _element("tm-schema", f' match="{match.text}"', content)

    def _ruleset(self, ruleset: Term) -> Lines:
        return (
            self._constraints(self._unbounded(ruleset)) if type(ruleset) is str else self._included(ruleset)
        )

    def _included(self, owner: Term) -> Lines:
        rulesets = sorted(self._rulerefs.get(owner, ()), key=order)
        return [f'<ruleref rule="{self._ids[each]}"/>' for each in rulesets if each in self._ids]

    def _unbounded(self, kind: str) -> list[Row]:
        required = (what[1:] if what[0] == "at-least" else (0, what) for what in self._rulesets[kind])
        return [(what, least, UNBOUNDED) for least, what in dict.fromkeys(required)]

    def _topic(self, kind: str, subclasses: str, match: str) -> Lines:
        rulesets = self._rulerefs.get(kind, ())
        own = [row for each in rulesets if each not in self._ids for row in self._unbounded(each)]
        others = sorted(self._others.get((kind, subclasses), ()))
        content = [
            _pattern("instanceOf", kind, ' subclasses="no"' if subclasses == "no" else ""),
            *(f"<otherClass>{_reference(other)}</otherClass>" for other in others),
            *self._included(kind),
            *self._constraints([*own, *self._bounded.get(kind, ())]),
        ]
        return _element("topic", f' match="{match}"', content)

    def _constraints(self, rows: Iterable[Row]) -> Lines:
        written = sorted(self._constraint(what, _bounds(least, most)) for what, least, most in rows)
        return [line for lines in written for line in lines]

    def _constraint(self, what: Row, bounds: str) -> Lines:
        match what:
            case ("base-name", themes):
                return _element("baseName", bounds, _scope("subset", themes))
            case ("variant-for", theme, least, most):
                variant = _element("variant", _bounds(least, most), _scope("subset", [theme]))
                return _element("baseName", bounds, [*_scope("subset", []), *variant])
            case ("occurrences", kind):
                internal = "yes" if kind in self._internal else "either"
                return _element("occurrence", f'{bounds} internal="{internal}"', self._type_and_scope(kind))
        _, role, association = what
        content = [_pattern("instanceOf", role), f"<in>{_pattern('instanceOf', association)}</in>"]
        return _element("playing", bounds, content)

    def _association(self, kind: str) -> Lines:
        content = self._type_and_scope(kind)
        for role, least, most in sorted(self._roles[kind]):
            players = [_pattern("player", each) for each in sorted(self._players.get((kind, role), ()))]
            content += _element("role", _bounds(least, most), [_pattern("instanceOf", role), *players])
        return _element("association", "", content)

    def _type_and_scope(self, kind: str) -> Lines:
        return [_pattern("instanceOf", kind), *(_scope(*self._scopes[kind]) if kind in self._scopes else ())]


def _by_rank(rows: Iterable[Row], column: int) -> list[Row]:
    return sorted(sorted(rows, key=lambda row: row[0]), key=lambda row: row[column], reverse=True)


def _iri(term: Term) -> str:
    """Of a type, of a group, or of the type at which a stretch begins."""
    iri: str = term if type(term) is str else term[1]
    return iri


def _ids(rulesets: Iterable[Term]) -> dict[Term, str]:
    """An XML name for each. A stem has no full stop, so a number after one cannot clash."""
    ids = {}
    uses: Counter[str] = Counter()
    for ruleset in rulesets:
        stem = "of-" if type(ruleset) is str else "above-"
        stem += re.sub(r"[^\w-]", "-", local_name(_iri(ruleset)), flags=re.ASCII)
        uses[stem] += 1
        ids[ruleset] = stem if uses[stem] == 1 else f"{stem}.{uses[stem]}"
    return ids


def _element(tag: str, attributes: str, content: Sequence[str]) -> Lines:
    if not content:
        return [f"<{tag}{attributes}/>"]
    return [f"<{tag}{attributes}>", *(f"  {line}" for line in content), f"</{tag}>"]


def _reference(topic: str) -> str:
    return f'<subjectIndicatorRef href="{escape(topic)}"/>'


def _pattern(tag: str, kind: str, attributes: str = "") -> str:
    if kind == SX + "untyped":
        return f"<{tag}/>"
    return f"<{tag}{attributes}>{'<any/>' if kind == SUBJECT else _reference(kind)}</{tag}>"


def _scope(match: str, entries: Iterable[Term]) -> Lines:
    content = [_reference(each) if type(each) is str else _pattern("instanceOf", each[1]) for each in entries]
    return _element("scope", f' match="{match}"', content)


def _bounds(least: int, most: float) -> str:
    return (f' min="{least}"' if least else "") + (f' max="{most}"' if most != UNBOUNDED else "")
