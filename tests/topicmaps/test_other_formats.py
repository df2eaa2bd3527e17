import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.syntaxes import detect, write_map
from tests.maps import read_text

HYTM = '<topicmap><topic id="oslo"><topname><basename>Oslo</basename></topname></topic></topicmap>'


@pytest.mark.parametrize(
    ("name", "text", "format"),
    [
        ("map.xml", '<?xml version="1.0"?>\n<!-- A <map> -->\n' + HYTM, "HyTM"),
        ("map.sgm", '<!DOCTYPE TOPICMAP SYSTEM "tm.dtd">\n<TOPICMAP><TOPIC id=oslo><TOPNAME>', "HyTM"),
        ("map.hytm", '<topicmap><topic id="oslo"/></topicmap>', "HyTM"),
        ("map.txt", '# The "cities"\noslo (city)\nbn @ en : Oslo\n', "AsTMa"),
        ("map.atm", "(lies-in)\ncity: oslo\ncountry: norway\n", "AsTMa"),
        ("schema.xml", '<file id="1" xmlns="onotoa.topicmapslab.de"/>', "an Onotoa project"),
        ("map.xml", write_map(read_text("oslo isa city."), "cxtm", []), "CXTM"),
        ("map.xtm", '<topicMap xmlns="http://www.topicmaps.org/cxtm/1.0/"/>', "CXTM"),
    ],
)
def test_a_format_with_no_reader_is_named(name, text, format):
    with pytest.raises(SchemaxlateError) as refusal:
        detect(Source(name, text))
    assert refusal.value.diagnostic.code == "unsupported-syntax"
    assert refusal.value.diagnostic.message.startswith(f"This is {format}")


def test_a_wandora_project_is_named(tmp_path):
    (tmp_path / "map.wpr").write_bytes(b"PK\x03\x04\x14\x00")
    with pytest.raises(SchemaxlateError, match="Wandora project"):
        Loader().open(tmp_path / "map.wpr")


@pytest.mark.parametrize(
    ("name", "text", "syntax"),
    [
        ("map", 'oslo\nbn: "Oslo".', "ctm"),
        ("map", "oslo\nbn: http://e/oslo\n.", "ctm"),
        ("map", 'oslo note: """In AsTMa:\nbn: Oslo\n""".', "ctm"),
        ("map", '/* In AsTMa:\nbn: Oslo\n*/ [oslo = "Oslo"]', "ltm"),
        ("map", "@prefix bn: <http://e/> .\nbn: a [] .", None),
        (
            "map",
            HYTM.replace("<topicmap>", '<topicmap xmlns:tm="http://psi.ontopia.net/xml/tm-xml/">'),
            "tmxml",
        ),
        ("map", f"<topicMap><!-- Made from {HYTM} --></topicMap>", "xtm"),
        ("map.hytm", '<topicMap xmlns="http://www.topicmaps.org/xtm/1.0/"/>', "xtm"),
    ],
)
def test_a_likeness_is_not_enough(name, text, syntax):
    assert detect(Source(name, text)) == syntax
