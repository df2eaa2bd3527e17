"""The built-ins on the hub's own terms, which any language's rules may call. They walk; the rules decide."""

from collections.abc import Callable, Iterable

from schemaxlate.common.terms import Literal, local_name
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub import expressions
from schemaxlate.hub.names import Names, namespace_of


def _singletons(members: Term) -> list[Items]:
    return [Items(map(expressions.just, members))] if type(members) is Items else []


def _display_name(statements: Iterable[Row]) -> Callable[[str], list[Literal]]:
    names = Names(statements)
    return lambda term: [Literal(names(term))]


def _nearest(term: str, known: Items) -> list[str]:
    from difflib import get_close_matches

    # Of two with one name, such as rdfs:Class and owl:Class, the one in the term's namespace comes last.
    namespace = term.removesuffix(local_name(term))
    ranked = sorted(known, key=lambda candidate: candidate.startswith(namespace))
    by_name = {local_name(candidate).lower(): candidate for candidate in ranked}
    name = local_name(term).lower()
    close = get_close_matches(name, by_name, 3) or get_close_matches(name, by_name, 1, cutoff=0)
    # People get the start of a word right.
    return [by_name[max(close, key=lambda match: match[:2] == name[:2])]]


NAMESPACE_OF = builtin(
    "namespace-of(iri; namespace)",
    "The namespace is the IRI without its end.",
    lambda iri: [namespace_of(iri)] if isinstance(iri, str) else [],
)
NEAREST = builtin(
    "nearest(iri, known; nearest)", "Of the known IRIs, this one is spelled most alike.", _nearest
)

EXPRESSIONS = (
    builtin(
        "alternative(class; member)",
        "The member is one of the union's, however deeply it is nested. Any other class is its own.",
        expressions.alternatives,
    ),
    builtin("conjunct(class; member)", "The same for an intersection.", expressions.conjuncts),
    builtin(
        "union(members; class)",
        "The class is the union of the members, or the only one.",
        lambda members: [expressions.union(members)],
    ),
    builtin("singletons(members; classes)", "Each class is the enumeration of one member.", _singletons),
    builtin("is-data-range(filler)", "The filler holds only literals.", expressions.is_data_range),
    builtin(
        "base-datatype(range; datatype)",
        "The form of the range shows that all its values have the datatype.",
        expressions.base_datatype,
    ),
    builtin(
        "restriction-in(expression; property, filler)",
        "Somewhere in the axiom or expression, the values of the property are tested against the filler.",
        expressions.restrictions,
    ),
    builtin("step-type(step; type)", "The step is along statements of the type.", lambda step: [step[1]]),
    builtin(
        "kind-of-step(step; text)",
        'The text is `"names"`, `"occurrences"` or `"across"`.',
        lambda step: [Literal(step[0])],
    ),
    builtin(
        "display-name(term; text)",
        "The text is the term's label, or else the end of its IRI.",
        _display_name,
        reads=["statement"],
    ),
)
