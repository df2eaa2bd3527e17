"""JSON objects that know where they start, and refuse a member of the wrong kind."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source

_Member = TypeVar("_Member")

_UP_TO_A_BRACE = re.compile(r'(?:[^"{}]++|"(?:[^"\\]++|\\.)*+")*+[{}]', re.DOTALL)
_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(slots=True)
class JsonObject:
    """Reading a member takes it out, so that `finish` can tell what nobody read. A null is no member."""

    members: dict[str, object]
    place: Place

    def refusal(self, problem: str, remedy: str) -> SchemaxlateError:
        return SchemaxlateError("bad-jtm", problem, remedy, self.place)

    def optional(self, key: str) -> str | None:
        value = self.members.pop(key, None)
        if value is None:
            return None
        if not isinstance(value, str):
            raise self.refusal(f'"{key}" is not a string.', "Put its value in quotes.")
        return self._whole_characters(value)

    def required(self, key: str) -> str:
        value = self.optional(key)
        if value is None:
            raise self.refusal(f'This object has no "{key}".', "Add one.")
        return value

    def strings(self, key: str) -> list[str]:
        return [self._whole_characters(each) for each in self._array(key, str, "strings")]

    def objects(self, key: str) -> list[JsonObject]:
        return self._array(key, JsonObject, "objects")

    def _array(self, key: str, kind: type[_Member], kind_in_words: str) -> list[_Member]:
        values = self.members.pop(key, None)
        if values is None:
            return []
        if not isinstance(values, list) or not all(isinstance(value, kind) for value in values):
            raise self.refusal(f'"{key}" is not an array of {kind_in_words}.', "Make it one.")
        return values

    def _whole_characters(self, text: str) -> str:
        if not text.isascii() and _SURROGATE.search(text):
            raise self.refusal(f"{text[:40]!a} holds half of a surrogate pair.", "Correct the \\u escape.")
        return text

    def finish(self, kind: str) -> None:
        for key in self.members:
            raise self.refusal(f"{json.dumps(key)} is not a member of {kind}.", "Correct or remove it.")


def parse(source: Source) -> JsonObject:
    places = _places_in_closing_order(source)

    def make(pairs: list[tuple[str, object]]) -> JsonObject:
        made = JsonObject(dict(pairs), next(places))
        if len(made.members) < len(pairs):
            [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
            raise made.refusal(f"This object has {json.dumps(key)} twice.", "Join the two.")
        return made

    try:
        # JTM has no numbers, and float, unlike int, takes any count of digits.
        document = json.loads(source.text, object_pairs_hook=make, parse_int=float)
    except json.JSONDecodeError as error:
        place = Place(source.name, error.lineno, error.colno)
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        raise SchemaxlateError("jtm-syntax", f"{problem}.", "Correct the JSON.", place) from None
    except RecursionError:
        problem = "The JSON is nested far deeper than any topic map."
        raise SchemaxlateError("jtm-syntax", problem, "Check that this is JTM.", Place(source.name)) from None
    if not isinstance(document, JsonObject):
        raise SchemaxlateError("bad-jtm", "This is not a JSON object.", "Make it one.", Place(source.name, 1))
    return document


def _places_in_closing_order(source: Source) -> Iterator[Place]:
    """The fast JSON decoder gives no positions, but it completes objects in the order that they close."""
    text, position, line, line_start = source.text, 0, 1, 0
    opened: list[Place] = []
    while brace := _UP_TO_A_BRACE.match(text, position):
        end = brace.end()
        if breaks := text.count("\n", position, end):
            line, line_start = line + breaks, text.rfind("\n", position, end) + 1
        position = end
        if text[end - 1] == "{":
            opened.append(Place(source.name, line, end - line_start))
        else:
            yield opened.pop()
