"""Finds the IRIs of a graph, and mends those that no RDF syntax could write."""

import re
from collections.abc import Iterable
from itertools import chain
from urllib.parse import quote

from schemaxlate.common.iris import SCHEME
from schemaxlate.common.terms import Literal, Triple, is_blank

_FORBIDDEN = r'\x00-\x20"<>\\^`{|}\x7f-\x9f\ufdd0-\ufdef\ufff0-\uffff'
_SUSPECT = re.compile(rf"[{_FORBIDDEN}\[\]%]")
_ILLEGAL = re.compile(rf"[{_FORBIDDEN}\[\]]|%(?![0-9A-Fa-f]{{2}})")
_IPV6_HOST = re.compile(rf"{SCHEME}//\[[0-9A-Fa-f:.]+\]")
_ORDINARY = r"[!$&-;=?-Z_a-z~]*"
is_plain = re.compile(rf"{SCHEME}{_ORDINARY}(?:#{_ORDINARY})?").fullmatch
"""Whether an IRI is absolute and legal at a glance."""


def iris_in(triples: Iterable[Triple]) -> set[str]:
    """Datatypes included."""
    terms = set(chain.from_iterable(triples))
    return {term.datatype if isinstance(term, Literal) else term for term in terms if not is_blank(term)}


def escape_illegal(iri: str) -> str:
    """Percent-encodes the characters that an IRI may not hold where they stand."""
    if not _SUSPECT.search(iri) and iri.count("#") < 2:
        return iri
    host = _IPV6_HOST.match(iri)
    start = host.end() if host else 0
    address, mark, fragment = _ILLEGAL.sub(lambda illegal: quote(illegal[0]), iri[start:]).partition("#")
    return iri[:start] + address + mark + fragment.replace("#", "%23")
