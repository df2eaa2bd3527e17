"""Where a map's reference to another document leads.

`--base` says what an input is called, not where it is. So a relative reference is read from beside the file
that makes it, and what it finds is called by the reference, resolved against the base.
"""

from dataclasses import replace
from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.iris import document_of, is_absolute, resolve
from schemaxlate.common.sources import Loader, Source


class Located(NamedTuple):
    iri: str
    """What the target is called in the map."""
    location: str
    """The IRI to read it from."""

    def open(self, loader: Loader, place: Place) -> Source:
        """A file that is not beside its includer may be fetched from the base, if fetching is allowed."""
        file = loader.reach.path_of(self.location)
        if self.iri == self.location or (loader.fetch and not (file and loader.reach.has(file))):
            return loader.follow(self.iri, place)
        return self.open_locally(loader, place)

    def open_locally(self, loader: Loader, place: Place) -> Source:
        return replace(loader.follow(self.location, place), iri=self.iri)


def locate(source: Source, reference: str, loader: Loader) -> Located:
    iri = resolve(source.iri, reference)
    if not (loader.base and source.path) or reference.startswith("#") or is_absolute(reference):
        return Located(iri, iri)
    location = resolve(source.path.resolve().as_uri(), reference)
    file = loader.reach.path_of(location)
    if file and loader.reach.has(file):
        address = loader.address_of(file, document_of(iri))
        iri = resolve(address, reference[reference.index("#") :]) if "#" in reference else address
    return Located(iri, location)
