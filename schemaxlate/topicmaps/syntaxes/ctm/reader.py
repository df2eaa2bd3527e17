"""Reads CTM documents: their directives and template definitions, and their statements in order."""

from collections.abc import Sequence

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import ISO
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes import read_into
from schemaxlate.topicmaps.syntaxes.ctm.evaluator import Bindings, Evaluator
from schemaxlate.topicmaps.syntaxes.ctm.lexer import Lexer, syntax_error
from schemaxlate.topicmaps.syntaxes.ctm.parser import Parser
from schemaxlate.topicmaps.syntaxes.ctm.tmcl import (
    META_SCHEMA_ADDRESS,
    TEMPLATE_ADDRESSES,
    TEMPLATE_PREFIXES,
    templates_source,
)
from schemaxlate.topicmaps.syntaxes.inclusion import Includes, including
from schemaxlate.topicmaps.syntaxes.locating import Located, locate

_MERGED_SYNTAXES = {ISO + "ctm": "ctm", ISO + "xtm": "xtm"}


def read(source: Source, builder: Builder, loader: Loader) -> None:
    _Reader(source, builder, loader).read_document(source, ())


class _Reader:
    """Reads one document and all that it includes, each once."""

    def __init__(self, source: Source, builder: Builder, loader: Loader) -> None:
        self._builder = builder
        self._loader = loader
        self._evaluator = Evaluator(builder, source.iri)
        self._includes = Includes(source)
        self._defined: dict[tuple[str, int], Place] = {}

    def read_document(self, source: Source, includers: Sequence[str]) -> None:
        documents = (source.iri, *includers)
        tokens = Lexer(source, self._loader)
        parser = Parser(tokens, documents)
        wildcards: Bindings = {}
        self._evaluator.allow_for(source.text)
        _read_prolog(tokens)
        while tokens.kind == "directive":
            self._directive(tokens, parser, documents)
        place = tokens.place()
        if tokens.accept("~"):
            self._evaluator.reify_map(parser.topic("the map's reifier"), wildcards, place)
        while tokens.kind != "eof":
            if tokens.kind == "directive":
                self._directive(tokens, parser, documents)
            elif tokens.text == "def":
                self._define(tokens, parser)
            else:
                statement = parser.statement("a topic, an association, a template or a directive")
                self._evaluator.run(statement, wildcards)

    def _define(self, tokens: Lexer, parser: Parser) -> None:
        """A document's own template wins over a built-in one, since the drafts of TMCL differ."""
        place = tokens.place()
        template = parser.template()
        signature = template.name, len(template.parameters)
        if tokens.source is templates_source():
            self._evaluator.templates.setdefault(signature, template)
            return
        if signature in self._defined:
            raise SchemaxlateError(
                "ctm-duplicate-template",
                f"The template {template.name} is already defined at {self._defined[signature]}.",
                "Rename or remove one of the two.",
                place,
            )
        self._defined[signature] = place
        self._evaluator.templates[signature] = template

    def _directive(self, tokens: Lexer, parser: Parser, documents: Sequence[str]) -> None:
        place = tokens.place()
        if tokens.accept("%prefix"):
            self._declare(tokens.take_kind("name", "a prefix"), parser, place)
        elif tokens.accept("%include"):
            document = self._document(tokens, parser)
            self._include(document, documents, place)
            if document.iri in TEMPLATE_ADDRESSES:
                parser.implied_prefixes = TEMPLATE_PREFIXES
        elif tokens.accept("%mergemap"):
            self._merge(self._document(tokens, parser), parser.iri(), place)
        else:
            raise syntax_error(
                f"{tokens.text} is not a directive, or not one that can stand here.",
                "%encoding and then %version come first; %prefix, %include and %mergemap may follow.",
                place,
            )

    def _declare(self, prefix: str, parser: Parser, place: Place) -> None:
        namespace = parser.iri()
        if parser.prefixes.setdefault(prefix, namespace) != namespace:
            raise SchemaxlateError(
                "duplicate-prefix",
                f"The prefix {prefix} already stands for {parser.prefixes[prefix]}.",
                "Give the second namespace another prefix.",
                place,
            )
        self._builder.prefixes.setdefault(prefix, namespace)

    def _document(self, tokens: Lexer, parser: Parser) -> Located:
        reference = tokens.take().strip("<>") if tokens.kind in ("name", "wrapped") else parser.iri()
        return locate(tokens.source, reference, self._loader)

    def _include(self, document: Located, includers: Sequence[str], place: Place) -> None:
        if source := self._includes.first(
            document, lambda: self._open_included(document, includers[0], place)
        ):
            with including(source, self._builder, place):
                self.read_document(source, includers)

    def _open_included(self, document: Located, includer: str, place: Place) -> Source:
        if document.iri in TEMPLATE_ADDRESSES:
            return templates_source()
        try:
            return document.open(self._loader, place)
        except SchemaxlateError as error:
            is_missing = error.diagnostic.code == "missing-document"
            if is_missing and document.iri == resolve(includer, "templates.ctm"):
                return templates_source()
            raise

    def _merge(self, document: Located, syntax: str, place: Place) -> None:
        if syntax not in _MERGED_SYNTAXES:
            raise SchemaxlateError(
                "unknown-merge-syntax",
                f"{syntax} does not name a syntax that %mergemap reads.",
                f"Use {' or '.join(_MERGED_SYNTAXES)}.",
                place,
            )
        # What the meta-schema declares is built into the validator.
        if document.iri != META_SCHEMA_ADDRESS:
            read_into(
                document.open(self._loader, place), self._builder, self._loader, _MERGED_SYNTAXES[syntax]
            )


def _read_prolog(tokens: Lexer) -> None:
    """The loader has already acted on the encoding."""
    if tokens.accept("%encoding"):
        tokens.take_string()
    if tokens.accept("%version"):
        tokens.expect("1.0", "version 1.0")
