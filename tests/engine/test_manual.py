import re

from schemaxlate.common.namespaces import RDFS
from schemaxlate.engine.bundle import prefixes
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.provenance import trace
from schemaxlate.engine.terms import UNBOUNDED
from tests.engine.programs import OUTCOMES, load
from tests.support import ROOT

MANUAL = (ROOT / "docs/reference/rules.md").read_text("utf-8")


def test_the_example_does_what_the_manual_says():
    [example] = re.findall(r"```rules\n(.*?)```", MANUAL, re.DOTALL)
    header = "".join(f"PREFIX {name}: <{iri}>\n" for name, iri in prefixes().items())
    nick, knows = ((prefixes()["foaf"] + name, RDFS + "domain", "Person") for name in ("nick", "knows"))
    database = evaluate(load(header + example), {"triple": [nick, knows]})
    assert list(database["has-occurrence"]) == [("Person", nick[0], 0, UNBOUNDED)]
    fates = trace(database, ["has-occurrence"], OUTCOMES, {})["triple"]
    assert {triple: fate.rule.name for triple, fate in fates.items()} == {knows: "other-domain"}
