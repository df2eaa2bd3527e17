"""Random data migrates with nothing unexplained. MIGRATION_SEEDS=300 runs it long."""

import os
from random import Random

import pytest

import schemaxlate
from schemaxlate.topicmaps.syntaxes import write_map
from tests.migration.random_data import AwkwardMap, awkward_turtle
from tests.topicmaps.random_maps import random_map
from tests.verdicts.random_ontologies import Generator, data_turtle
from tests.verdicts.random_tmcl import Map, Schema

pytestmark = pytest.mark.parametrize("seed", range(int(os.environ.get("MIGRATION_SEEDS", "8"))))


def assert_proved(folder, ending, data, schema=None):
    data_file, schema_file = folder / f"data.{ending}", folder / f"schema.{ending}"
    data_file.write_text(data, "utf-8")
    schema_file.write_text(schema or "", "utf-8")
    report = schemaxlate.migrate(
        data_file, folder / "out", schema=schema and schema_file, base="http://example.com/m/"
    ).report
    unexplained = [
        f"{each.cause}: {each.text}" for each in report.differences if each.status == "unexplained"
    ]
    assert not unexplained, "\n".join([*unexplained, schema or "", data])
    assert report.before.valid or schema


def test_a_map_with_no_schema(tmp_path, seed):
    assert_proved(tmp_path, "ctm", AwkwardMap(Random(seed)).ctm)


def test_a_map_in_which_any_topic_serves_any_purpose(tmp_path, seed):
    assert_proved(tmp_path, "xtm", write_map(random_map(seed), "xtm", []))


def test_a_map_that_may_break_its_tmcl(tmp_path, seed):
    random = Random(seed)
    schema = Schema(random)
    assert_proved(tmp_path, "ctm", Map(schema, random, slip=0.2 * (seed % 2)).ctm, schema.ctm)


def random_graph(seed):
    generator = Generator(random := Random(seed))
    axioms = generator.ontology()
    data = data_turtle(generator.data(axioms, valid=seed % 2) or {generator.triple()})
    return awkward_turtle(data, random), generator.turtle(axioms)


def test_a_graph_with_no_schema(tmp_path, seed):
    assert_proved(tmp_path, "ttl", random_graph(seed)[0])


def test_a_graph_that_may_break_its_ontology(tmp_path, seed):
    assert_proved(tmp_path, "ttl", *random_graph(seed))
