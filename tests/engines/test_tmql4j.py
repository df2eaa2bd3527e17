"""Our queries are still those that tmql4j 3.2 was tried on, and find what it found.

Each NAME.json in tmql4j/ has the queries for NAME.ttl, with the rows that tmql4j gave on the schema merged
with NAME-data.ttl. If the text of a query changes, it has to be run there again.
"""

import json
from pathlib import Path

import pytest

import schemaxlate
from schemaxlate.common.namespaces import TMCL
from schemaxlate.query import tmql
from tests.verdicts.twins import merged

RECORDED = Path(__file__).with_name("tmql4j")
NAMES = ["classes", "languages", "literals"]
SHOP = "http://example.org/shop#"


def map_of(name, folder, syntax="ctm"):
    schema, data = folder / f"schema.{syntax}", folder / "data.ctm"
    schemaxlate.translate(RECORDED / f"{name}.ttl").write(schema)
    schemaxlate.convert(RECORDED / f"{name}-data.ttl", schema=RECORDED / f"{name}.ttl").write(data)
    return merged(schema, data)


def queries(topic_map):
    occurrences = (occurrence for topic in topic_map.topics for occurrence in topic.occurrences)
    return sorted(
        each.value for each in occurrences if each.type.identifier == TMCL + "validation-expression"
    )


def recorded(name):
    answers = json.loads((RECORDED / f"{name}.json").read_text(encoding="utf-8"))
    return {"\n".join(answer["query"]): answer["rows"] for answer in answers}


@pytest.mark.parametrize("syntax", ["ctm", "xtm", "ltm", "jtm"])
@pytest.mark.parametrize("name", NAMES)
def test_the_queries_are_those_that_were_tried(name, syntax, tmp_path):
    assert queries(map_of(name, tmp_path, syntax)) == sorted(recorded(name))


@pytest.mark.parametrize("name", NAMES)
def test_our_rows_are_those_of_tmql4j(name, tmp_path):
    answers = recorded(name)
    results = tmql.Evaluator(map_of(name, tmp_path)).run(map(tmql.parse, answers))
    for (query, rows), topics in zip(answers.items(), results, strict=True):
        assert sorted(topic.identifier for topic in topics) == rows, query


@pytest.mark.parametrize("name", NAMES)
def test_each_query_found_violators_and_none_of_the_schema(name):
    data = (RECORDED / f"{name}-data.ttl").read_text(encoding="utf-8")
    for query, rows in recorded(name).items():
        assert rows, query
        assert all(f"\n:{row.removeprefix(SHOP)} a " in data.replace(". :", "\n:") for row in rows), query


@pytest.mark.parametrize("name", NAMES)
def test_the_report_says_that_tmql4j_runs_them(name):
    elements = schemaxlate.translate(RECORDED / f"{name}.ttl").report.as_dict()["elements"]
    engines = {tuple(each["engines"]["tmql"]) for each in elements if each["outcome"] == "residue"}
    assert engines == {("schemaxlate", "tmql4j")}
