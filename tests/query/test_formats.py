import csv
import io
import json

import pytest

from schemaxlate.common.namespaces import RDFS, XSD
from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.query.answers import Answer, Cell, cell_of, labels_in, node_cell
from schemaxlate.query.formats import as_csv, as_json, as_table
from schemaxlate.reporting.escaping import visible
from tests.maps import read_text


def table(columns, *rows):
    return as_table(Answer(columns, list(rows)), str.upper, visible).splitlines()


def through_csv(cell, **dialect):
    return list(csv.reader(io.StringIO(as_csv(Answer(["X"], [(cell,)])), newline=""), **dialect))[1]


@pytest.mark.parametrize("text", ["=1+1", "+4712345", "-1+2", "@SUM(A1)", "\t=1", "\r=1", " =1", "＝1", "-"])
def test_a_formula_stays_text(text):
    assert through_csv(cell_of(text)) == [f"'{text}"]


def test_a_datatype_does_not_make_a_formula_a_number():
    assert through_csv(cell_of(Literal("-1+cmd", XSD + "integer"))) == ["'-1+cmd"]


@pytest.mark.parametrize("value", [-5, "-5.25", Literal("-1E-3", XSD + "double"), Literal("+5", XSD + "int")])
def test_a_number_stays_a_number(value):
    assert through_csv(cell_of(value)) == [cell_of(value).text]


@pytest.mark.parametrize("text", ['a "b", c', "a\r\nb", "a;=1", "a\t=1", "", "å"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_text_is_one_field_whatever_the_reader_splits_at(text, delimiter):
    assert through_csv(cell_of(text), delimiter=delimiter) == [text]


@pytest.mark.parametrize("rows", [[], [(node_cell("urn:a", "Ann"), None), (cell_of("=1\n"), cell_of(2))]])
def test_json_has_identifiers_and_exact_text(rows):
    expected = [["urn:a", None], ["=1\n", "2"]] if rows else []
    written = json.loads(as_json(Answer(["A", "B"], rows)))
    assert written == {"format": 1, "kind": "query", "columns": ["A", "B"], "rows": expected}


def test_the_table_shows_names_and_tells_namesakes_apart():
    cells = [node_cell("a", "Ann"), node_cell("b", "Bo"), node_cell("c", "Bo"), node_cell("d")]
    assert table(["X"], *zip(cells))[2:] == ["Ann", "Bo (B)", "Bo (C)", "D"]


def test_the_table_aligns_wide_letters_and_keeps_text_as_text():
    assert table(["X", "Y"], (cell_of("東京"), cell_of("[red]\x1b[2J\nx")), (None, cell_of(1))) == [
        "X     Y",
        "----  ---------------",
        r"東京  [red]\x1b[2J\nx",
        "      1",
    ]


def test_a_long_value_is_whole_and_widens_only_its_own_row():
    *_, long, short = table(["X", "Y"], (cell_of("a" * 500), cell_of(1)), (cell_of("b"), cell_of(2)))
    assert long == "a" * 500 + "  1"
    assert len(short) < 80


def test_items_of_a_map():
    topic_map = read_text('<urn:x:a> - "Anne" @<urn:x:fr>; - "Ann" . <urn:x:p>(<urn:x:r> : <urn:x:a>)', "ctm")
    assert cell_of(topic_map.by_subject_identifier["urn:x:a"]) == Cell("urn:x:a", "Ann", "resource")
    assert cell_of(topic_map.associations[0]) == Cell(
        "urn:x:p(urn:x:r: urn:x:a)", "urn:x:p(urn:x:r: Ann)", "item"
    )


def test_an_english_label_comes_before_a_foreign_one():
    labels = [Literal("Allemagne", LANG_STRING, "fr"), Literal("Germany", LANG_STRING, "en-gb")]
    assert labels_in([("urn:de", RDFS + "label", label) for label in labels]) == {"urn:de": "Germany"}
