import pytest

from schemaxlate.common.iris import relative, resolve

# From RFC 3986, section 5.4.
RESOLVED = {
    "g:h": "g:h",
    "g": "http://a/b/c/g",
    "./g/.": "http://a/b/c/g/",
    "/./g": "http://a/g",
    "//g": "http://g",
    "?y": "http://a/b/c/d;p?y",
    "#s": "http://a/b/c/d;p?q#s",
    "": "http://a/b/c/d;p?q",
    "..": "http://a/b/",
    "../..": "http://a/",
    "../../../g": "http://a/g",
    "g?y/../x": "http://a/b/c/g?y/../x",
}


@pytest.mark.parametrize("reference", RESOLVED)
def test_the_examples_of_the_rfc(reference):
    assert resolve("http://a/b/c/d;p?q", reference) == RESOLVED[reference]


def test_an_empty_fragment_and_any_scheme_survive():
    assert (resolve("http://a", "g#"), resolve("urn:a#b", "#g")) == ("http://a/g#", "urn:a#g")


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
