"""The tolog twin of each denial finds the topics that the validator does. VERDICT_SEEDS=2000 runs it long."""

import pytest

import schemaxlate
from tests.verdicts.test_ontology_verdicts import SEEDS, cases
from tests.verdicts.twins import denied, merged, rows


def comparisons(seed, folder):
    """For each denial and data set: the case, what the validator finds, and what the twin finds."""
    turtle, samples = cases(seed)
    ontology, data, schema, converted = (folder / name for name in ("o.ttl", "d.ttl", "o.ctm", "d.ctm"))
    ontology.write_text(turtle)
    schemaxlate.translate(ontology).write(schema)
    for text, _ in samples if "sx:tolog" in schema.read_text() else ():
        data.write_text(text)
        schemaxlate.convert(data, schema=schema).write(converted)
        topic_map = merged(converted, schema)
        for twin, expected in denied(topic_map).items():
            yield f"{turtle}\n{text}\n{twin}", expected, rows(twin, topic_map)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_twins_agree(seed, tmp_path):
    for case, expected, found in comparisons(seed, tmp_path):
        assert found == expected, case


@pytest.mark.large
def test_some_denials_find_topics_and_some_find_none(tmp_path):
    outcomes = {bool(found) for seed in range(6) for _, _, found in comparisons(seed, tmp_path)}
    assert outcomes == {True, False}
