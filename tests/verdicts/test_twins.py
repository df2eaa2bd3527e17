"""The TMQL of each denial and its tolog twin find the same topics. VERDICT_SEEDS=2000 runs it long."""

import pytest

import schemaxlate
from schemaxlate.common.namespaces import SX, TMCL
from schemaxlate.common.sources import Loader
from schemaxlate.query import tmql, tolog
from schemaxlate.query.answers import cell_of
from schemaxlate.topicmaps.syntaxes import read_maps
from tests.maps import read_file
from tests.query.asking import WELL_KNOWN
from tests.verdicts.test_ontology_verdicts import SEEDS, cases


def twins(schema):
    for topic in schema.topics:
        texts = {occurrence.type.identifier: occurrence.value for occurrence in topic.occurrences}
        if TMCL + "validation-expression" in texts:
            yield texts[TMCL + "validation-expression"], texts[SX + "tolog"]


def comparisons(seed, folder):
    """For each denial and data set: the case, what the TMQL finds, and what the twin finds."""
    turtle, samples = cases(seed)
    ontology, data, schema, converted = (folder / name for name in ("o.ttl", "d.ttl", "o.ctm", "d.ctm"))
    ontology.write_text(turtle)
    schemaxlate.translate(ontology).write(schema)
    denials = list(twins(read_file(schema)))
    for text, _ in samples if denials else ():
        data.write_text(text)
        schemaxlate.convert(data, schema=schema).write(converted)
        # The schema has a topic for every type that a twin names, so a twin runs on the two together.
        loader = Loader()
        merged = read_maps([loader.open(converted), loader.open(schema)], loader)
        results = tmql.Evaluator(merged).run(tmql.parse(query) for query, _ in denials)
        for (query, twin), items in zip(denials, results, strict=True):
            found = {cell.text for (cell,) in tolog.run(twin, "twin", merged, None, WELL_KNOWN).rows}
            yield f"{turtle}\n{text}\n{query}\n{twin}", {cell_of(item).text for item in items}, found


@pytest.mark.parametrize("seed", SEEDS)
def test_the_twins_agree(seed, tmp_path):
    for case, expected, found in comparisons(seed, tmp_path):
        assert found == expected, case


def test_some_denials_find_topics_and_some_find_none(tmp_path):
    outcomes = {bool(found) for seed in range(6) for _, _, found in comparisons(seed, tmp_path)}
    assert outcomes == {True, False}
