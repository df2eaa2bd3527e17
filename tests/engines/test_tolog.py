"""Our tolog twins, against what Ontopia 5.1.0 answered to them.

In tolog/, NAME.json has each twin of NAME.ttl as Ontopia was given it, with the rows that it found in the
schema merged with NAME-data.ttl. If a twin's text changes, run it in Ontopia again before recording it.
"""

import json
import re
from pathlib import Path

import pytest

import schemaxlate
from tests.verdicts.twins import denied, merged, rows

FOLDER = Path(__file__).parent / "tolog"


@pytest.fixture(scope="module", params=["classes", "literals"])
def case(request, tmp_path_factory):
    """The map as we write it today, and Ontopia's rows by the text of the query."""
    folder, name = tmp_path_factory.mktemp("twins"), request.param
    schema, data = folder / "schema.ctm", folder / "data.ctm"
    schemaxlate.translate(FOLDER / f"{name}.ttl").write(schema)
    schemaxlate.convert(FOLDER / f"{name}-data.ttl", schema=schema).write(data)
    return merged(data, schema), recorded(name)


def recorded(name):
    answers = json.loads((FOLDER / f"{name}.json").read_text("utf-8"))["answers"]
    return {"\n".join(answer["query"]): answer["rows"] for answer in answers}


def test_ontopia_was_given_these_twins_and_found_what_the_validator_finds(case):
    topic_map, answers = case
    assert denied(topic_map) == answers


def test_our_tolog_finds_what_ontopia_found(case):
    topic_map, answers = case
    assert {twin: rows(twin, topic_map) for twin in answers} == answers


def test_ontopia_found_just_the_literals_that_were_written_not_to_fit():
    unfit = set(re.findall(r":(unfit\d+)", (FOLDER / "literals-data.ttl").read_text("utf-8")))
    assert {row.partition("#")[2] for found in recorded("literals").values() for row in found} == unfit
