"""Compares the map that some Turtle converts to with one written in CTM."""

import schemaxlate
from tests.maps import assert_same_map, read_text
from tests.rules.cases import PREFIXES

_ALL = {**PREFIXES, "sub": "https://w3id.org/schemaxlate/subject/http://example.org/"}
_ALL["obj"] = "https://w3id.org/schemaxlate/object/http://example.org/"
TURTLE = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in {**_ALL, "": _ALL["ex"]}.items())
CTM = "".join(f"%prefix {name} <{iri}>\n" for name, iri in _ALL.items())


def write(folder, name, body):
    path = folder / name
    path.write_text((TURTLE if name.endswith(".ttl") else CTM) + body, "utf-8")
    return path


def assert_converts(folder, turtle, ctm, **options):
    result = schemaxlate.convert(write(folder, "data.ttl", turtle), **options)
    assert_same_map(read_text(result.text("jtm")), read_text(CTM + ctm, "ctm"), "ignored")
    assert result.report.summary["exact"] == result.report.summary["statements"]
