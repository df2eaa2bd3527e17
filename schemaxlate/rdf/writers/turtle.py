"""Writes Turtle for people to read."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from operator import itemgetter

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank
from schemaxlate.rdf.blanks import canonical
from schemaxlate.rdf.outline import NIL, TYPE, Outline
from schemaxlate.rdf.prefixes import Abbreviator, usable_prefixes
from schemaxlate.rdf.writers.ntriples import escape

_INDENT = "    "
_WIDTH = 108
# Only canonical forms, because some readers take a bare number by its value and spell it anew.
_BARE = {
    XSD + "integer": re.compile(r"0|-?[1-9][0-9]{0,99}"),
    XSD + "decimal": re.compile(r"-?(?:0(?!\.0{6})|[1-9][0-9]*)\.[0-9]+"),
    XSD + "boolean": re.compile(r"true|false"),
}


def write_turtle(triples: Sequence[Triple], prefixes: Mapping[str, str]) -> str:
    return write_outline(_outline(triples), prefixes)


def write_outline(outline: Outline, prefixes: Mapping[str, str]) -> str:
    writer = _Writer(outline, Abbreviator(usable_prefixes(prefixes)))
    blocks = [writer.block(subject) for subject in writer.outline.subjects]
    header = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in sorted(writer.names.used.items()))
    return "\n".join([header, *blocks] if header else blocks)


def _outline(triples: Sequence[Triple]) -> Outline:
    """Canonical labels cost as much as the writing, and change nothing if all blank nodes are nested."""
    blanks = set(filter(is_blank, set(map(itemgetter(0), triples))))
    has_blank_root = blanks and blanks.difference(map(itemgetter(2), triples))
    if not has_blank_root and (outline := Outline(triples)).nests_all:
        return outline
    return Outline(canonical(triples))


class _Writer:
    def __init__(self, outline: Outline, names: Abbreviator) -> None:
        self.outline = outline
        self.names = names
        self.spellings: dict[Node, str] = {}

    def block(self, subject: str) -> str:
        anonymous = is_blank(subject) and subject not in self.outline.references
        clauses = self._clauses(subject, _INDENT)
        lead = " " if clauses[0].startswith("a ") or len(clauses) == 1 else "\n" + _INDENT
        body = f" ;\n{_INDENT}".join(clauses)
        return f"{'[]' if anonymous else self._name(subject)}{lead}{body} .\n"

    def _clauses(self, subject: str, indent: str) -> list[str]:
        clauses = []
        for predicate, values in self.outline.properties(subject):
            verb = "a" if predicate == TYPE else self._name(predicate)
            if len(values) == 1:
                clauses.append(f"{verb} {self._value(values[0], indent, len(verb))}")
                continue
            inner = indent + _INDENT
            objects = self._values(values, inner)
            blanks = bisect_left(values, True, key=is_blank)  # They come last.
            objects[blanks:] = sorted(objects[blanks:])
            line = f"{verb} {', '.join(objects)}"
            clauses.append(
                line if _fits(line, len(indent)) else f"{verb}\n{inner}" + f",\n{inner}".join(objects)
            )
        return clauses

    def _values(self, values: list[Node], indent: str) -> list[str]:
        """Most of very many are names that have been spelled before."""
        known = map(self.spellings.get, values)
        return [name or self._value(value, indent) for name, value in zip(known, values, strict=True)]

    def _value(self, value: Node, indent: str, lead: int = 0) -> str:
        """`lead` is how much of the line is taken, after the indent."""
        if isinstance(value, Literal):
            return self._literal(value)
        if value in self.outline.nested:
            return _bracket("[]", " ;", self._clauses(value, indent + _INDENT), indent, lead)
        if value in self.outline.lists:
            members = self._values(self.outline.lists[value], indent + _INDENT)
            return _bracket("()", "", members, indent, lead)
        return "()" if value == NIL else self._name(value)

    def _name(self, term: str) -> str:
        spelling = self.spellings.get(term)
        if spelling is None:
            spelling = term if is_blank(term) else self.names.spell(term)
            if term != NIL:  # As a value, it is the empty list.
                self.spellings[term] = spelling
        return spelling

    def _literal(self, literal: Literal) -> str:
        text, datatype, language = literal
        if datatype in _BARE and _BARE[datatype].fullmatch(text):
            return text
        if "\n" in text:
            quoted = '"""' + "\n".join(map(escape, text.split("\n"))) + '"""'
        else:
            quoted = f'"{escape(text)}"'
        if language:
            return f"{quoted}@{language}"
        return quoted if datatype == STRING else f"{quoted}^^{self._name(datatype)}"


def _bracket(brackets: str, separator: str, parts: list[str], indent: str, lead: int) -> str:
    if not parts:
        return brackets
    opening, closing = brackets[0], brackets[1]
    line = f"{opening} {f'{separator} '.join(parts)} {closing}"
    if _fits(line, len(indent) + lead):
        return line
    newline = f"\n{indent}{_INDENT}"
    return f"{opening}{newline}{(separator + newline).join(parts)}\n{indent}{closing}"


def _fits(line: str, column: int) -> bool:
    return column + len(line) <= _WIDTH and "\n" not in line
