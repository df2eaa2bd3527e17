"""A large XTM file is read as a stream. Here every file counts as large, and comes a few bytes at a time."""

import pytest

from schemaxlate.common import large_xml, limits
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.topicmaps.syntaxes import read_maps, write_map
from tests.support import shared, shared_files
from tests.topicmaps.random_maps import random_map

START = '<?xml version="1.0"?>\n<topicMap xmlns="http://www.topicmaps.org/xtm/" version="2.0">\n'
TOPICS = "".join(f'<topic id="t{n}"><name><value>Née {n}</value></name></topic>\n' for n in range(20))
END = "</topicMap>\n"


def outcome(path):
    loader = Loader()
    try:
        return write_map(read_maps([loader.open(path)], loader), "cxtm", []), loader.warnings
    except SchemaxlateError as error:
        return error.diagnostic.code, error.diagnostic.place.line


@pytest.fixture
def streamed(monkeypatch):
    """Reads a file both ways, and gives what both gave."""

    def read(path, chunk=150):
        whole = outcome(path)
        monkeypatch.setattr(limits, "LARGE_XML_BYTES", 0)
        monkeypatch.setattr(large_xml, "_CHUNK", chunk)
        assert outcome(path) == whole
        return whole

    return read


@pytest.fixture
def never_whole(monkeypatch):
    monkeypatch.delattr(large_xml.LargeXml, "text")


def saved(tmp_path, text, encoding="utf-8"):
    (tmp_path / "map.xtm").write_bytes(text.encode(encoding))
    return tmp_path / "map.xtm"


@pytest.mark.parametrize("seed", range(10))
def test_what_we_write(seed, tmp_path, streamed, never_whole):
    path = saved(tmp_path, write_map(random_map(seed), "xtm", []))
    assert streamed(path)[0].startswith("<topicMap")
    assert isinstance(Loader().open(path).content, large_xml.LargeXml)


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff" + START + TOPICS + END,
        (START + TOPICS + END).replace("\n", "\r\n"),
        (START + TOPICS + END).replace("\n", ""),
        START.replace("?>", '?><!DOCTYPE topicMap [<!ENTITY e "x">]>') + TOPICS.replace("Née", "&e;") + END,
        START.replace('version="2.0"', 'version="2.0" xmlns:a="é"') + TOPICS + END,
        START + TOPICS + '<itemIdentity href="#late"/><!-- and a comment -->' + END,
        START + TOPICS + '<topic id="z" xml:base="http://example.org/m" colour="red"/>' + END,
    ],
)
def test_an_ordinary_variant(text, tmp_path, streamed, never_whole):
    assert streamed(saved(tmp_path, text))[0].count("<name ") == 20


@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("value", ["a\nb", "<![CDATA[a\nb]]>"])
@pytest.mark.parametrize("chunk", [150, 151, 4096])
def test_a_line_end_in_a_value(line_end, value, chunk, tmp_path, streamed):
    text = START + TOPICS.replace("Née", value) + '<topic id="z" colour="red"/>' + END
    cxtm, [warning] = streamed(saved(tmp_path, text.replace("\n", line_end)), chunk)
    assert cxtm.count("a\nb") == 20 and warning.place.line == 43


def test_a_value_may_hold_an_element_that_is_called_topic_map(tmp_path, streamed):
    value = '<resourceData datatype="http://www.w3.org/2001/XMLSchema#anyType"><topicMap xmlns=""/>'
    topic = (
        f'<topic id="z"><occurrence><type><topicRef href="#t0"/></type>{value}</resourceData></occurrence>'
    )
    assert "&lt;topicMap&gt;" in streamed(saved(tmp_path, START + topic + "</topic>" + END))[0]


def test_only_a_stream_may_be_larger_than_the_limit_on_files(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LARGE_XML_BYTES", 0)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 100)
    assert outcome(saved(tmp_path, START + TOPICS + END))[0].count("<name ") == 20
    in_a_page = START.replace("<topicMap", "<page><topicMap") + TOPICS + END + "</page>"
    assert outcome(saved(tmp_path, in_a_page))[0] == "input-too-large"


@pytest.mark.parametrize(
    ("ending", "code"),
    [
        ("", "xml-syntax"),
        ('<topic id="z"><name><val', "xml-syntax"),
        (END + "<more/>", "xml-syntax"),
        ('<topic id="z"><name><value>&lost;</value></name></topic>' + END, "xml-entity"),
        ('<a:topic id="z"/>' + END, "xml-syntax"),
        ('<topic id="z"><name/></topic>' + END, "bad-element"),
        ("stray" + TOPICS + END, "bad-element"),
        ("<name/>" + END, "bad-element"),
    ],
)
def test_a_fault_late_in_the_file(ending, code, tmp_path, streamed, never_whole):
    assert streamed(saved(tmp_path, START + TOPICS + ending))[0] == code


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (START + TOPICS + END, "cp1252"),
        (START.replace('"1.0"', '"1.0" encoding="ISO-8859-1"') + TOPICS + END, "latin-1"),
        (START + TOPICS + END, "utf-16"),
        (START.replace("<topicMap", "<page><topicMap") + TOPICS + END + "</page>", "utf-8"),
    ],
)
def test_what_cannot_be_streamed_is_read_whole(text, encoding, tmp_path, streamed):
    assert streamed(saved(tmp_path, text, encoding))[0].count("Née") == 20


def test_a_file_that_changes_meanwhile_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LARGE_XML_BYTES", 0)
    source = Loader().open(saved(tmp_path, START + TOPICS + END))
    saved(tmp_path, START + END)
    with pytest.raises(SchemaxlateError, match="has changed"):
        read_maps([source], Loader())


@pytest.mark.large
@pytest.mark.parametrize(
    "path", shared_files("corpus/cxtm/xtm*/in/*.xtm", "corpus/wild/*.xtm", "corpus/tmcl/*.xtm")
)
def test_a_file_of_the_corpus(path, streamed):
    assert streamed(shared(path), chunk=512)[0].startswith("<topicMap")
