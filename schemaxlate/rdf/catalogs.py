"""OASIS XML catalogs, as Protégé and ROBOT write them: they say which file stands for an IRI."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from schemaxlate.common.addresses import is_web
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.xml_text import XML

_BASE = XML + "base"
_PROTEGE_CATALOG = "catalog-v001.xml"


@dataclass
class Catalog:
    entries: list[tuple[str, str]] = field(default_factory=list)
    rewrites: list[tuple[str, str]] = field(default_factory=list)
    suffixes: list[tuple[str, str]] = field(default_factory=list)
    further: "list[Catalog]" = field(default_factory=list)
    """All that its `nextCatalog` entries lead to, directly or not, in the order in which they are asked."""

    def addresses(self, iri: str) -> list[str]:
        """Where the catalog says to look, best first."""
        catalogs, wanted = [self, *self.further], loosely(iri)
        return [
            *(address for catalog in catalogs for address in catalog._matches(iri)),
            *(address for each in catalogs for name, address in each.entries if loosely(name) == wanted),
        ]

    def _matches(self, iri: str) -> list[str]:
        """In the order of XML Catalogs 1.1, section 7.2.2."""
        rewrites, suffixes = (
            sorted(pairs, key=lambda pair: -len(pair[0])) for pairs in (self.rewrites, self.suffixes)
        )
        return [
            *(address for name, address in self.entries if name == iri),
            *(prefix + iri[len(start) :] for start, prefix in rewrites if iri.startswith(start)),
            *(address for suffix, address in suffixes if iri.endswith(suffix)),
        ]


def loosely(iri: str) -> str:
    """An ontology's IRI, without what people vary when they import it."""
    return iri.rstrip("#/").replace("https://", "http://", 1)


def may_choose_a_file(iri: str) -> bool:
    """Whether the IRI could lead to a file of its author's choice, and not just to a copy of a web document.

    A `..` in a web address could climb out of the folder that a catalog gives for it.
    """
    return not is_web(iri) or ".." in re.split(r"[/\\?#]", re.sub(r"[\t\r\n]", "", unquote(iri)))


def given_catalogs(loader: Loader) -> list[Catalog]:
    return [read_catalog(loader.open(path), loader) for path in loader.catalogs]


def catalog_in(folder: Path, loader: Loader) -> Catalog:
    """The one that Protégé leaves there. The user did not name it, so a fault in it is only a warning."""
    if loader.reach.has(path := folder / _PROTEGE_CATALOG):
        try:
            return read_catalog(loader.open_named(path), loader)
        except SchemaxlateError as error:
            fault = error.diagnostic
            message = f"The catalog was skipped. {fault.message}"
            loader.warn("skipped-catalog", message, fault.remedy, fault.place)
    return Catalog()


def read_catalog(first: Source, loader: Loader) -> Catalog:
    catalog, waiting = _read_one(first, loader)
    seen = {first.path and first.path.resolve()}
    while waiting:
        path, place = waiting.pop(0)
        loader.reach.require_inside(path, place)
        if loader.reach.has(path) and path.resolve() not in seen:
            seen.add(path.resolve())
            further, named = _read_one(loader.open_named(path), loader)
            catalog.further.append(further)
            waiting[:0] = named
    return catalog


def _read_one(source: Source, loader: Loader) -> tuple[Catalog, list[tuple[Path, Place]]]:
    """Its own entries, and the catalogs that it names."""
    from lxml import etree

    from schemaxlate.common.xml import parse_xml

    root = parse_xml(source)
    if etree.QName(root).localname != "catalog":
        raise SchemaxlateError(
            "bad-catalog",
            "This is not an XML catalog.",
            "Name a file like Protégé's catalog-v001.xml.",
            Place(source.name, root.sourceline),
        )
    catalog, named = Catalog(), []
    own_base = source.path.resolve().as_uri() if source.path else source.iri
    for element in root.iter():
        base = own_base
        for holder in [*reversed(list(element.iterancestors())), element]:
            base = resolve(base, holder.get(_BASE, ""))
        match dict(element.items()):
            case {"name": name, "uri": address} | {"systemId": name, "uri": address}:
                catalog.entries.append((name, resolve(base, address)))
            case {"uriStartString": start, "rewritePrefix": prefix} | {
                "systemIdStartString": start,
                "rewritePrefix": prefix,
            }:
                catalog.rewrites.append((start, resolve(base, prefix)))
            case {"uriSuffix": suffix, "uri": address} | {"systemIdSuffix": suffix, "uri": address}:
                catalog.suffixes.append((suffix, resolve(base, address)))
            case {"catalog": address} if path := loader.reach.path_of(resolve(base, address)):
                named.append((path, Place(source.name, element.sourceline)))
    return catalog, named
