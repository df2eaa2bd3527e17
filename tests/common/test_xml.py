import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.common.xml import parse_xml


def parse(text):
    return parse_xml(Source("file.xml", text))


def test_internal_entities_nest():
    root = parse("""<!DOCTYPE a [<!ENTITY x 'é'><!ENTITY y "&x;!">]><a b="&y;">&y;<!-- c -->&y;</a>""")
    assert (root.get("b"), root.text) == ("é!", "é!é!")


@pytest.mark.parametrize(
    ("content", "document"),
    [
        ("text", '<!DOCTYPE a [<!ENTITY x SYSTEM "{}">]><a>&x;</a>'),
        ("text", '<!DOCTYPE a [<!ENTITY x SYSTEM "{}">]><a b="&x;"/>'),
        ('<!ENTITY x "text">', '<!DOCTYPE a SYSTEM "{}"><a>&x;</a>'),
        ('<!ENTITY x "text">', '<!DOCTYPE a SYSTEM "{}"><a b="&x;"/>'),
        ('<!ENTITY x "text">', '<!DOCTYPE a [<!ENTITY % p SYSTEM "{}">%p;]><a>&x;</a>'),
    ],
)
def test_an_external_entity_is_refused(tmp_path, content, document):
    (tmp_path / "outside").write_text(content)
    with pytest.raises(SchemaxlateError, match="xml-entity"):
        parse(document.format((tmp_path / "outside").as_uri()))


def test_an_external_dtd_is_not_needed_or_read(tmp_path):
    (tmp_path / "a.dtd").write_text("not a DTD")
    assert parse(f'<!DOCTYPE a SYSTEM "{(tmp_path / "a.dtd").as_uri()}"><a/>').tag == "a"


def test_big_honest_files():
    assert len(parse(f"<a>{'x' * 11_000_000}</a>").text) == 11_000_000
    uses = '<rdfs resource="&ns;Name"/>' * 100_000
    assert len(parse(f'<!DOCTYPE a [<!ENTITY ns "http://example.org/{"x" * 60}#">]><a>{uses}</a>')) == 100_000


def test_limits():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(7))
    for text in (f'<!DOCTYPE a [<!ENTITY e0 "text">{entities}]><a>&e7;</a>', "<a>" * 3000 + "</a>" * 3000):
        with pytest.raises(SchemaxlateError, match="xml-limit"):
            parse(text)


@pytest.mark.parametrize("namespace", ["http://example.org/café#", "http://example.org/my terms#"])
def test_a_namespace_need_not_be_a_uri(namespace):
    assert parse(f'<a xmlns="{namespace}"/>').tag == f"{{{namespace}}}a"
    with pytest.raises(SchemaxlateError, match="mismatch"):
        parse(f'<a xmlns="{namespace}"></b>')


def test_a_fault_has_its_place():
    with pytest.raises(SchemaxlateError, match=r"^file\.xml:2:8: .*mismatch: b line 2 and a\. "):
        parse("<a>\n<b></a>")
