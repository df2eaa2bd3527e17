"""Shows the values of an annotation that changed."""

from collections.abc import Sequence
from itertools import takewhile
from operator import eq

from schemaxlate.common.terms import STRING, Literal, is_iri, local_name
from schemaxlate.comparison.naming import TermNames
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import kind

_LONGEST_TEXT = 120
_WORDS_OF_CONTEXT = 4
_MOST_VALUES = 3


def quoted(values: Sequence[Term], others: Sequence[Term], names: TermNames) -> str:
    """`others` are the values in the other schema. What tells these from them is shown."""
    shown = [_value(each, others, names) for each in values[:_MOST_VALUES]]
    more = [f"{len(values) - len(shown):,} more"] * (len(values) > len(shown))
    return names.words.joined([*shown, *more]) if shown else ""


def _value(value: Term, others: Sequence[Term], names: TermNames) -> str:
    if type(value) is Literal:
        texts = [each.text for each in others if type(each) is Literal]
        if value.text in texts and not value.language:
            return f'"{_excerpt(value.text, [])}" as {local_name(value.datatype)}'
        text = _excerpt(value.text, texts)
        return f'"{text}"' if value.language or value.datatype == STRING else text
    if type(value) is Items:
        return f"({', '.join(_value(each, (), names) for each in value)})"
    if kind(value) == "described":
        pairs = (f"{names.name(p)}: {_value(each, (), names)}" for p, each in value[1])
        return f"[{'; '.join(pairs)}]"
    return names.mention(value) if is_iri(value) else names.words.term(value)


def _excerpt(text: str, others: Sequence[str]) -> str:
    """A long text is shown from a few words before it departs from the likest of the others."""
    words = text.split()
    if len(text) > _LONGEST_TEXT or any(len(each) > _LONGEST_TEXT for each in others):
        shared = max((_shared_start(words, each.split()) for each in others), default=0)
        if shared > 2 * _WORDS_OF_CONTEXT:
            words = ["...", *words[shared - _WORDS_OF_CONTEXT :]]
    shown = " ".join(words)
    if len(shown) <= _LONGEST_TEXT:
        return shown
    return f"{shown[:_LONGEST_TEXT].rpartition(' ')[0] or shown[:_LONGEST_TEXT]} ..."


def _shared_start(one: Sequence[str], other: Sequence[str]) -> int:
    return sum(takewhile(bool, map(eq, one, other)))
