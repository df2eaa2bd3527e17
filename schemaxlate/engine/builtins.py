"""The built-ins that every program has."""

from collections.abc import Iterator

from schemaxlate.common.terms import Literal, is_blank, is_iri, local_name
from schemaxlate.engine.model import builtin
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


def _datatype(term: Term) -> list[str]:
    return [term.datatype] if type(term) is Literal else []


def _local_name(term: Term) -> list[Literal]:
    return [Literal(local_name(_text(term)))]


def _length(term: Term) -> list[int]:
    return [len(term)] if type(term) is Items else []


def _positions(term: Term) -> Iterator[tuple[int, Term]]:
    return enumerate(term if type(term) is Items else (), 1)


def _compound(name: Term, arguments: Term) -> list[Term]:
    return [(_text(name), *arguments)] if type(arguments) is Items else []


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
    each.name: each
    for each in [
        builtin("is-iri(x)", "`x` is an IRI.", is_iri),
        builtin("is-blank(x)", "`x` is a blank node.", is_blank),
        builtin("is-literal(x)", "`x` is a literal.", lambda term: type(term) is Literal),
        builtin("is-list(x)", "`x` is a list.", lambda term: type(term) is Items),
        builtin("is-compound(x)", "`x` is a compound.", lambda term: type(term) is tuple),
        builtin("starts-with(x, start)", "The text of `x` begins with that of `start`.", _starts_with),
        builtin("datatype-of(literal; iri)", "That is the literal's datatype.", _datatype),
        builtin("language-of(literal; tag)", "The literal has that language.", _language),
        builtin("natural(literal; number)", "The literal spells that natural number.", _natural),
        builtin("local-name(iri; text)", "The text is the end of the IRI.", _local_name),
        builtin("make-iri(pieces; iri)", "The pieces spell the IRI.", lambda pieces: [_joined(pieces)]),
        builtin(
            "make-text(pieces; text)", "The pieces spell the text.", lambda each: [Literal(_joined(each))]
        ),
        builtin("make-literal(pieces, datatype; literal)", "The pieces spell that typed literal.", _literal),
        builtin("length(list; number)", "The list has so many members.", _length),
        builtin("position(list; number, member)", "The member is at that place, counted from 1.", _positions),
        builtin("part(x; y)", "`y` is `x`, or is anywhere inside it.", parts),
        builtin("compound(name, arguments; x)", "`x` is the compound of that name and arguments.", _compound),
        builtin(
            "ranks(list; text)",
            'The list is out of order or repeats a member, and the text ranks each member, as in `"2 1 2"`.',
            _ranks,
        ),
        builtin(
            "arranged(list, ranks; arranged)",
            "The last list has the members of the first, put back as the ranks say.",
            _arranged,
        ),
    ]
}
