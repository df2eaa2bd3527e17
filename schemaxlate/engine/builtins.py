"""The built-ins that every program has. docs/rules.md describes each."""

from collections.abc import Iterator

from schemaxlate.common.terms import Literal, is_blank, is_iri, local_name
from schemaxlate.engine.model import Builtin
from schemaxlate.engine.terms import Items, Term, order, parts


def _text(term: Term) -> str:
    return term.text if type(term) is Literal else str(term)


def _joined(pieces: Term) -> str:
    return "".join(map(_text, pieces)) if type(pieces) is Items else _text(pieces)


def _starts_with(term: Term, start: Term) -> bool:
    if type(term) is str and type(start) is str:
        return term.startswith(start)
    return _text(term).startswith(_text(start))


def _literal(pieces: Term, datatype: Term) -> list[Literal]:
    return [Literal(_joined(pieces), datatype)] if is_iri(datatype) else []


def _language(term: Term) -> list[Literal]:
    return [Literal(term.language)] if type(term) is Literal and term.language else []


def _natural(term: Term) -> Iterator[int]:
    digits = term.text.strip().removeprefix("+") if type(term) is Literal else ""
    if digits.isascii() and digits.isdigit() and len(digits) < 100:
        yield int(digits)


def _ranks(items: Term) -> Iterator[Literal]:
    """How a list that is not in order differs from its sorted form, without naming any member."""
    if type(items) is Items and (ordered := sorted(set(items), key=order)) != list(items):
        rank = {item: position for position, item in enumerate(ordered, 1)}
        yield Literal(" ".join(str(rank[item]) for item in items))


def _arranged(items: Term, ranks: Term) -> Iterator[Items]:
    """Undoes `_ranks`, if the ranks still fit the list."""
    if type(items) is not Items:
        return
    by_rank = {str(rank): item for rank, item in enumerate(sorted(items, key=order), 1)}
    if set(_text(ranks).split()) == by_rank.keys():
        yield Items(by_rank[rank] for rank in _text(ranks).split())


STANDARD = {
    builtin.name: builtin
    for builtin in [
        Builtin("is-iri", 1, 0, is_iri),
        Builtin("is-blank", 1, 0, is_blank),
        Builtin("is-literal", 1, 0, lambda term: type(term) is Literal),
        Builtin("is-list", 1, 0, lambda term: type(term) is Items),
        Builtin("is-compound", 1, 0, lambda term: type(term) is tuple),
        Builtin("starts-with", 2, 0, _starts_with),
        Builtin("datatype-of", 1, 1, lambda term: [term.datatype] if type(term) is Literal else []),
        Builtin("language-of", 1, 1, _language),
        Builtin("natural", 1, 1, _natural),
        Builtin("local-name", 1, 1, lambda term: [Literal(local_name(_text(term)))]),
        Builtin("make-iri", 1, 1, lambda pieces: [_joined(pieces)]),
        Builtin("make-text", 1, 1, lambda pieces: [Literal(_joined(pieces))]),
        Builtin("make-literal", 2, 1, _literal),
        Builtin("length", 1, 1, lambda term: [len(term)] if type(term) is Items else []),
        Builtin("part", 1, 1, parts),
        Builtin("ranks", 1, 1, _ranks),
        Builtin("arranged", 2, 1, _arranged),
    ]
}
