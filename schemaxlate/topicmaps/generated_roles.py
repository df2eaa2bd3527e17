"""The role types that we generate, and the way back from Ontopia's spelling of them.

The IRI of such a role ends in the whole IRI of its property. Ontopia makes one slash of several in a path,
so it saves `.../object/http://example.org/p` as `.../object/http:/example.org/p`.
"""

import re
from collections.abc import Callable, Collection
from functools import cache

from schemaxlate.common.namespaces import SX

SUBJECT_ROLES, OBJECT_ROLES, PEER_ROLES = SX + "subject/", SX + "object/", SX + "peer/"
ROLE_NAMESPACES = (SUBJECT_ROLES, OBJECT_ROLES, PEER_ROLES)

_SLASHES_OR_TAIL = re.compile(r"(/)/+|([?#].*)", re.DOTALL)
_WEB_SCHEME = re.compile(r"\Ahttps?:/", re.IGNORECASE)


def role_restorer(identifiers: Collection[str]) -> Callable[[str], str]:
    """A function that gives a collapsed role IRI its slashes back, and leaves any other IRI as it is.

    The IRI does not show where slashes were, so the property is sought among a map's subject `identifiers`.
    """

    @cache
    def by_collapsed_spelling() -> dict[str, str]:
        """Of several that collapse alike, the shortest: Ontopia has collapsed the property's own path too."""
        return {_collapsed(iri): iri for iri in sorted(identifiers, key=lambda iri: (-len(iri), iri))}

    def restored(iri: str) -> str:
        if not iri.startswith(ROLE_NAMESPACES):
            return iri
        end, _, property = iri.removeprefix(SX).partition("/")
        if property in identifiers or _collapsed(property) != property:
            return iri
        whole = by_collapsed_spelling().get(property) or _WEB_SCHEME.sub(r"\g<0>/", property)
        return f"{SX}{end}/{whole}"

    return restored


def _collapsed(iri: str) -> str:
    """A query and a fragment keep their slashes."""
    return _SLASHES_OR_TAIL.sub(r"\1\2", iri)
