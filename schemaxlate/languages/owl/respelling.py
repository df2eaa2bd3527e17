"""Recipes that turn plain statements back into those of the source.

A recipe only points at the parts of the plain statements, so it holds no class and no bound. What it makes
is used only if that has the same plain form, so no recipe can change what a schema means.

It is stored in a hint with the theme sx:respelled, after a digest of its subject and predicate.
The parts of the sorted plain statements are numbered, and the recipe builds the source's statements from them
in postfix notation, with a comma between statements:

    3       the third part
    3.2     the second of the sorted names that the third part has
    /2      a list of the last two terms
    and/1   that expression, of the last term
    <IRI>   a word that the plain form leaves out, such as owl:Thing in an intersection
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from hashlib import sha256

from schemaxlate.common import limits
from schemaxlate.common.namespaces import OWL, SX
from schemaxlate.common.terms import Literal, is_blank
from schemaxlate.engine.terms import Items, Row, Rows, Term, order, parts
from schemaxlate.languages.owl.plain import Plain, name_groups

_RESPELLED = SX + "respelled"
_TOKEN = re.compile(r"(\d{1,9})(?:\.(\d{1,9}))?|([a-z-]*)/(\d{1,9})|<([^\s<>]+)>")


class _Group:
    """The statements that have one plain subject and predicate, and the same blank nodes."""

    def __init__(self, plain: Plain) -> None:
        self._plain = plain
        self.statements: dict[Row, list[Row]] = {}
        """Each with its pieces."""

    @property
    def pieces(self) -> set[Row]:
        return {piece for pieces in self.statements.values() for piece in pieces}

    def numbered_parts(self) -> list[Term]:
        pieces = sorted(map(Items, self.pieces), key=order)
        return list(dict.fromkeys(part for piece in pieces for term in piece for part in parts(term)))

    def recipe(self) -> str:
        numbers = {part: number for number, part in enumerate(self.numbered_parts(), 1)}
        statements = sorted(map(Items, self.statements), key=order)
        return ", ".join(" ".join(self._tokens(statement, numbers)) for statement in statements)

    def _tokens(self, statement: Row, numbers: dict[Term, int]) -> list[str]:
        tokens, pending = [], list(statement)
        while pending:
            term = pending.pop()
            names = self._plain.names(term)
            if term in numbers:
                tokens.append(str(numbers[term]))
            elif names[0] in numbers:
                tokens.append(f"{numbers[names[0]]}.{names.index(term) + 1}")
            elif type(term) in (Items, tuple):
                name, *members = ("", *term) if type(term) is Items else term
                tokens.append(f"{name}/{len(members)}")
                pending += members
            else:
                tokens.append(f"<{term}>")
        return tokens[::-1]

    def following(self, recipe: str) -> dict[Row, list[Row]]:
        """The statements that the recipe makes, with their pieces. None of them if it no longer fits."""
        numbered = self.numbered_parts()
        try:
            made = [self._statement(each, numbered) for each in recipe.split(",")]
            pieces = {statement: self._plain.pieces(*statement) for statement in made}
        except (ValueError, IndexError):
            return {}
        fits = all(pieces.values()) and self.pieces == {each for some in pieces.values() for each in some}
        return pieces if fits and _twins(made) == _twins(self.statements) else {}

    def _statement(self, recipe: str, numbered: Sequence[Term]) -> Row:
        stack: list[tuple[Term, int]] = []
        for token in recipe.split():
            if not (match := _TOKEN.fullmatch(token)):
                raise ValueError(token)
            number, rank, name, size, iri = match.groups()
            if size is None:
                term = iri or numbered[int(number) - 1]
                stack.append((self._plain.names(term)[int(rank) - 1] if rank else term, 0))
                continue
            members = [stack.pop() for _ in range(int(size))][::-1]
            depth = 1 + max((inner for _, inner in members), default=0)
            if depth > 2 * limits.MAX_EXPRESSION_DEPTH:
                raise ValueError(token)
            terms = [member for member, _ in members]
            stack.append(((name, *terms) if name else Items(terms), depth))
        s, p, o = (term for term, _ in stack)
        return s, p, o


def _twins(statements: Rows) -> dict[Term, Sequence[str]]:
    """Plain forms cannot show this, since they have one name for all that are the same."""
    return name_groups((s, o) for s, p, o in statements if p == OWL + "sameAs" and type(s) is type(o) is str)


def _key(piece: Row) -> tuple[Term, str]:
    """The term that has the group's hint, and a digest that tells the group from that term's others."""
    s, p, o = piece
    named = [part for part in parts(Items([s, o])) if type(part) is str]
    return next(filter(is_blank, named), named[0] if named else p), digest_of((*parts(s), p))


def digest_of(terms: Iterable[Term]) -> str:
    """Of the terms themselves, without what is inside them."""
    return sha256(" ".join(map(_word, terms)).encode()).hexdigest()[:8]


def _word(part: Term) -> str:
    """Blank nodes get new labels on the way, so theirs do not count."""
    if type(part) is Items:
        return f"/{len(part)}"
    return "_" if is_blank(part) else str(part[0] if isinstance(part, tuple) else part)


def _groups(statements: Rows, plain: Plain, anchors: Collection[Term]) -> dict[tuple[Term, str], _Group]:
    """Only those whose hint is on one of the `anchors`."""
    names = {name for anchor in anchors for name in plain.names(anchor)}
    groups: dict[tuple[Term, str], _Group] = defaultdict(lambda: _Group(plain))
    for statement in statements:
        s, _, o = statement
        may_be_anchored = s in names or o in names or type(s) is not str or type(o) in (Items, tuple)
        if may_be_anchored and (pieces := plain.pieces(*statement)) and (key := _key(pieces[0]))[0] in names:
            groups[key].statements[statement] = pieces
    return groups


def recipes(unusual: Rows, statements: Rows, *tables: Rows) -> Callable[[], list[Row]]:
    """A term and a hint, for each group that has an unusual statement."""
    plain = Plain(*tables)
    keys = {_key(pieces[0]) for statement in unusual if (pieces := plain.pieces(*statement))}
    groups = _groups(statements, plain, {term for term, _ in keys}) if keys else {}
    return lambda: [(term, Literal(f"{digest}: {groups[term, digest].recipe()}")) for term, digest in keys]


def respelled(hints: Rows, axioms: Rows, carried: Rows, *tables: Rows) -> Callable[[], Iterator[Row]]:
    """Each statement that a recipe replaces, followed by one of those that say it in its place."""
    plain = Plain(*tables)
    texts = [(term, how.text) for term, about, how in hints if about == _RESPELLED and type(how) is Literal]
    groups = _groups([*axioms, *carried], plain, {term for term, _ in texts}) if texts else {}

    def find() -> Iterator[Row]:
        for term, text in texts:
            digest, _, recipe = text.partition(":")
            for group in filter(None, (groups.get((name, digest)) for name in {term, plain.names(term)[0]})):
                saying = defaultdict(list)
                for made, pieces in group.following(recipe).items():
                    for piece in pieces:
                        saying[piece].append(made)
                for statement, pieces in group.statements.items():
                    yield from ((*statement, *made) for piece in pieces for made in saying[piece])

    return find
