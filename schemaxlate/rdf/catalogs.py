"""OASIS XML catalogs, as Protégé and ROBOT write them: they say which file stands for an IRI."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from schemaxlate.common.addresses import is_web
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader, Source, is_file, local_path
from schemaxlate.common.xml_text import XML
from schemaxlate.rdf.iris import resolve

_BASE = XML + "base"
_PROTEGE_CATALOG = "catalog-v001.xml"


@dataclass
class Catalog:
    entries: list[tuple[str, str]] = field(default_factory=list)
    rewrites: list[tuple[str, str]] = field(default_factory=list)

    def addresses(self, iri: str) -> list[str]:
        """Where the catalog says to look, best first."""
        wanted = loosely(iri)
        longest_first = sorted(self.rewrites, key=lambda rewrite: -len(rewrite[0]))
        return [
            *(address for name, address in self.entries if name == iri),
            *(prefix + iri[len(start) :] for start, prefix in longest_first if iri.startswith(start)),
            *(address for name, address in self.entries if loosely(name) == wanted),
        ]


def loosely(iri: str) -> str:
    """An ontology's IRI, without what people vary when they import it."""
    return iri.rstrip("#/").replace("https://", "http://", 1)


def may_choose_a_file(iri: str) -> bool:
    """Other than the user's copy of a web document: `..` would climb out of a catalog's folder."""
    return not is_web(iri) or ".." in re.split(r"[/\\?#]", re.sub(r"[\t\r\n]", "", unquote(iri)))


def given_catalogs(loader: Loader) -> list[Catalog]:
    return [read_catalog(loader.open(path), loader) for path in loader.catalogs]


def catalog_in(folder: Path, loader: Loader) -> Catalog:
    """The one that Protégé leaves there. The user did not name it, so a fault in it is only a warning."""
    if is_file(path := folder / _PROTEGE_CATALOG):
        try:
            return read_catalog(loader.open(path), loader)
        except SchemaxlateError as error:
            fault = error.diagnostic
            message = f"The catalog was skipped. {fault.message}"
            loader.warn("skipped-catalog", message, fault.remedy, fault.place)
    return Catalog()


def read_catalog(first: Source, loader: Loader) -> Catalog:
    from lxml import etree

    from schemaxlate.common.xml import parse_xml

    catalog = Catalog()
    sources = [first]
    for source in sources:
        root = parse_xml(source)
        if etree.QName(root).localname != "catalog":
            raise SchemaxlateError(
                "bad-catalog",
                "This is not an XML catalog.",
                "Name a file like Protégé's catalog-v001.xml.",
                Place(source.name, root.sourceline),
            )
        for element in root.iter():
            base = source.path.resolve().as_uri() if source.path else source.iri
            for holder in [*reversed(list(element.iterancestors())), element]:
                base = resolve(holder.get(_BASE, ""), base)
            match dict(element.items()):
                case {"name": name, "uri": address} | {"systemId": name, "uri": address}:
                    catalog.entries.append((name, resolve(address, base)))
                case {"uriStartString": start, "rewritePrefix": prefix}:
                    catalog.rewrites.append((start, resolve(prefix, base)))
                case {"catalog": address}:
                    path = local_path(resolve(address, base))
                    seen = [known.path.resolve() for known in sources if known.path]
                    if path and is_file(path) and path.resolve() not in seen:
                        sources.append(loader.open(path))
    return catalog
