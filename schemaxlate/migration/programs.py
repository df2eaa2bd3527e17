"""The program of rules/migration, with its built-ins."""

import re
from collections.abc import Callable, Iterable

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Items, Row
from schemaxlate.migration import english
from schemaxlate.migration.plans.values import typed

_LONGEST_EXAMPLE = 70
_ADDRESS = re.compile(r"[\w+.-]+://|mailto:|urn:|tel:|file:")
"""A code such as GO:0005634 is an IRI only in form."""
_NOT_A_QUANTITY = re.compile(r"\s*(\+.*|0\d+|NaN|-?INF)\s*")


def _misfits(values: Iterable[Row]) -> Callable[[str, Items, Literal], list[Row]]:
    texts = edges((kind, text.text) for kind, _, text in values)

    def count(kind: str, datatypes: Items, date_format: Literal) -> list[Row]:
        left = [text for text in texts[kind] if not _looks_like(text, datatypes, date_format.text)]
        return [
            (
                len(left),
                -(-100 * len(left) // len(texts[kind])),
                Literal(min(left, key=lambda text: (len(text), text), default="")[:_LONGEST_EXAMPLE]),
            )
        ]

    return count


def _looks_like(text: str, datatypes: Items, date_format: str) -> bool:
    """As a number, 007 or +4722 would lose what makes it a code. And 1 is a number before it is true."""
    value = typed(text, datatypes, date_format)
    if value and text.strip() in ("0", "1"):
        return not value.datatype.endswith("boolean")
    if value and value.datatype == ANY_URI:
        return _ADDRESS.match(value.text) is not None
    return value is not None and not _NOT_A_QUANTITY.fullmatch(text)


PROPOSAL = ProgramSpec(
    "data-to-plan",
    ("common", "migration"),
    (
        builtin(
            "words(text; list)",
            'These are its words in lower case, without "is", "has" and "a".',
            english.words,
        ),
        builtin("ends(list; first, last)", "These are the list's first and last members.", english.ends),
        builtin("akin(word, other)", "The two words have one stem.", english.akin),
        builtin("is-doer(word)", 'The word is formed as "composer" and "artist" are.', english.is_doer),
        builtin("is-preposition(word)", 'The word is one such as "of" or "in".', english.is_preposition),
        builtin(
            "opening(text; word)",
            'The text begins with a form of `"has"` or `"is"`, or else this is `""`.',
            english.opening,
        ),
        builtin(
            "verb-form(text; form)",
            'It is `"active"`, as "employs" is, has a `"by"` or a `"to"`, or is another `"participle"`.',
            english.verb_form,
        ),
        builtin(
            "part-in(noun, verb; part)",
            'The noun is the verb\'s `"doer"`, what it is `"done-to"`, or the `"same"` word.',
            english.part_in,
        ),
        builtin(
            "noun-in(label; noun, end)",
            'A property with the label has such a thing as its `"subject"` or its `"object"`.',
            english.noun_in,
        ),
        builtin(
            "misfits(type, datatypes, format; number, share, example)",
            "So many of the type's values, and so many in a hundred, look like none of the datatypes.",
            _misfits,
            reads=["text-value"],
        ),
    ),
)
