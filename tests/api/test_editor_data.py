"""Data as an OWL editor saves it: with a header, and with its individuals and terms declared."""

import pytest

import schemaxlate
from tests.ontologies import EXAMPLES

HOUSEKEEPING = """
@prefix owl: <http://www.w3.org/2002/07/owl#> .
<http://example.org/monday> a owl:Ontology ; owl:imports <http://example.org/bakery/> .
bake:Bread a owl:Class . bake:price a owl:DatatypeProperty .
shop:baguette a owl:NamedIndividual . shop:stranger a owl:NamedIndividual .
"""


@pytest.mark.parametrize(("day", "errors"), [("monday", 0), ("friday", 4)])
def test_declarations_change_no_verdict(day, errors, tmp_path):
    data, ontology = tmp_path / "data.ttl", EXAMPLES / "bakery.ttl"
    data.write_text((EXAMPLES / f"{day}.ttl").read_text("utf-8") + HOUSEKEEPING, "utf-8")
    schemaxlate.convert(data, schema=ontology).write(tmp_path / "data.xtm")
    for checked in (data, tmp_path / "data.xtm"):
        assert len(schemaxlate.validate(checked, schema=ontology).report.findings) == errors
