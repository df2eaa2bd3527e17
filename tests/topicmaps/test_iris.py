import pytest

from schemaxlate.topicmaps.iris import relative, resolve


@pytest.mark.parametrize(
    ("base", "reference", "iri"),
    [
        ("http://h/a/b?q", "c", "http://h/a/c"),
        ("http://h/a/b?q#f", "", "http://h/a/b?q"),
        ("http://h/a/b?q", "?r", "http://h/a/b?r"),
        ("http://h/a/b", "../../../c#", "http://h/c#"),
        ("http://h/a/b", "..", "http://h/"),
        ("http://h/a/b", "//g/./c", "http://g/c"),
        ("http://h", "c", "http://h/c"),
        ("urn:map", "#x", "urn:map#x"),
        ("http://h/", "HTTP://G/a/../b#", "HTTP://G/a/../b#"),
    ],
)
def test_resolving(base, reference, iri):
    assert resolve(base, reference) == iri


@pytest.mark.parametrize(
    ("iri", "reference"),
    [
        ("file:///a/b/map#x", "#x"),
        ("file:///a/b/map2#x", "map2#x"),
        ("file:///a/c/map#x", "../c/map#x"),
        ("http://h/a/b/map#x", "http://h/a/b/map#x"),
    ],
)
def test_local_identifiers_are_written_relative(iri, reference):
    assert relative("file:///a/b/map", iri) == reference
