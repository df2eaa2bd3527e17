"""References between a document and the IRIs in it.

An absolute IRI is never touched. `urljoin` would drop a final `#` and ignore a `urn:` base, and either
would change what a topic or a resource is.
"""

import re

SCHEME = r"[A-Za-z][A-Za-z0-9+.-]*:"

_SCHEME = re.compile(SCHEME)
_PARTS = re.compile(rf"({SCHEME})?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)


def is_absolute(reference: str) -> bool:
    return _SCHEME.match(reference) is not None


def document_of(iri: str) -> str:
    return iri.partition("#")[0]


def split(iri: str) -> tuple[str, ...]:
    """Scheme, authority, path, query and fragment, each with its punctuation, or empty."""
    parts = _PARTS.fullmatch(iri)
    assert parts, "every part is optional"
    return parts.groups("")


def resolve(base: str, reference: str) -> str:
    """The IRI that `reference` stands for in a document at `base` (RFC 3986, section 5.2)."""
    if not reference or reference[0] == "#":
        return document_of(base) + reference
    if is_absolute(reference):
        return reference
    scheme, base_authority, base_path, _, _ = split(base)
    _, authority, path, query, fragment = split(reference)
    if not authority and not path:
        path = base_path
    elif not authority and not path.startswith("/"):
        folder = base_path[: base_path.rfind("/") + 1] or ("/" if base_authority else "")
        path = folder + path
    return scheme + (authority or base_authority) + _without_dot_segments(path) + query + fragment


def _without_dot_segments(path: str) -> str:
    root = "/" if path.startswith("/") else ""
    segments = path.removeprefix("/").split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == "..":
            del kept[-1:]
        elif segment != ".":
            kept.append(segment)
    if segments[-1] in (".", ".."):
        kept.append("")
    return root + "/".join(kept)


def relative(base: str, iri: str) -> str:
    """How to spell an item identifier in a document at `base`, so that it holds no local path."""
    document = document_of(base)
    if iri.startswith(document + "#"):
        return iri[len(document) :]
    if not (iri.startswith("file:") and base.startswith("file:")):
        return iri
    folders = document.split("/")[:-1]
    steps = 0
    while folders and not iri.startswith("/".join(folders) + "/"):
        folders.pop()
        steps += 1
    reference = "../" * steps + iri[len("/".join(folders)) + 1 :]
    return reference if reference and resolve(base, reference) == iri else iri
