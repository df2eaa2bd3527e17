import pytest

from schemaxlate.rdf.iris import escape_illegal, resolve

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
def test_resolution(reference):
    assert resolve(reference, "http://a/b/c/d;p?q") == RESOLVED[reference]


def test_an_empty_fragment_and_any_scheme_survive():
    assert (resolve("g#", "http://a"), resolve("#g", "urn:a#b")) == ("http://a/g#", "urn:a#g")


def test_only_what_is_illegal_is_escaped():
    assert escape_illegal("http://[::1]/é%20[1]") == "http://[::1]/é%20%5B1%5D"
