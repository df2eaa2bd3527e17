import re
from collections import Counter

import pytest
from lxml import etree

import schemaxlate
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.languages.osl.files import is_osl, read_osl
from schemaxlate.validation.osl import check
from tests.maps import read_file
from tests.support import shared, shared_files


def findings(topic_map, schema):
    return check(read_osl(Loader().open(shared(schema))), read_file(shared(topic_map)))[0]


def test_ontopias_verdicts():
    cases = etree.parse(shared("corpus/osl/config/config.xml")).findall("test")
    expected = {(case.get("topicmap"), case.get("schema")): case.get("valid") == "yes" for case in cases}
    actual = {
        (topic_map, schema): not findings(f"corpus/osl/topicmaps/{topic_map}", f"corpus/osl/schemas/{schema}")
        for topic_map, schema in expected
    }
    assert len(expected) == 11
    assert actual == expected


@pytest.mark.parametrize("path", shared_files("corpus/osl/in/*.xml"))
def test_a_good_schema_is_read(path):
    source = Loader().open(shared(path))
    schema = read_osl(source)
    assert is_osl(source)
    assert len(schema.topics) == len(re.findall(r"<topic\b", source.text))
    assert len(schema.associations) == source.text.count("<association")


@pytest.mark.parametrize("path", shared_files("corpus/osl/error/*.xml"))
def test_a_bad_schema_is_refused(path):
    source = Loader().open(shared(path))
    with pytest.raises(SchemaxlateError) as caught:
        read_osl(source)
    assert caught.value.diagnostic.code in ("bad-element", "osl-bad-value", "osl-bad-reference")


def test_jill_is_valid():
    assert findings("corpus/topicmaps/jill.xtm", "corpus/topicmaps/jill.xtm.osl") == []


def test_italian_opera_has_the_errors_that_ontopia_finds():
    """Ontopia 5.1.0 reports 169, with one for each item beyond a maximum where we have one for them all.

    The map says twice where Carlo Linati was born. That is one association to us, and no surplus.
    """
    found = findings("corpus/topicmaps/ItalianOpera.ltm", "corpus/topicmaps/ItalianOpera.ltm.osl")
    codes = Counter(finding.code for finding in found)
    surplus = 0
    for finding in found:
        if finding.code == "osl-too-many":
            count, maximum = re.search(r" has (\d+) .* (\d+)\.$", finding.message).groups()
            surplus += int(count) - int(maximum)
    assert (codes["osl-scope"], codes["osl-too-few"]) == (78, 70)
    assert len(found) - codes["osl-too-many"] + surplus == 169 - 1


@pytest.mark.parametrize(
    ("topic_map", "schema", "is_valid"),
    [
        ("topicmaps/jill.xtm", "topicmaps/jill.xtm.osl", True),
        ("osl/topicmaps/englishsort.xtm", "osl/schemas/englishsort-ok.xml", True),
        ("osl/topicmaps/opera.ltm", "osl/schemas/scope-instance.xml", True),
        ("osl/topicmaps/subclassing.ltm", "osl/schemas/subclassing.xml", True),
        ("osl/topicmaps/noroles.ltm", "osl/schemas/wrongroles.xml", False),
    ],
)
def test_ontopias_verdict_stays_in_tmcl_and_in_owl(topic_map, schema, is_valid, tmp_path):
    topic_map, schema = shared(f"corpus/{topic_map}"), shared(f"corpus/{schema}")
    schemaxlate.translate([schema, topic_map], to="tmcl").write(tmp_path / "schema.ctm")
    assert schemaxlate.validate(topic_map, schema=tmp_path / "schema.ctm").valid is is_valid

    schemaxlate.translate([schema, topic_map]).write(tmp_path / "schema.ttl")
    converted = schemaxlate.convert(topic_map, schema=schema)
    converted.write(tmp_path / "data.ttl")
    assert schemaxlate.validate(tmp_path / "data.ttl", schema=tmp_path / "schema.ttl").valid is is_valid
    assert [each.code for each in converted.report.warnings].count("no-base") == 1
