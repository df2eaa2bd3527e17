"""A program written against the first release. It uses each public function, argument and member."""

import json
from pathlib import Path

import owlready2
import rdflib

import schemaxlate

SHOP = "http://example.org/shop/"
READING = {"base": "http://example.org/released/", "fetch": False, "rules": []}

assert isinstance(schemaxlate.__version__, str)

schema = schemaxlate.translate(
    ["bakery.ttl"],
    to="tmcl",
    mapping="mapping.ttl",
    overlap="exact",
    domains="all",
    from_syntax="turtle",
    catalog=["catalog.xml"],
    trace=True,
    **READING,
)
assert isinstance(schema, schemaxlate.Result)
assert schema.write(Path("out.ctm")) == ["out.ctm"]
assert schema.write("out.txt", syntax="ctm") == ["out.txt"]
assert schema.text() == schema.text(syntax="ctm") == Path("out.ctm").read_text("utf-8")

report = schema.report
assert isinstance(report, schemaxlate.TranslationReport)
assert (report.summary["lost"], report.summary["approximated"]) == (0, 1)
assert (report.species, list(report.notes), list(report.warnings)) == (None, [], [])
weakest = report.elements[0]
assert (weakest.subject, weakest.construct) == ("http://example.org/bakery/recipe", "rdfs:range")
assert (weakest.outcome, weakest.statements, weakest.rule) == ("approximated", 1, "range-of-link")
assert weakest.text and weakest.reason and weakest.remedy
assert report.as_dict() == json.loads(report.text("json"))
assert "recipe" in report.text(format="md") and "<html" in report.text("html")
report.write("out.html")

owl = schemaxlate.translate("observatory.ctm", to="owl", species="owl2", reason=False)
assert isinstance(owl.graph(), rdflib.Graph) and isinstance(owl.ontology(), owlready2.Ontology)
assert owl.report.species in ("lite", "dl", "owl2")
assert "topic-type" in schemaxlate.translate(owl.graph()).text()
assert "topic-type" in schemaxlate.translate(owl.ontology()).text()
assert schemaxlate.translate("bakery.ttl", to="osl", closed=True).write("out.osl") == ["out.osl", "out.types.xtm"]
editor = schemaxlate.translate("bakery.ttl", to="ontopoly", language="en", system=None, data="monday.ttl")
assert "Dark rye loaf" in editor.text()

data = schemaxlate.convert(
    rdflib.Graph().parse("friday.ttl"),
    schema="bakery.ctm",
    style="natural",
    mapping=None,
    infer_types=False,
    from_syntax=None,
    catalog=(),
    trace=False,
    **READING,
)
data.write("out.xtm")
assert data.report.summary["lost"] == 0

check = schemaxlate.validate(
    "out.xtm",
    schema="bakery.ctm",
    open=False,
    allow_unchecked=False,
    mapping=None,
    domains="all",
    infer_types=False,
    from_syntax="xtm",
    catalog=(),
    **READING,
)
assert isinstance(check, schemaxlate.Validation) and isinstance(check.report, schemaxlate.ValidationReport)
assert check.valid is False and check.report.valid is False and not check
assert {finding.topic for finding in check.report.findings} == {SHOP + "ryeLoaf", SHOP + "baguette", SHOP + "croissant"}
finding = check.report.findings[0]
assert finding.code and finding.message and finding.severity == "error" and finding.line > 0
assert finding.file == "out.xtm" and hasattr(finding, "constraint")
assert list(check.report.warnings) == [] and check.report.as_dict()["kind"] == "validation"
assert "Croissant" in check.report.text("md")
check.report.write("out.json")

inferred = schemaxlate.infer("monday.ttl", to="shacl", closed=True, from_syntax=None, trace=False, **READING)
assert inferred.report.evidence and isinstance(list(inferred.report.near_misses), list)

for language, text in {
    "tolog": 'instance-of($X, i"http://example.org/bakery/Sourdough")?',
    "tmql": "<http://example.org/bakery/Sourdough> >> instances",
    "sparql": "SELECT ?X { ?X a <http://example.org/bakery/Sourdough> }",
}.items():
    answer = schemaxlate.query(
        "monday.ttl",
        style="natural",
        schema=None,
        mapping=None,
        timeout=30,
        from_syntax=None,
        catalog=(),
        **{language: text},
        **READING,
    )
    assert isinstance(answer, schemaxlate.QueryResult)
    assert (len(answer.columns), answer.rows, answer.warnings) == (1, [[SHOP + "ryeLoaf"]], [])
    assert SHOP + "ryeLoaf" in answer.text(format="csv")
    answer.write("out.csv", format=None)

kept = schemaxlate.mapping("bakery.ttl", mapping=None, from_syntax=None, catalog=(), **READING)
assert isinstance(kept, schemaxlate.PropertyMapping) and list(kept.warnings) == []
kept.write("out.ttl")
assert "rtm:association" in kept.text()

[rule] = schemaxlate.rules("transitive", rules=[])
assert isinstance(rule, schemaxlate.RuleInfo) and rule.name in [each.name for each in schemaxlate.rules()]
assert rule.outcome == "carried" and rule.sentence and ".rules:" in rule.place
assert rule.text.startswith("RULE transitive")

try:
    schemaxlate.translate("monday.ttl")
except schemaxlate.SchemaxlateError as error:
    diagnostic = error.diagnostic
    assert diagnostic.code == "data-as-schema" and diagnostic.message and diagnostic.remedy
    assert str(diagnostic.place) == "monday.ttl"
else:
    raise AssertionError("data was taken for a schema")
