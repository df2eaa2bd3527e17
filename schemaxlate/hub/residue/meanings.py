"""What each constructor of a class expression means: in TMQL, in tolog and in words.

A row is three functions of a writer and the constructor's arguments. The writers hold what rows share: where
a property's values are found, how a literal is compared, and how a sentence goes on. This is not in rules/,
because a query is text that is built from the inside out, with fresh variables and prefixes on the way.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from schemaxlate.common.terms import local_name
from schemaxlate.hub.expressions import ANY_LITERAL, EVERYTHING, just

if TYPE_CHECKING:
    from schemaxlate.hub.residue.tmql.selections import Selection
    from schemaxlate.hub.residue.tolog import Clauses


class Meaning(NamedTuple):
    tmql: "Callable[..., Selection]"
    """The set of its instances, written with a `TmqlScope`."""
    tolog: "Callable[..., Clauses]"
    """What holds of an instance, written with a `TologScope`."""
    words: Callable[..., str] | None
    """A verb phrase, written with a `Phrasing`. None for a constructor that only queries have."""


MEANINGS = {
    "and": Meaning(
        lambda q, members: q.all_of(members),
        lambda q, members: [clause for member in members for clause in q.of(member)],
        lambda w, members: w.all_of(members) or f"{w.be} anything at all",
    ),
    "or": Meaning(
        lambda q, members: q.any_of(members),
        lambda q, members: q.either([*map(q.of, members)]),
        lambda w, members: w.any_of(members) or f"{w.be} impossible",
    ),
    "not": Meaning(
        lambda q, inner: q.complement(inner, EVERYTHING),
        lambda q, inner: q.complement(inner),
        lambda w, inner: f"{w.be} not {w.noun(inner)}",
    ),
    "one-of": Meaning(
        lambda q, members: q.enumeration(members),
        lambda q, members: q.either([[q.member(member)] for member in members]),
        lambda w, members: f"{w.be} {w.choice(members) or 'impossible'}",
    ),
    "some": Meaning(
        lambda q, prop, filler: q.having(q.values_in(prop, filler), ">= 1"),
        lambda q, prop, filler: q.some(prop, filler),
        lambda w, prop, filler: f"{w.have} a value {w.restricted(prop, filler)}",
    ),
    "all": Meaning(
        lambda q, prop, filler: q.only(prop, filler),
        lambda q, prop, filler: q.none_outside(prop, filler),
        lambda w, prop, filler: f"{w.have} {w.only(prop, filler)}",
    ),
    "value": Meaning(
        lambda q, prop, value: q.of(("some", prop, just(value))),
        lambda q, prop, value: q.of(("some", prop, just(value))),
        lambda w, prop, value: f"{w.have} {w.term(value)} for {w.property(prop)}",
    ),
    "self": Meaning(
        lambda q, prop: q.having(q.itself_among(prop), ">= 1"),
        lambda q, prop: q.itself_among(prop),
        lambda w, prop: f"{w.have} {w.itself} for {w.property(prop)}",
    ),
    "min": Meaning(
        # At least 1 is the same as `some`, but is spelled apart so that each comes back as it was.
        lambda q, n, prop, filler: q.having(q.values_in(prop, filler, n > 1), "> 0" if n == 1 else f">= {n}"),
        lambda q, n, prop, filler: q.between(n, None, prop, filler),
        lambda w, n, prop, filler: f"{w.have} at least {w.counted(n, prop, filler)}",
    ),
    "max": Meaning(
        lambda q, n, prop, filler: q.having(q.values_in(prop, filler, n > 0, n == 0), f"<= {n}"),
        lambda q, n, prop, filler: q.between(0, n, prop, filler),
        lambda w, n, prop, filler: f"{w.have} at most {w.counted(n, prop, filler)}",
    ),
    "exactly": Meaning(
        lambda q, n, prop, filler: q.having(q.values_in(prop, filler, n > 0), f">= {n}", f"<= {n}"),
        lambda q, n, prop, filler: q.between(n, n, prop, filler),
        lambda w, n, prop, filler: f"{w.have} exactly {w.counted(n, prop, filler)}",
    ),
    "datatype": Meaning(
        lambda q, iri: q.datatype(iri),
        lambda q, iri: [q.datatype(iri)],
        lambda w, iri: f"{w.be} {w.datatype(iri)}",
    ),
    "restricted": Meaning(
        lambda q, iri, facets: q.restricted(iri, facets),
        lambda q, iri, facets: [q.datatype(iri), *map(q.facet, facets)],
        lambda w, iri, facets: f"{w.be} {w.datatype(iri)} ({w.term(facets)})",
    ),
    "data-not": Meaning(
        lambda q, inner: q.complement(inner, ANY_LITERAL),
        lambda q, inner: q.negated(q.of(EVERYTHING)) + q.negated(q.of(inner)),
        lambda w, inner: f"{w.be} not {w.noun(inner)}",
    ),
    "passes": Meaning(
        lambda q, parameter, argument: q.passes(parameter, argument),
        lambda q, parameter, argument: q.passes(parameter, argument),
        lambda w, parameter, argument: w.passes(local_name(parameter), argument),
    ),
    "compares": Meaning(
        lambda q, parameter, one, other: q.call(
            "compares", local_name(parameter), q.path(one), q.path(other)
        ),
        lambda q, parameter, one, other: q.compares(parameter, one, other),
        lambda w, parameter, one, other: w.compares(local_name(parameter), one, other),
    ),
    "unique-languages": Meaning(
        lambda q, prop: q.call("unique-languages", q.path(prop)),
        lambda q, prop: q.unique_languages(prop),
        lambda w, prop: f"{w.have} at most 1 value in each language for {w.property(prop)}",
    ),
    "has-only": Meaning(
        lambda q, properties: q.has_only(properties),
        lambda q, properties: q.has_only(properties),
        lambda w, properties: f"{w.have} no property{' but ' * bool(properties)}{w.properties(properties)}",
    ),
    "minus": Meaning(
        lambda q, whole, part: q.difference(whole, part),
        lambda q, whole, part: q.of(whole) + q.negated(q.of(part)),
        None,
    ),
    "shares": Meaning(
        lambda q, scope, properties: q.sharing_key(scope, properties),
        lambda q, scope, properties: q.sharing_key(scope, properties),
        None,
    ),
    "common": Meaning(
        lambda q, one, other: q.having(q.common_values(one, other), ">= 1"),
        lambda q, one, other: q.common_value(one, other),
        None,
    ),
}

PATHS = {
    "inverse": Meaning(
        lambda q, prop: q.call("inverse", q.path(prop)),
        lambda q, y, prop: q.backward(prop, y),
        lambda w, prop: f"the inverse of {w.property(prop)}",
    ),
    "in-sequence": Meaning(
        lambda q, properties: q.call("in-sequence", *map(q.path, properties)),
        lambda q, y, properties: q.in_sequence(properties, y),
        lambda w, properties: f"({' and then '.join(map(w.property, properties))})",
    ),
    "any-path": Meaning(
        lambda q, properties: q.call("any-path", *map(q.path, properties)),
        lambda q, y, properties: q.either([q.path(prop, y) for prop in properties]),
        lambda w, properties: f"({w.joined(map(w.property, properties), 'or')})",
    ),
    "zero-or-one": Meaning(
        lambda q, prop: q.call("zero-or-one", q.path(prop)),
        lambda q, y, prop: q.either([[f"{y} = {q.x}"], q.path(prop, y)]),
        lambda w, prop: f"({w.property(prop)}, once or not at all)",
    ),
    "zero-or-more": Meaning(
        lambda q, prop: q.call("zero-or-more", q.path(prop)),
        lambda q, y, prop: q.either([[f"{y} = {q.x}"], q.repeated(prop, y)]),
        lambda w, prop: f"({w.property(prop)}, any number of times)",
    ),
    "one-or-more": Meaning(
        lambda q, prop: q.call("one-or-more", q.path(prop)),
        lambda q, y, prop: q.repeated(prop, y),
        lambda w, prop: f"({w.property(prop)}, once or more)",
    ),
}
"""The paths of shapes: the set of their values, what holds of a value `y`, and a noun phrase."""
