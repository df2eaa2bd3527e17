"""Chooses the prefixed names that a writer uses."""

import re
from collections.abc import Callable, Mapping
from functools import cache

from schemaxlate.common.abbreviation import Namespaces
from schemaxlate.common.namespaces import OWL, RDF, RDFS, RTM, SH, SX, TMCL, TMDM, XSD
from schemaxlate.common.xml_text import LETTERS, NAME_CHARACTERS

WELL_KNOWN = {
    "rdf": RDF,
    "rdfs": RDFS,
    "owl": OWL,
    "xsd": XSD,
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "doap": "http://usefulinc.com/ns/doap#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "prov": "http://www.w3.org/ns/prov#",
    "rtm": RTM,
    "schema": "https://schema.org/",
    "sh": SH,
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "swrl": "http://www.w3.org/2003/11/swrl#",
    "sx": SX,
    "tmcl": TMCL,
    "tmdm": TMDM,
}

_PREFIX = rf"(?:[{LETTERS}][{NAME_CHARACTERS}]*(?<!\.))?"
_LOCAL_NAME = rf"(?:[{LETTERS}_0-9][{NAME_CHARACTERS}]*(?<!\.))?"


def _matcher(pattern: str) -> Callable[[str], object]:
    """The ranges beyond ASCII are slow to compile, so that waits for a name that needs them."""
    in_ascii = re.compile(re.sub(r"[^\0-\x7f](?:-[^\0-\x7f])?", "", pattern)).fullmatch
    return lambda name: in_ascii(name) if name.isascii() else re.fullmatch(pattern, name)


def usable_prefixes(offered: Mapping[str, str]) -> dict[str, str]:
    """One legal prefix a namespace: the shortest offered (an empty one last), else a well-known one."""
    preferred = sorted(offered.items(), key=lambda entry: (not entry[0], len(entry[0]), entry[0]))
    chosen: dict[str, str] = {}
    namespaces, is_prefix = {""}, _matcher(_PREFIX)
    for prefix, namespace in [*preferred, *WELL_KNOWN.items()]:
        if is_prefix(prefix) and prefix not in chosen and namespace not in namespaces:
            chosen[prefix] = namespace
            namespaces.add(namespace)
    return chosen


class Abbreviator:
    """Shortens IRIs, and remembers which prefixes that took."""

    def __init__(self, prefixes: Mapping[str, str], local_name: str = _LOCAL_NAME) -> None:
        self.used: dict[str, str] = {}
        self._is_local_name = _matcher(local_name)
        self._prefix_of = {namespace: prefix for prefix, namespace in prefixes.items()}
        self._namespaces = Namespaces(self._prefix_of)

    def spell(self, iri: str) -> str:
        """As Turtle does: with a prefix if one fits, or else in angle brackets."""
        return self.shorten(iri) or f"<{iri}>"

    def shorten(self, iri: str) -> str | None:
        for namespace in self._namespaces.of(iri):
            if self._is_local_name(local := iri[len(namespace) :]):
                prefix = self._prefix_of[namespace]
                self.used[prefix] = namespace
                return f"{prefix}:{local}"
        return None


def speller(prefixes: Mapping[str, str]) -> Callable[[str], str]:
    """Spells IRIs for people to read, where Turtle's rules for local names need not hold."""
    return cache(Abbreviator(prefixes, r"[\w.-]+").spell)
