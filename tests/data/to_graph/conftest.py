import pytest
import rdflib
from rdflib.compare import graph_diff, to_isomorphic

import schemaxlate
from tests.rules.cases import PREFIXES

_PREFIXES = {**PREFIXES, "tminrdf": "http://psi.ontopia.net/tminrdf/#"}
_TURTLE = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in _PREFIXES.items())
_CTM = "".join(f"%prefix {name} <{iri}>\n" for name, iri in _PREFIXES.items())
_TEMPLATES = "%include <http://www.isotopicmaps.org/tmcl/templates.ctm>\n"


class Bench:
    """Converts a few lines of CTM, and compares the result with a few lines of Turtle."""

    def __init__(self, folder):
        self.folder = folder

    def ctm(self, text, name="map.ctm"):
        return self._file(name, _CTM + _TEMPLATES + text)

    def turtle(self, text, name="graph.ttl"):
        return self._file(name, _TURTLE + text)

    def check(self, ctm, turtle, **options):
        """Returns the report."""
        result = schemaxlate.convert(self.ctm(ctm), **options)
        self.assert_same(result.graph(), rdflib.Graph().parse(data=_TURTLE + turtle))
        return result.report

    def assert_same(self, actual, expected):
        _, extra, missing = graph_diff(to_isomorphic(actual), to_isomorphic(expected))
        assert (sorted(extra), sorted(missing)) == ([], [])

    def harm(self, report):
        return sorted((element.outcome.value, element.construct) for element in report.elements)

    def _file(self, name, text):
        (self.folder / name).write_text(text, "utf-8")
        return self.folder / name


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)
