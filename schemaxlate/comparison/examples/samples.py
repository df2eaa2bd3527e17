"""Literals to try: everyday ones, and those at the edges of a formula's tests."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal, InvalidOperation
from itertools import product
from re import _parser  # type: ignore[attr-defined]
from typing import Any

from schemaxlate.common.namespaces import RDF, SH, XSD
from schemaxlate.common.terms import LANG_STRING, Literal, local_name
from schemaxlate.comparison import literals
from schemaxlate.comparison.formulas import Formula

_BY_DATATYPE = {
    "string": ["some text", "other text", "more text", "a", ""],
    "integer": ["1", "2", "3", "0", "-1", "1000", "100000", "3000000000"],
    "decimal": ["1.5", "2.5", "3.5", "-1.5"],
    "double": ["1.5E0", "2.5E0"],
    "float": ["1.5", "2.5"],
    "boolean": ["true", "false"],
    "date": ["2020-01-31", "2021-01-31"],
    "dateTime": ["2020-01-31T12:00:00Z", "2021-01-31T12:00:00Z", "2020-01-31T12:00:00"],
    "time": ["12:00:00", "13:00:00"],
    "gYear": ["2020", "2021"],
    "gYearMonth": ["2020-01"],
    "duration": ["P1D", "P2M"],
    "anyURI": ["http://example.org/page", "http://example.org/other-page"],
    "hexBinary": ["0A", "0B"],
    "base64Binary": ["AA=="],
}
_EVERYDAY = [Literal(text, XSD + name) for name, texts in _BY_DATATYPE.items() for text in texts]
_EVERYDAY[3:3] = [Literal(text, LANG_STRING, "en") for text in ("some text", "other text")]
_CHARACTERS = {"CATEGORY_DIGIT": "1", "CATEGORY_SPACE": " ", "CATEGORY_NOT_WORD": "-"}


def samples(formula: Formula) -> Iterator[Literal]:
    tests = list(_tests(formula))
    for test in tests:
        yield from (each for each in literals.listed(test) or () if isinstance(each, Literal))
    named = [each[-1] for each in tests if each[0] == "datatype" or each[1] == SH + "datatype"]
    datatypes = [each for each in dict.fromkeys(named) if each not in (LANG_STRING, RDF + "PlainLiteral")]
    edges = [text for test in tests if test[0] in ("facet", "passes") for text in _edges(test)]
    for datatype in datatypes:
        texts = _BY_DATATYPE.get(local_name(datatype)) or [each.text for each in _EVERYDAY]
        yield from (Literal(text, datatype) for text in (*texts, *edges))
    yield from _EVERYDAY
    yield from (Literal(*pair) for pair in product(edges, (XSD + "string", XSD + "integer", XSD + "decimal")))
    tags = [tag.text for test in tests if test[1] == SH + "languageIn" for tag in test[2]]
    tags += [test[2].text for test in tests if test[1] == "langRange"]
    yield from (Literal("some text", LANG_STRING, tag) for tag in (*tags, "de", "fr") if tag != "*")


def _tests(formula: Formula) -> Iterator[Formula]:
    pending = [formula]
    for each in pending:
        if each[0] in literals.TESTS:
            yield each
        pending += each[1] if each[0] in ("and", "or") else each[1:] if each[0] == "not" else ()


def _edges(test: Formula) -> Iterator[str]:
    name, limit = local_name(test[1]), test[2]
    if name == "pattern":
        yield from _matching((limit if isinstance(limit, Literal) else limit[0]).text)
    elif name.endswith("ength"):
        yield from ("a" * max(0, min(int(limit.text) + step, 1000)) for step in (0, 1, -1))
    elif name.endswith("clusive"):
        yield limit.text
        try:
            yield from (str(Decimal(limit.text) + Decimal(step)) for step in ("1", "-1", "0.5", "-0.5"))
        except InvalidOperation:
            yield from (f"{year}{limit.text[4:]}" for year in (1000, 3000))


def _matching(pattern: str) -> Iterator[str]:
    """A guess, from Python's reading of the pattern. Each sample is tested anyway."""
    try:
        parsed = _parser.parse(
            re.sub(r"\\p\{Lu\}", "A", re.sub(r"\\p\{Nd?\}", "1", pattern)).replace(r"\p{L}", "a")
        )
    except (re.error, RecursionError, OverflowError):
        return
    yield from (_spelled(parsed, which, more)[:1000] for more in (0, 1, 20) for which in (0, -1))


def _spelled(parsed: Sequence[tuple[Any, Any]], which: int, more: int) -> str:
    """With the first of each choice or the last, and with up to `more` repetitions than are needed."""
    text = ""
    for operator, argument in parsed:
        match str(operator):
            case "LITERAL":
                text += chr(argument)
            case "RANGE":
                text += chr(argument[which])
            case "IN" if str(argument[0][0]) != "NEGATE":
                text += _spelled([argument[which]], which, more)
            case "BRANCH":
                text += _spelled(argument[1][which], which, more)
            case "SUBPATTERN":
                text += _spelled(argument[-1], which, more)
            case "MAX_REPEAT" | "MIN_REPEAT":
                least, most, inner = argument
                text += _spelled(inner, which, more) * min(least + more, most, 100)
            case "CATEGORY" | "ANY" | "IN" | "NOT_LITERAL":
                text += _CHARACTERS.get(str(argument), "a")
    return text
