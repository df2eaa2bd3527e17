"""Hints for the cardinalities that have another datatype than the rest of their source's.

A hint is a digest that tells which cardinality it is, and the datatype. No number goes into the digest, so
a hint holds no bound, and still fits when the bound is edited.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from schemaxlate.common.datatypes import is_well_formed
from schemaxlate.common.namespaces import SX, XSD
from schemaxlate.common.terms import LANG_STRING, Literal, is_iri
from schemaxlate.engine.terms import Items, Row, Term, parts
from schemaxlate.hub.expressions import COUNTING, kind
from schemaxlate.languages.owl.folding import Folded
from schemaxlate.languages.owl.respelling import digest_of

_THEME = SX + "numeral"
_HINT = re.compile(r"([0-9a-f]{8}): <([A-Za-z][A-Za-z0-9+.-]*:[^\s<>\"{}|^`\\]*)>")


def numeral(number: int, datatype: str | None) -> Literal:
    """An edit may have taken the number out of the datatype, as 300 is out of `xsd:byte`."""
    if datatype is None or datatype == LANG_STRING or not is_well_formed(str(number), datatype):
        datatype = XSD + "nonNegativeInteger"
    return Literal(str(number), datatype)


def hints(folded: Folded, unusual: Mapping[str, str]) -> Iterator[Row]:
    """A term and a hint for each restriction whose node is `unusual`, which gives its datatype."""
    for statement, digests in _digests(folded.origins if unusual else ()):
        nodes = {node for node, _, _ in folded.origins[statement] if node in unusual}
        for node in nodes:
            # A restriction that has an IRI is the object of its definition.
            if digest := digests.get(folded.terms.get(node, statement[2])):
                term = next(filter(is_iri, parts(Items([statement[0], statement[2]]))))
                yield term, Literal(f"{digest}: <{unusual[node]}>")


def hinted(statements: Iterable[Row], spellings: Iterable[Row]) -> dict[Row, dict[Term, str]]:
    """For each statement, the datatypes that hints give to its cardinalities."""
    texts = sorted(how.text for _, about, how in spellings if about == _THEME and type(how) is Literal)
    datatypes = {match[1]: match[2] for match in map(_HINT.fullmatch, texts) if match}
    return {
        statement: {part: datatypes[digest] for part, digest in digests.items() if digest in datatypes}
        for statement, digests in _digests(statements if datatypes else ())
    }


def _digests(statements: Iterable[Row]) -> Iterator[tuple[Row, dict[Term, str]]]:
    """Of the cardinalities in each. Statements that differ only in their numbers go by their rank."""
    alike = defaultdict(list)
    for statement in statements:
        inside = list(parts(Items(statement)))
        if cardinalities := [part for part in inside if kind(part) in COUNTING]:
            outline = digest_of(part for part in inside if type(part) is not int)
            alike[outline].append((tuple(part[1] for part in cardinalities), statement, cardinalities))
    for outline, group in alike.items():
        ranks = {numbers: rank for rank, numbers in enumerate(sorted({numbers for numbers, _, _ in group}))}
        for numbers, statement, cardinalities in group:
            rank = ranks[numbers]
            yield statement, {part: digest_of([outline, rank, n]) for n, part in enumerate(cardinalities)}
