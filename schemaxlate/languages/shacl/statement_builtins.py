"""The built-ins with which rules/shacl/writing checks scope, variants and reifiers."""

from collections.abc import Callable, Iterable

from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import Literal
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, Term
from schemaxlate.hub.expressions import union
from schemaxlate.hub.names import Names
from schemaxlate.languages.shacl.queries import LANGUAGE_PATTERN, select
from schemaxlate.reporting.wording import bounds
from schemaxlate.topicmaps.languages import language_of


def _in_forms(forms: Items) -> list[Term]:
    ways = edges((key, term) for key, term in forms)
    return [union(Items(("min", 1, key, ("one-of", Items(terms))) for key, terms in ways.items()))]


def _so_many(least: int, most: float) -> list[Row]:
    maximum = None if most == UNBOUNDED else int(most)
    is_one = (least if maximum is None else maximum) == 1
    return [(Literal("no" if maximum == 0 else bounds(least, maximum)), Literal("" if is_one else "s"))]


def _names_in_words(statements: Iterable[Row]) -> Callable[[Items], list[Literal]]:
    names = Names(statements)
    return lambda terms: [Literal(" or ".join(sorted(map(names, terms))))]


STATEMENTS = (
    builtin(
        "select(question; query)",
        "The query is the SPARQL for one of the questions in `statements.rules`.",
        select,
        reads=["class-step", "member", "planned-language"],
    ),
    builtin("in-forms(forms; expression)", "The nodes for statements of these forms fit it.", _in_forms),
    builtin(
        "so-many(min, max; number, ending)",
        'They are such as `"at most 2"`, and the `"s"` of its noun.',
        _so_many,
    ),
    builtin(
        "names-in-words(terms; text)",
        'The text is their labels, joined by "or".',
        _names_in_words,
        reads=["statement"],
    ),
    builtin("is-language(theme)", "The theme stands for a language.", lambda iri: bool(language_of([iri]))),
    builtin(
        "language-pattern(; pattern)",
        "The IRIs of languages match the `sh:pattern`.",
        lambda: [Literal(LANGUAGE_PATTERN)],
    ),
)
