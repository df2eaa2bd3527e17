"""What `translate` and `convert` return."""

from collections.abc import Callable, Mapping, Sequence
from os import fspath
from pathlib import PurePath
from typing import TYPE_CHECKING

from schemaxlate.api.inputs import Path
from schemaxlate.api.syntaxes import require_syntax, syntax_of
from schemaxlate.common import progress
from schemaxlate.common.output_files import Text, require_apart, write_together
from schemaxlate.hub.language import Rendering
from schemaxlate.reporting.reports import TranslationReport

if TYPE_CHECKING:
    import owlready2
    import rdflib


class Result:
    """A translated schema or converted data, ready to be written in any syntax of its family."""

    def __init__(
        self,
        what: str,
        syntaxes: Sequence[str],
        render: Callable[[str], Rendering],
        account: Callable[[Rendering, str], TranslationReport],
        prefixes: Mapping[str, str],
        inputs: Sequence[Path],
    ) -> None:
        """Not public. The first of the `syntaxes` is the default."""
        self._what, self._syntaxes, self._render, self._account = what, syntaxes, render, account
        self._prefixes, self._inputs = prefixes, inputs
        self._latest: tuple[Rendering, str] | None = None
        self._report: TranslationReport | None = None

    @property
    def report(self) -> TranslationReport:
        """What became of each statement. Some syntaxes cannot hold everything, so this tells of the one
        that was written last, or else of the default."""
        if self._report is None:
            self._report = self._account(*self._latest or self._rendered(None))
        return self._report

    def text(self, syntax: str | None = None) -> str:
        """The output: by default as CTM for Topic Maps, and as Turtle for RDF."""
        return self._rendered(syntax)[0].text

    def write(self, path: Path, syntax: str | None = None) -> list[str]:
        """Writes the output in the syntax of the extension, and returns the names of the files written.

        A failure leaves the older files as they were, and a file that was read is never written over.
        """
        files = self._files(fspath(path), syntax)
        require_apart(self._inputs, files)
        write_together(files, fspath(path))
        return list(files)

    def _files(self, name: str, syntax: str | None) -> dict[str, Text]:
        """The text of the output and of its companions, by the name of each."""
        rendering, _ = self._rendered(syntax or syntax_of(name))
        beside = {
            f"{PurePath(name).with_suffix('')}{end}": text for end, text in rendering.companions.items()
        }
        return {name: rendering.content, **beside}

    def _texts(self) -> list[str]:
        """The output in the default syntax, and its companions. This does not change `report`."""
        default = self._syntaxes[0]
        rendering = self._latest[0] if self._latest and self._latest[1] == default else self._render(default)
        return [rendering.text, *rendering.companions.values()]

    def _companions(self, syntax: str | None) -> list[str]:
        """The endings of the further files that `write` makes, and `text` leaves out."""
        return list(self._rendered(syntax)[0].companions)

    def graph(self) -> "rdflib.Graph":
        """RDF output as an rdflib Graph."""
        from schemaxlate.rdf.writing import to_rdflib

        return to_rdflib(self._rendered("ntriples")[0].triples or (), self._prefixes)

    def ontology(self) -> "owlready2.Ontology":
        """RDF output as an owlready2 ontology, in a World of its own. Its imports are not fetched."""
        from schemaxlate.rdf.writing import to_owlready

        return to_owlready(self._rendered("ntriples")[0].triples or ())

    def _rendered(self, syntax: str | None) -> tuple[Rendering, str]:
        syntax = syntax or self._syntaxes[0]
        require_syntax(syntax, self._syntaxes, self._what)
        if self._latest is None or self._latest[1] != syntax:
            progress.begin(f"Making the output: {syntax}")
            self._latest, self._report = (self._render(syntax), syntax), None
        return self._latest
