"""Finds the line of each triple of a JSON-LD document.

pyoxigraph tells no positions, and holds an object back until its end, in case a context comes last. So it is
given a copy in which each value and each node is a mark that names its line. The copy has the same triples
in the same order, and their terms say where they stand.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import cycle
from typing import Any, NamedTuple

from pyoxigraph import Quad

from schemaxlate.common.namespaces import RDF
from schemaxlate.common.recursion import recursive

_LINE = "line:"
_MARK = re.compile(rf"{_LINE}(\d+(?:/\d+)*)")
"""A type stays as it is, since it may bring a context. Its line follows that of its node, after a slash."""

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[\[\]{}]|[^\s,:\[\]{}"]++', re.DOTALL)
_MAPS = ("@language", "@index", "@id", "@type")
_NOT_OF_NODES = ("@list", "@set", "@language", "@direction")
_KEPT = ("@context", "@index", "@language", "@direction")


def marked(text: str) -> str:
    """The copy of a well-formed document whose contexts are inline."""
    return _mark(_Reader(text).value(), _Meaning(), {})


def lines_of(quads: Iterable[Quad]) -> list[tuple[str, int | None]]:
    """From the quads of that copy, the predicate and the line of each triple of the document."""
    predicates: list[str] = []
    lines: list[int | None] = []
    of_types: dict[Any, Iterator[int]] = {}
    lines_in = cache(_lines_in)
    for quad in quads:
        subject, value = lines_in(quad.subject), lines_in(quad.object)
        predicates.append(quad.predicate.value)
        if len(subject) > 1 and not value and predicates[-1] == RDF + "type":
            if quad.subject not in of_types:
                of_types[quad.subject] = cycle(subject[1:])
            lines.append(next(of_types[quad.subject]))
        else:
            # A value comes after its subject, and under @reverse a subject after its value.
            lines.append(max(subject[:1] + value[:1], default=None))
    # The cells of a list have no marks, so the link to a cell, and the list's end, take a member's line.
    for index in reversed(range(len(lines) - 1)):
        if predicates[index + 1] == RDF + "first":
            lines[index] = lines[index + 1] or lines[index]
    for index in range(1, len(lines)):
        lines[index] = lines[index] or lines[index - 1]
    return list(zip(predicates, lines, strict=True))


def _lines_in(term: Any) -> list[int]:
    mark = _MARK.fullmatch(term.value.strip('"'))  # A JSON literal keeps its quotation marks.
    return list(map(int, mark[1].split("/"))) if mark else []


class _Value(NamedTuple):
    """A value of JSON, with the line on which it starts."""

    line: int
    token: str
    """A bracket, or the whole of a value that has no members. A context counts as such a value."""
    members: "list[tuple[str, _Value]]"
    """Those of an array have the empty key."""


class _Reader:
    def __init__(self, text: str) -> None:
        self._text, self._position, self._line = text, 0, 1

    @recursive
    def value(self, is_context: bool = False) -> _Value:
        token = self._next(is_context)
        value = _Value(self._line, token, [])
        if token == "[":
            while (member := self.value()).token != "]":
                value.members.append(("", member))
        elif token == "{":
            while (written := self._next()) != "}":
                key = json.loads(written)
                value.members.append((key, self.value(key == "@context")))
        return value

    def _next(self, is_whole: bool = False) -> str:
        token = _TOKEN.search(self._text, self._position)
        assert token, "the document has been parsed before"
        start, end = token.span()
        if is_whole:
            _, end = json.JSONDecoder().raw_decode(self._text, start)
        self._line += self._text.count("\n", self._position, end)
        self._position = end
        return self._text[start:end]


class _Meaning(NamedTuple):
    """As much of a term's definition as tells a node from other objects."""

    keyword: str | None = None
    is_map: bool = False
    is_json: bool = False
    context: Any = ()


_Terms = Mapping[str, _Meaning]
"""Only the terms that are more than a plain property, so that a large context is cheap to extend."""


def _extended(terms: _Terms, context: Any) -> _Terms:
    """The context may be malformed, if it is under a key that the parser passed over."""
    for part in context if isinstance(context, list | tuple) else [context]:
        if isinstance(part, dict):
            meanings = {**terms, **{term: _meaning(part[term]) for term in part if not term.startswith("@")}}
            terms = {term: meaning for term, meaning in meanings.items() if meaning != _Meaning()}
        else:
            terms = {}
    return terms


def _meaning(definition: Any) -> _Meaning:
    if not isinstance(definition, dict):
        definition = {"@id": definition}
    target, container = str(definition.get("@id")), definition.get("@container")
    return _Meaning(
        target if target.startswith("@") else None,
        any(each in _MAPS for each in (container if isinstance(container, list) else [container])),
        definition.get("@type") == "@json",
        definition.get("@context", ()),
    )


def _keyword(key: str, terms: _Terms) -> str:
    """The keyword that a key stands for, or else the key."""
    return (terms[key].keyword or key) if key in terms else key


@recursive
def _mark(value: _Value, meaning: _Meaning, terms: _Terms) -> str:
    """`meaning` is that of the key that has the value."""
    if meaning.is_json or value.token not in ("{", "[", "null"):
        return f'"{_LINE}{value.line}"'
    if value.token == "null":
        return "null"
    inner = meaning._replace(is_map=False)
    if value.token == "[":
        return f"[{','.join([_mark(member, inner, terms) for _, member in value.members])}]"
    if meaning.is_map:
        return _object([(key, _mark(member, inner, terms)) for key, member in value.members])
    return _mark_object(value, meaning, terms)


def _mark_object(value: _Value, meaning: _Meaning, terms: _Terms) -> str:
    contexts = [json.loads(member.token) for key, member in value.members if key == "@context"]
    for context in [meaning.context, *contexts]:
        terms = _extended(terms, context)
    # The context of a type holds for the keys of its node, and not for the nodes inside.
    own = terms
    types = _types(value, terms)
    for name, _ in types:
        own = _extended(own, terms.get(name, _Meaning()).context)
    keywords = {_keyword(key, own): member for key, member in value.members}
    if "@value" in keywords:
        is_json = "@type" in keywords and _keyword(keywords["@type"].token.strip('"'), own) == "@json"
        return _mark(keywords["@value"], _Meaning(is_json=is_json), terms)
    is_node = keywords.keys().isdisjoint(_NOT_OF_NODES) and meaning.keyword not in ("@reverse", "@nest")
    mark = _LINE + "/".join(map(str, [value.line, *(line for _, line in types)]))
    identifier = [("@id", f'"{mark}"')] if is_node else []
    return _object([*identifier, *_mark_members(value, own, terms)])


def _mark_members(value: _Value, own: _Terms, terms: _Terms) -> Iterator[tuple[str, str]]:
    for key, member in value.members:
        keyword = _keyword(key, own)
        if keyword == "@type":
            yield key, f"[{','.join(each.token for each in _strings(member))}]"
        elif keyword in _KEPT:
            yield key, "null" if member.token in ("{", "[") else member.token
        elif keyword != "@id":
            meaning = own.get(key, _Meaning())._replace(keyword=keyword)
            yield key, _mark(member, meaning, own if keyword in ("@reverse", "@nest") else terms)


def _types(node: _Value, terms: _Terms) -> list[tuple[str, int]]:
    """With their lines, in the order in which JSON-LD takes them."""
    given = (member for key, member in node.members if _keyword(key, terms) == "@type")
    return sorted((json.loads(each.token), each.line) for member in given for each in _strings(member))


def _strings(value: _Value) -> list[_Value]:
    return [each for _, each in [("", value), *value.members] if each.token.startswith('"')]


def _object(members: Iterable[tuple[str, str]]) -> str:
    return "{" + ",".join(f"{json.dumps(key)}:{text}" for key, text in members) + "}"
