"""Opens what the user passed, and tells which family each input belongs to."""

import pathlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from io import StringIO
from os import PathLike, fspath
from typing import IO, TYPE_CHECKING, Any, TypeAlias, cast

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.reach import Reach
from schemaxlate.common.sources import PATHLESS_BASE, Loader, Source
from schemaxlate.rdf import syntaxes as rdf
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps import syntaxes as topicmaps

if TYPE_CHECKING:
    import owlready2
    import rdflib

    from schemaxlate.api.results import Result
    from schemaxlate.migration.plans.changes import Changes
    from schemaxlate.migration.plans.plan import Plan

Path: TypeAlias = str | PathLike[str]
Paths: TypeAlias = Path | Iterable[Path]
Input: TypeAlias = "Path | IO[bytes] | IO[str] | Result | rdflib.Graph | owlready2.Ontology"
Inputs: TypeAlias = "Input | Iterable[Input]"

INPUT_SYNTAXES = (*rdf.SYNTAXES, *topicmaps.READERS, "osl", "q")

_PLAN = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+format[ \t]*=[ \t]*\d")


def listed(paths: Paths) -> list[str]:
    return [fspath(paths)] if isinstance(paths, str | PathLike) else [fspath(path) for path in paths]


def new_loader(base: str | None, fetch: bool, catalog: Paths, confine: Path | None) -> Loader:
    return Loader(base, fetch=fetch, catalogs=listed(catalog), reach=Reach(confine))


def require_choice(name: str, value: str | None, choices: Iterable[str]) -> None:
    if value is not None and value not in choices:
        raise SchemaxlateError(
            "bad-option", f"{value!r} is not a choice for {name}.", f"Use one of {', '.join(choices)}."
        )


@dataclass
class Opened:
    rdf: list[Any] = field(default_factory=list)
    """Documents, and objects of rdflib or owlready2."""
    maps: list[Source] = field(default_factory=list)
    osl: list[Source] = field(default_factory=list)
    syntax: str | None = None
    plans: list[Source] = field(default_factory=list)
    planned: Callable[[Graph], Graph] = lambda graph: graph
    """What a plan makes of the RDF."""
    followed: "tuple[Plan, Changes] | None" = None
    """For data, the plan that it follows, and what that has changed so far."""
    translation: Source | None = None
    """The first of the `maps`, if we made it of an ontology."""

    def graph(self, loader: Loader) -> Graph:
        from schemaxlate.rdf.reading import read_graph

        return self.planned(read_graph(self.rdf, loader, syntax=self.syntax))

    def data_graph(self, loader: Loader, canonical_blanks: bool = True) -> Graph:
        """Without what it imports: that is its schema, not more data."""
        from schemaxlate.rdf.reading import read_graph

        graph = read_graph(
            self.rdf, loader, syntax=self.syntax, follow_imports=False, canonical_blanks=canonical_blanks
        )
        return self.planned(graph)

    @property
    def base(self) -> str:
        """The base of a topic map that is built from these inputs."""
        first = (self.maps or self.rdf)[0]
        return first.iri if isinstance(first, Source) else PATHLESS_BASE

    @property
    def names(self) -> list[str]:
        return [
            each.name if isinstance(each, Source) else "<graph>"
            for each in (*self.rdf, *self.maps, *self.osl)
        ]

    def refuse_osl(self, remedy: str) -> None:
        """Where the inputs are to be data."""
        if self.osl:
            message = "This is an OSL schema, and not data."
            raise SchemaxlateError("schema-as-data", message, remedy, Place(self.osl[0].name))

    @property
    def is_mixed(self) -> bool:
        return bool(self.rdf and (self.maps or self.osl))

    def require_one_family(self) -> None:
        if self.is_mixed:
            raise SchemaxlateError(
                "mixed-inputs",
                "This is from the Topic Maps family, but another input is RDF.",
                "Give one family at a time.",
                Place((self.maps or self.osl)[0].name),
            )


def open_inputs(
    inputs: Inputs, loader: Loader, syntax: str | None = None, is_mapping: bool = False
) -> Opened:
    require_choice("the input syntax", syntax, INPUT_SYNTAXES)
    opened = Opened(syntax=syntax)
    for given in [inputs] if _is_one(inputs) else cast("Iterable[Input]", inputs):
        if _is_library_object(given):
            opened.rdf.append(given)
        else:
            for source in _sources(given, loader):
                _add(source, opened, is_mapping)
    if not (opened.rdf or opened.maps or opened.osl or opened.plans):
        raise SchemaxlateError("no-input", "There is no input.", "Name at least one file.")
    return opened


def _is_one(inputs: object) -> bool:
    """A path, an open file and a graph can each be iterated too."""
    is_plain = isinstance(inputs, str | PathLike) or not isinstance(inputs, Iterable)
    return is_plain or hasattr(inputs, "read") or _is_library_object(inputs)


def _sources(given: Any, loader: Loader) -> list[Source]:
    from schemaxlate.api.results import Result

    if isinstance(given, str | PathLike):
        return [loader.open(fspath(given))]
    if isinstance(given, Result):
        loader.files += map(pathlib.Path, given._inputs)
        return [loader.open_stream(StringIO(text)) for text in given._texts()]
    if hasattr(given, "read"):
        return [loader.open_stream(given)]
    raise TypeError(
        "An input is a path, an open file, a Result, an rdflib Graph or an owlready2 ontology, "
        f"not {type(given).__name__}"
    )


def _add(source: Source, opened: Opened, is_mapping: bool) -> None:
    if _is_plan(source):
        if not is_mapping:
            message, remedy = "This is a plan, and not data or a schema.", "Give it with --mapping."
            raise SchemaxlateError("plan-as-input", message, remedy, Place(source.name))
        opened.plans.append(source)
        return
    found = opened.syntax or _detect(source)
    if found == "q":
        from schemaxlate.quints.sources import prepare

        source = prepare(source)
    is_map = found in topicmaps.READERS or isinstance(source, topicmaps.PreparedMap)
    (opened.osl if found == "osl" else opened.maps if is_map else opened.rdf).append(source)


def _is_library_object(given: object) -> bool:
    if isinstance(given, str | PathLike | list | tuple):
        return False
    from schemaxlate.rdf.libraries import is_library_object

    return is_library_object(given)


def _is_plan(source: Source) -> bool:
    return source.name.lower().endswith(".toml") or bool(_PLAN.match(source.head))


def _detect(source: Source) -> str | None:
    if source.head.startswith("%Q") or source.name.lower().endswith(".q"):
        return "q"
    if "tm-schema" in source.content:
        from schemaxlate.languages.osl.files import is_osl

        if is_osl(source):
            return "osl"
    return topicmaps.detect(source) or rdf.detect(source)
