"""Puts JSON-LD contexts from other documents in place of their addresses, as pyoxigraph loads none."""

import json
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from schemaxlate.common import limits
from schemaxlate.common.addresses import is_web
from schemaxlate.common.diagnostics import Place, SchemaxlateError, Unquotable
from schemaxlate.common.iris import resolve
from schemaxlate.common.sources import Loader, Source, while_reading
from schemaxlate.rdf.catalogs import catalog_in, given_catalogs, may_choose_a_file
from schemaxlate.rdf.syntaxes.nesting import check_json_nesting

_ACCEPT = "application/ld+json, application/json;q=0.9, */*;q=0.1"
_STRING = re.compile(r'"(?P<key>@context|@value)"\s*:\s*|"(?:[^"\\]++|\\.)*+"', re.DOTALL)


def with_contexts_inline(source: Source, loader: Loader) -> Source:
    """Only the contexts are rewritten, so values keep their spelling, and everything its line."""
    inliner, text = _Inliner(loader, source), source.text
    pieces: list[str] = []
    copied = position = 0
    line = 1
    while token := _STRING.search(text, position):
        position = token.end()
        if not token["key"]:
            continue
        value, position = _json_at(source, position)
        if token["key"] == "@context":
            line += text.count("\n", copied, token.end())
            context = inliner.context(value, source, Place(source.name, line), 0)
            line_ends = text.count("\n", token.end(), position)
            pieces += [text[copied : token.end()], json.dumps(context), "\n" * line_ends]
            copied, line = position, line + line_ends
    name = Unquotable(source.name) if inliner.has_unquotable_text else source.name
    inlined = replace(source, name=name, content="".join([*pieces, text[copied:]]))
    check_json_nesting(inlined)
    return inlined


class _Inliner:
    """`depth` counts the documents between the one being read and the `source` of a context."""

    def __init__(self, loader: Loader, document: Source) -> None:
        self._loader = loader
        beside = [catalog_in(document.path.parent, loader)] if document.path else []
        self._catalogs = [*given_catalogs(loader), *beside]
        self._characters = 0
        self.has_unquotable_text = False

    def context(self, value: Any, source: Source, place: Place, depth: int) -> Any:
        if isinstance(value, str):
            return self._named(resolve(source.iri, value), place, depth + 1)
        if isinstance(value, list):
            parts = (self.context(each, source, place, depth) for each in value)
            return [each for part in parts for each in (part if isinstance(part, list) else [part])]
        if not isinstance(value, dict):
            return value
        # A definition may have a context of its own, and an imported context lies under its importer.
        terms = {
            term: definition | {"@context": self.context(definition["@context"], source, place, depth)}
            if isinstance(definition, dict) and "@context" in definition
            else definition
            for term, definition in value.items()
        }
        if isinstance(terms.get("@import"), str):
            imported = self.context(terms.pop("@import"), source, place, depth)
            if not isinstance(imported, dict):
                raise _unusable("The context named by @import is not a single object.", place)
            return imported | terms
        return terms

    def _named(self, iri: str, place: Place, depth: int) -> Any:
        source = self._open(iri, place)
        self._charge(source, place, depth)
        self.has_unquotable_text |= isinstance(source.name, Unquotable)
        with while_reading(source):
            check_json_nesting(source)
            content, _ = _json_at(source, len(source.text) - len(source.text.lstrip()))
            if not isinstance(content, dict) or "@context" not in content:
                raise _unusable(f"{source.name} is named as a JSON-LD context, but has no @context.", place)
            context = self.context(content["@context"], source, Place(source.name), depth)
        for part in context if isinstance(context, list) else [context]:
            if isinstance(part, dict):
                part.pop("@base", None)  # JSON-LD lets only the document itself set its base.
        return context

    def _open(self, iri: str, place: Place) -> Source:
        """A copy keeps the address of its original, against which its own references resolve."""
        addresses = [address for catalog in self._catalogs for address in catalog.addresses(iri)]
        copies = (
            []
            if is_web(place.file) and may_choose_a_file(iri)
            else [*filter(None, map(self._loader.reach.path_of, addresses))]
        )
        if copy := next(filter(self._loader.reach.has, copies), None):
            return replace(self._loader.open_named(copy), iri=iri)
        address = next(filter(is_web, addresses), iri)
        if is_web(address) and not self._loader.fetch:
            for copy in copies:
                self._loader.reach.require_inside(copy, place)
            raise _not_at_hand(iri, copies, place)
        try:
            return self._loader.follow(address, place, _ACCEPT)
        except SchemaxlateError as error:
            fault = error.diagnostic
            if fault.code != "missing-document":
                raise
            message = f"A JSON-LD context is in another document. {fault.message}"
            raise SchemaxlateError("remote-context", message, fault.remedy, place) from None

    def _charge(self, source: Source, place: Place, depth: int) -> None:
        # However short a context is, reading it takes time.
        self._characters += max(len(source.text), 1000)
        if depth > limits.MAX_INCLUDE_DEPTH or self._characters > limits.MAX_CONTEXT_CHARACTERS:
            raise SchemaxlateError(
                "context-limit",
                f"JSON-LD contexts go past the limit of {limits.MAX_INCLUDE_DEPTH} levels "
                f"or {limits.MAX_CONTEXT_CHARACTERS:,} characters.",
                "Name each context once, at the top, and let none name itself.",
                place,
            )


def _json_at(source: Source, position: int) -> tuple[Any, int]:
    try:
        return json.JSONDecoder().raw_decode(source.text, position)
    except ValueError as error:
        raise SchemaxlateError(
            "rdf-syntax",
            f"This is not valid JSON-LD: {getattr(error, 'msg', error)}.",
            "Correct the text here or just before.",
            Place(source.name, getattr(error, "lineno", None)),
        ) from None


def _unusable(message: str, place: Place) -> SchemaxlateError:
    return SchemaxlateError(
        "remote-context", message, "Correct the address, or put the context inline.", place
    )


def _not_at_hand(iri: str, copies: list[Path], place: Place) -> SchemaxlateError:
    if copies:
        message = f"The catalog gives {copies[0]} for the JSON-LD context {iri}, but there is no such file."
        remedy = "Save the context there, or correct the catalog."
    else:
        message = f"The JSON-LD context {iri} is on the web, and no catalog gives a copy of it."
        remedy = (
            "Pass --fetch. To work offline, save a copy, and pass --catalog with an XML catalog that has "
            f'<uri name="{iri}" uri="COPY"/>.'
        )
    return SchemaxlateError("remote-context", message, remedy, place)
