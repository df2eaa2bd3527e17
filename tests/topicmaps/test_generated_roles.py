import pytest

from schemaxlate.common.namespaces import SX
from tests.maps import read_text

ROLE = SX + "object/"


@pytest.mark.parametrize(
    ("written", "topics", "meant"),
    [
        ("http:/e.org/p", [], "http://e.org/p"),
        ("https:/e.org/ns#a//b", [], "https://e.org/ns#a//b"),
        ("ftp:/e.org/p", ["ftp://e.org/p"], "ftp://e.org/p"),
        ("file:/terms/p", ["file:///terms/p"], "file:///terms/p"),
        ("http:/e.org/a/b", ["http://e.org/a//b"], "http://e.org/a//b"),
        ("http:/e.org/a/b", ["http://e.org/a//b", "http://e.org/a/b"], "http://e.org/a/b"),
        ("urn:x:a/b", ["urn:x:a//b"], "urn:x:a//b"),
        # These are the roles of properties that have just this spelling.
        ("file:/terms/p", ["file:/terms/p", "file:///terms/p"], "file:/terms/p"),
        ("http:/e.org/p", ["http:/e.org/p"], "http:/e.org/p"),
        ("http://e.org/a/b", ["http://e.org/a//b"], "http://e.org/a/b"),
        ("urn:x:p", [], "urn:x:p"),
    ],
)
def test_a_role_gets_the_slashes_of_its_property(written, topics, meant):
    others = "".join(f"<{iri}> . " for iri in topics)
    topic_map = read_text(f"{others} <{ROLE}{written}> see: <{ROLE}{written}> .", "ctm")
    role = topic_map.by_subject_identifier[ROLE + meant]
    assert role.subject_identifiers == [each.value for each in role.occurrences] == [ROLE + meant]


def test_both_spellings_make_one_association():
    ctm = f"p(<{ROLE}http:/e.org/p> : a) p(<{ROLE}http://e.org/p> : a)"
    assert len(read_text(ctm, "ctm").associations) == 1


def test_other_iris_are_compared_as_written():
    assert len(read_text("<http://e.org/http:/e.org/p> . <http://e.org/http://e.org/p> .", "ctm").topics) == 2
