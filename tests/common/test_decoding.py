import pytest

from schemaxlate.common.decoding import decode
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader

TEXT = '<a> <b> """café\n“crème”""" .\n'


def decoded(data, name="file"):
    loader = Loader()
    return decode(data, name, loader.warn)[0], [warning.code for warning in loader.warnings]


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_from_any_system(mark, encoding, line_end):
    assert decoded((mark + TEXT.replace("\n", line_end)).encode(encoding)) == (TEXT, [])


def test_a_lone_carriage_return_among_line_feeds_is_text():
    assert decoded(b'"a\rb"\n') == ('"a\rb"\n', [])


@pytest.mark.parametrize(
    "declaration", ["<?xml version='1.0' encoding='ISO-8859-5'?>", '%encoding "iso-8859-5"', '@"iso-8859-5"']
)
def test_declared_encoding(declaration):
    text = declaration + "\nРоссия"
    assert decoded(text.encode("iso-8859-5")) == (text, [])


@pytest.mark.parametrize(
    ("declaration", "encoding"),
    [
        ('<?xml version="1.0" encoding="UTF-16"?>', "utf-8"),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>', "utf-8-sig"),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>', "cp1252"),
        ('%encoding "utf-8"', "utf-16"),
    ],
)
def test_a_declaration_left_behind_by_an_editor(declaration, encoding):
    assert decoded((declaration + TEXT).encode(encoding)) == (declaration + TEXT, [])


def test_undeclared_windows_1252_is_read_with_a_warning_at_its_first_letter():
    loader = Loader()
    assert decode(TEXT.encode("cp1252"), "old.ttl", loader.warn)[0] == TEXT
    assert [(w.code, w.place) for w in loader.warnings] == [("guessed-encoding", Place("old.ttl", 1, 15))]


def test_a_stray_byte_does_not_spoil_the_utf8_around_it():
    assert decoded("日本語 ".encode() + b"\xa9") == ("日本語 ©", ["guessed-encoding"])


def test_latin_1_is_the_default_of_ltm():
    assert decoded(b'[a = "\xe5"]', "map.LTM") == ('[a = "å"]', [])


def test_utf8_that_declares_latin_1_is_doubted():
    assert decoded('@"iso-8859-1" é'.encode()) == ('@"iso-8859-1" Ã©', ["doubtful-encoding"])


def test_blank_lines_before_an_xml_declaration_keep_their_count():
    assert decoded(b'\n\n<?xml version="1.0"?>\n<a/>') == ('<?xml version="1.0"?>\n\n\n<a/>', [])


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b'%encoding "klingon"', "unknown-encoding"),
        (b'%encoding "base64"', "unknown-encoding"),
        (b'%encoding ""', "unknown-encoding"),
        (b'\xef\xbb\xbf%encoding "iso-8859-1"', "contradictory-encoding"),
        (b"\xff\xfea\0b", "undecodable-input"),
        (b'@"shift_jis" \x81', "undecodable-input"),
        (b"PK\3\4\x14\0\0\0", "binary-input"),
    ],
)
def test_refusals(data, code):
    with pytest.raises(SchemaxlateError) as refusal:
        decoded(data)
    assert refusal.value.diagnostic.code == code
