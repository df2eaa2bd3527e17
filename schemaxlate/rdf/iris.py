"""Resolves IRIs, and mends those that no syntax could write."""

import re
from collections.abc import Iterable
from itertools import chain
from urllib.parse import quote

from schemaxlate.common.terms import Literal, Triple, is_blank

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_PARTS = re.compile(rf"({_SCHEME.pattern})?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)
_FORBIDDEN = r'\x00-\x20"<>\\^`{|}\x7f-\x9f\ufdd0-\ufdef\ufff0-\uffff'
_SUSPECT = re.compile(rf"[{_FORBIDDEN}\[\]%]")
_ILLEGAL = re.compile(rf"[{_FORBIDDEN}\[\]]|%(?![0-9A-Fa-f]{{2}})")
_IPV6_HOST = re.compile(rf"{_SCHEME.pattern}//\[[0-9A-Fa-f:.]+\]")
_ORDINARY = r"[!$&-;=?-Z_a-z~]*"
is_plain = re.compile(rf"{_SCHEME.pattern}{_ORDINARY}(?:#{_ORDINARY})?").fullmatch
"""Whether an IRI is absolute and legal at a glance."""


def iris_in(triples: Iterable[Triple]) -> set[str]:
    """Datatypes included."""
    terms = set(chain.from_iterable(triples))
    return {term.datatype if isinstance(term, Literal) else term for term in terms if not is_blank(term)}


def is_absolute(iri: str) -> bool:
    return _SCHEME.match(iri) is not None


def resolve(reference: str, base: str) -> str:
    """By RFC 3986, section 5.2. `urljoin` drops an empty fragment, and knows only some schemes."""
    if is_absolute(reference):
        return reference
    if not reference or reference[0] == "#":
        return base.partition("#")[0] + reference
    _, authority, path, query, fragment = _split(reference)
    scheme, base_authority, base_path, _, _ = _split(base)
    if not authority and not path:
        path = base_path
    elif not authority and not path.startswith("/"):
        path = (base_path[: base_path.rfind("/") + 1] or ("/" if base_authority else "")) + path
    return scheme + (authority or base_authority) + _without_dot_segments(path) + query + fragment


def _split(iri: str) -> tuple[str, ...]:
    parts = _PARTS.fullmatch(iri)
    assert parts, "every part is optional"
    return parts.groups("")


def _without_dot_segments(path: str) -> str:
    segments = path.split("/")
    kept: list[str] = []
    for segment in segments:
        if segment not in (".", ".."):
            kept.append(segment)
        elif segment == ".." and kept and kept != [""]:
            kept.pop()
    return "/".join([*kept, ""] if segments[-1] in (".", "..") else kept)


def escape_illegal(iri: str) -> str:
    """Percent-encodes the characters that an IRI may not hold where they stand."""
    if not _SUSPECT.search(iri) and iri.count("#") < 2:
        return iri
    host = _IPV6_HOST.match(iri)
    start = host.end() if host else 0
    address, mark, fragment = _ILLEGAL.sub(lambda illegal: quote(illegal[0]), iri[start:]).partition("#")
    return iri[:start] + address + mark + fragment.replace("#", "%23")
