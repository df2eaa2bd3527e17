"""One query over any mix of RDF and topic maps."""

from collections.abc import Mapping
from functools import cached_property
from os import fspath
from pathlib import PurePath

from schemaxlate.api.convert import STYLES
from schemaxlate.api.guides import open_mapping, open_schemas, read_guide
from schemaxlate.api.inputs import Inputs, Path, Paths, listed, new_loader, open_inputs, require_choice
from schemaxlate.api.query_data import QueryData
from schemaxlate.api.runs import start_run
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.output_files import require_apart, write_text
from schemaxlate.common.sources import Loader, Source
from schemaxlate.query import formats
from schemaxlate.query.answers import Answer
from schemaxlate.query.deadline import within
from schemaxlate.rdf.prefixes import Abbreviator, usable_prefixes
from schemaxlate.reporting.escaping import visible

FORMATS = ("table", "csv", "json")
DEFAULT_TIMEOUT = 60

_LONGEST_TIMEOUT = 1_000_000
_INLINE = "<query>"


class QueryResult:
    """What a query found."""

    def __init__(self, answer: Answer, prefixes: Mapping[str, str], loader: Loader) -> None:
        """Not public."""
        self._answer, self._prefixes = answer, prefixes
        self.columns: list[str] = list(answer.columns)
        self.warnings: list[Diagnostic] = loader.warnings
        self._inputs = loader.files

    @cached_property
    def rows(self) -> list[list[str | None]]:
        """A resource is given by its identifier and a value by its text. None is an unbound variable."""
        return formats.plain_rows(self._answer)

    def text(self, format: str = "table") -> str:
        """As a `table` with names, as `csv` or as `json`."""
        require_choice("the format", format, FORMATS)
        if format == "table":
            names = Abbreviator(usable_prefixes(self._prefixes))
            return formats.as_table(self._answer, lambda iri: names.shorten(iri) or iri, visible)
        return formats.as_csv(self._answer) if format == "csv" else formats.as_json(self._answer)

    def write(self, path: Path, format: str | None = None) -> None:
        """A `.csv` or `.json` file gets that format, and any other the table."""
        extension = PurePath(path).suffix.lower().removeprefix(".")
        require_apart(self._inputs, listed(path))
        write_text(fspath(path), self.text(format or (extension if extension in FORMATS else "table")))


def query(
    data: Inputs,
    *,
    tolog: Path | None = None,
    tmql: Path | None = None,
    sparql: Path | None = None,
    style: str = "natural",
    schema: "Inputs | None" = None,
    mapping: "Inputs | None" = None,
    timeout: float = DEFAULT_TIMEOUT,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
) -> QueryResult:
    """Runs one query. `data` is a path, an open file, a Result or a graph, or several of either family.

    Give one of `tolog`, `tmql` and `sparql`: the query as a string, or the `pathlib.Path` of its file.
    The other arguments are the options of `schemaxlate query`. `timeout` is in seconds, and 0 is no limit.
    Raises `SchemaxlateError` if the data or the query cannot be read, or the time runs out.
    """
    require_choice("the style", style, STYLES)
    if not 0 <= timeout <= _LONGEST_TIMEOUT:
        remedy = f"Give up to {_LONGEST_TIMEOUT:,} seconds, or 0 for no limit."
        raise SchemaxlateError("bad-option", f"{timeout:g} is not a timeout.", remedy)
    loader = new_loader(base, fetch, catalog, confine)
    asked = _read_query([each for each in (tolog, tmql, sparql) if each is not None], loader)
    run = start_run(loader, rules)
    opened = open_inputs(data, loader, from_syntax)
    opened.refuse_osl("Leave it out, or give it with --schema.")
    schemas = open_schemas(schema, loader)
    guidance = open_mapping(mapping, run, opened, schemas)
    given = QueryData(opened, read_guide(run, schemas, guidance, style=style))
    prepare = (
        given.for_tolog if tolog is not None else given.for_tmql if tmql is not None else given.for_sparql
    )
    answer = within(timeout or None, prepare(asked), Place(asked.name))
    return QueryResult(answer, given.prefixes, loader)


def _read_query(queries: list[Path], loader: Loader) -> Source:
    if len(queries) != 1:
        raise SchemaxlateError(
            "one-query",
            "There is more than one query." if queries else "There is no query.",
            "Give one of --tolog, --tmql and --sparql.",
        )
    [given] = queries
    if not isinstance(given, str):
        return loader.open(fspath(given))
    try:
        given.encode()
    except UnicodeEncodeError:
        remedy = "Save it in a file, and give @FILE."
        raise SchemaxlateError("bad-option", "The query is not UTF-8.", remedy, Place(_INLINE)) from None
    return Source(_INLINE, given)
