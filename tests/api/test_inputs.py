"""Results and open files as inputs."""

import gzip
import zipfile
from io import BytesIO, StringIO

import pytest

import schemaxlate
from schemaxlate import SchemaxlateError
from tests.ontologies import EXAMPLES
from tests.rdf.graphs import EX, HEADER, rdfxml

BAKERY, MONDAY, FRIDAY = (EXAMPLES / f"{name}.ttl" for name in ("bakery", "monday", "friday"))


def test_results_are_a_schema_and_data():
    schema = schemaxlate.translate(BAKERY)
    assert schemaxlate.validate(schemaxlate.convert(MONDAY, schema=schema), schema=schema)
    assert not schemaxlate.validate([schemaxlate.convert(FRIDAY, schema=schema)], schema=[schema])
    assert schemaxlate.validate(FRIDAY, schema=schemaxlate.infer(FRIDAY))


@pytest.mark.parametrize("target", ["tmcl", "osl"])
def test_a_result_reads_as_the_files_that_it_writes(target, tmp_path):
    result = schemaxlate.translate(BAKERY, to=target)
    files = result.write(tmp_path / ("bakery.osl" if target == "osl" else "bakery.ctm"))
    assert len(files) == (2 if target == "osl" else 1)
    assert schemaxlate.translate(result).text() == schemaxlate.translate(files).text()


def test_reading_a_result_leaves_its_report_alone():
    result = schemaxlate.convert(MONDAY)
    result.text("ltm")
    schemaxlate.convert(result)
    assert result.report.target == "ltm"


def test_what_a_result_or_an_open_file_read_is_not_written_over(tmp_path):
    (path := tmp_path / "bakery.ttl").write_bytes(BAKERY.read_bytes())
    with path.open() as file:
        back = schemaxlate.translate(schemaxlate.translate(file))
    with pytest.raises(SchemaxlateError, match="output-is-input"):
        back.write(path)


@pytest.mark.parametrize("options", [{"mode": "rb"}, {"mode": "r", "encoding": "utf-8"}])
def test_an_open_file_has_its_name_and_neighbours_and_stays_open(options, tmp_path):
    (tmp_path / "main.ttl").write_text(HEADER + ":main owl:imports <part.ttl> .")
    (tmp_path / "part.ttl").write_text(HEADER + ":A a owl:Class .")
    with (tmp_path / "main.ttl").open(**options) as file:
        assert schemaxlate.translate(file).report.sources == [file.name, str(tmp_path / "part.ttl")]
        assert not file.closed


LATIN = '<?xml version="1.0" encoding="iso-8859-1"?>\r\n' + rdfxml(f'<e:A rdf:about="{EX}a" e:p="blå"/>')


@pytest.mark.parametrize(
    "stream",
    [
        StringIO("\ufeff" + LATIN),
        BytesIO(LATIN.encode("latin-1")),
        BytesIO(gzip.compress(LATIN.encode("latin-1"))),
    ],
)
def test_bytes_are_decoded_and_text_is_not_decoded_again(stream):
    assert '"blå"' in schemaxlate.convert(stream).text("turtle")


def test_maps_in_memory_keep_their_own_topics():
    maps = [StringIO(f'?x - "{name}" . local - "{name}" .') for name in ("A", "B")]
    assert len(schemaxlate.query(maps, tolog="select $T from topic-name($T, $N)?").rows) == 4


def test_a_fault_says_which_input_in_memory_has_it():
    with pytest.raises(SchemaxlateError, match=r"^<input 2>:2:"):
        schemaxlate.convert([StringIO(HEADER + ":a :p 1 ."), StringIO(HEADER + "\n:a :p .")])


def test_a_schema_and_data_in_memory_have_different_names():
    report = schemaxlate.validate(
        StringIO(HEADER + ":a a :A ."), schema=StringIO(HEADER + ":A a owl:Class .")
    ).report
    assert (report.schemas, report.sources) == (["<input 1>"], ["<input 2>"])


def test_a_member_of_an_archive_is_not_taken_for_a_file_of_that_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.ttl").write_text(HEADER + ":a :p 1 .")
    with zipfile.ZipFile(BytesIO(), "w") as archive:
        archive.writestr("a.ttl", HEADER + ":a :p 2 .")
        with archive.open("a.ttl") as member:
            assert len(schemaxlate.convert(["a.ttl", member]).graph()) == 2


def test_a_mapping_or_a_plan_may_be_in_memory():
    data = HEADER + ':a :nick "Al" .'
    rtm = HEADER + "@prefix rtm: <http://psi.ontopia.net/rdf2tm/#> . :nick rtm:maps-to rtm:basename ."
    assert '- example:nick : "Al"' in schemaxlate.convert(StringIO(data), mapping=StringIO(rtm)).text()
    assert "- example:nick" not in schemaxlate.convert(StringIO(data)).text()
    plan = f'format = 1\n[property."{EX}nick"]\niri = "{EX}alias"\n'
    assert "alias" in schemaxlate.infer(StringIO(data), mapping=StringIO(plan)).text()


def test_a_file_that_cannot_be_read_is_a_clear_error(tmp_path):
    (path := tmp_path / "a.ttl").write_bytes(b"\xff")
    with path.open(encoding="utf-8") as undecodable, path.open("ab") as for_writing:
        (closed := StringIO()).close()
        for stream in (undecodable, for_writing, closed, StringIO("\udc80")):
            with pytest.raises(SchemaxlateError, match="unreadable-file"):
                schemaxlate.convert(stream)
