"""Prefixed names in a query, which declares just the prefixes that it uses."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from schemaxlate.common.abbreviation import Namespaces

_RESERVED = ("tm", "fn")
_PREFIX = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
# tmql4j takes a local part of one character for an error, and a dot for a step.
_LOCAL = re.compile(r"[A-Za-z_][A-Za-z0-9_-]+")
_WEB_ADDRESS = re.compile(r'https?://[^\s<>"{}|\\^`]+')


def is_web_address(iri: str) -> bool:
    return _WEB_ADDRESS.fullmatch(iri) is not None


class QName(NamedTuple):
    prefix: str
    namespace: str
    text: str


class Abbreviations:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = {
            namespace: name
            for name, namespace in prefixes.items()
            if _PREFIX.fullmatch(name) and name not in _RESERVED and is_web_address(namespace)
        }
        self._namespaces = Namespaces(self._prefixes)
        self.qname = cache(self._qname)

    def _qname(self, iri: str) -> QName | None:
        for namespace in self._namespaces.of(iri):
            if _LOCAL.fullmatch(local := iri[len(namespace) :]):
                name = self._prefixes[namespace]
                return QName(name, namespace, f"{name}:{local}")
        return None
