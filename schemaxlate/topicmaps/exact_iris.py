"""The way back from Ontopia's spelling of IRIs, for a map that lists its own.

Ontopia rewrites each IRI that it reads, and leaves text alone. So a map that is to pass through it keeps, as
text, each IRI that may not survive.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from posixpath import normpath
from urllib.parse import unquote

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import ANY_URI
from schemaxlate.topicmaps.model import TopicMap

EXACT_IRI = SX + "exact-iri"
"""The type of the occurrences that hold those texts."""

_PARTS = re.compile(r"([^:/?#]*:)?(?://([^/?#]*))?([^?#]*)(.*)", re.DOTALL)


def plain_spelling(iri: str) -> str:
    """What the IRI has in common with each spelling that Ontopia may give it."""
    match = _PARTS.fullmatch(_unescaped(iri).replace("+", " ").strip())
    assert match
    scheme, host, path, tail = match.groups("")
    if host or path.startswith("/"):
        is_folder = path.endswith(("/", "/.", "/.."))
        path = normpath("/" + path.lstrip("/")).rstrip("/") + "/" * is_folder or "/"
        path = f"//{host.lower().removesuffix(':80')}{path}" if host else path
    return scheme.lower() + path + tail.removesuffix("#").removesuffix("?")


def _unescaped(iri: str) -> str:
    try:
        return unquote(iri, errors="strict")
    except UnicodeDecodeError:  # Ontopia 5.1.0 escapes letters as Latin-1.
        return unquote(iri, "latin-1")


def spellings_at_risk(topic_map: TopicMap) -> list[list[str]]:
    """The map's IRIs that Ontopia may rewrite. Those that it may make one are in one list."""
    alike = _by_plain_spelling(_iris(topic_map))
    return [iris for plain, iris in alike.items() if iris != [plain] or not plain.isascii()]


def iri_restorer(listed: Iterable[str]) -> Callable[[str], str]:
    """A function that gives an IRI its listed spelling, if just one of those fits it."""
    exact = {plain: iris[0] for plain, iris in _by_plain_spelling(listed).items() if len(iris) == 1}
    return lambda iri: exact.get(plain_spelling(iri), iri) if exact else iri


def _by_plain_spelling(iris: Iterable[str]) -> dict[str, list[str]]:
    return edges((plain_spelling(iri), iri) for iri in sorted(set(iris)))


def _iris(topic_map: TopicMap) -> Iterator[str]:
    for topic in topic_map.topics:
        yield from (*topic.subject_identifiers, *topic.subject_locators)
        yield from (each.value for each in topic.occurrences if each.datatype == ANY_URI)
