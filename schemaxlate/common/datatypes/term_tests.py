"""SHACL's tests of a single RDF term, which need no graph. The numbers are sections of the Recommendation."""

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from schemaxlate.common.datatypes.facets import Comparison, facet_test, in_order
from schemaxlate.common.datatypes.matching import xpath_matcher
from schemaxlate.common.datatypes.values import is_well_formed, typed_value
from schemaxlate.common.namespaces import SH
from schemaxlate.common.terms import LANG_STRING, Literal, Node, is_blank, is_iri

TermTest = Callable[[Node], bool]


def term_test(parameter: str, argument: Any) -> TermTest:
    """The test that one of `TERM_TESTS` makes. The argument of sh:pattern is [pattern, flags].

    ValueError gives the cause if the argument does not suit the parameter.
    """
    return TERM_TESTS[parameter](argument)


def compare(first: Node, second: Node) -> int | None:
    """-1, 0 or 1, if for SPARQL the first is below, equal to or above the second. Otherwise None."""
    if not isinstance(first, Literal) or not isinstance(second, Literal):
        return None
    values = typed_value(first), typed_value(second)
    outcomes = ((operator.lt, -1), (operator.eq, 0), (operator.gt, 1))
    return next((outcome for holds, outcome in outcomes if in_order(holds, *values)), None)


def _datatype(datatype: str) -> TermTest:
    """4.1.2"""
    if datatype == LANG_STRING:
        return lambda term: isinstance(term, Literal) and bool(term.language)
    return lambda term: (
        isinstance(term, Literal)
        and not term.language
        and term.datatype == datatype
        and is_well_formed(term.text, datatype)
    )


_NODE_KINDS: dict[str, TermTest] = {
    SH + "IRI": is_iri,
    SH + "BlankNode": is_blank,
    SH + "Literal": lambda term: isinstance(term, Literal),
    SH + "BlankNodeOrIRI": lambda term: not isinstance(term, Literal),
    SH + "BlankNodeOrLiteral": lambda term: not is_iri(term),
    SH + "IRIOrLiteral": lambda term: not is_blank(term),
}


def _node_kind(kind: str) -> TermTest:
    """4.1.3"""
    if kind not in _NODE_KINDS:
        raise ValueError(f"the kinds are {', '.join(known.replace(SH, 'sh:') for known in _NODE_KINDS)}")
    return _NODE_KINDS[kind]


def _range(holds: Comparison, limit: Literal) -> TermTest:
    """4.3. What cannot be compared with the limit fails."""
    bound = typed_value(limit)
    return lambda term: isinstance(term, Literal) and in_order(holds, typed_value(term), bound)


def _of_text(holds: Callable[[str], bool]) -> TermTest:
    """An IRI is tested as it is written. A blank node has no text, and fails."""
    return lambda term: holds(term.text) if isinstance(term, Literal) else is_iri(term) and holds(term)


def _length(holds: Comparison, limit: Literal) -> TermTest:
    """4.4.1 and 4.4.2"""
    length = int(limit.text)
    return _of_text(lambda text: holds(len(text), length))


def _pattern(argument: Sequence[Literal]) -> TermTest:
    """4.4.3"""
    pattern, flags = argument
    return _of_text(xpath_matcher(pattern.text, flags.text))


def _language_in(ranges: Iterable[Literal]) -> TermTest:
    """4.4.4"""
    tests = [facet_test("langRange", language) for language in ranges]
    return lambda term: isinstance(term, Literal) and any(test(term) for test in tests)


def _among(members: Iterable[Node]) -> TermTest:
    """4.8.2 and 4.8.3. Terms are compared as they are written, so "04"^^xsd:byte is not "4"^^xsd:byte."""
    return frozenset(members).__contains__


TERM_TESTS: dict[str, Callable[[Any], TermTest]] = {
    SH + "datatype": _datatype,
    SH + "nodeKind": _node_kind,
    SH + "minExclusive": partial(_range, operator.gt),
    SH + "minInclusive": partial(_range, operator.ge),
    SH + "maxExclusive": partial(_range, operator.lt),
    SH + "maxInclusive": partial(_range, operator.le),
    SH + "minLength": partial(_length, operator.ge),
    SH + "maxLength": partial(_length, operator.le),
    SH + "pattern": _pattern,
    SH + "languageIn": _language_in,
    SH + "hasValue": lambda term: _among([term]),
    SH + "in": _among,
}
