import re
from collections import Counter

import pytest
from lxml import etree

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.schemas.osl.reading import is_osl, read_osl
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
            count, maximum = re.search(r" has (\d+) .* (\d+)$", finding.message).groups()
            surplus += int(count) - int(maximum)
    assert (codes["osl-scope"], codes["osl-too-few"]) == (78, 70)
    assert len(found) - codes["osl-too-many"] + surplus == 169 - 1
