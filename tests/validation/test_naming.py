import pytest

from schemaxlate.validation.naming import label, plural, quoted
from tests.maps import BASE, read_text
from tests.validation.tmcl_text import findings_of


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ('- "Anna" @it; - nickname: "Annie"; - "Ann"', "Ann"),
        ('- "Anna" @it', "Anna"),
        ('- " "', "ann"),
        ("", "ann"),
    ],
)
def test_a_topic_goes_by_its_plainest_name(description, expected):
    assert label(read_text(f"ann {description} .", "ctm").by_item_identifier[f"{BASE}#ann"]) == expected


def test_nouns():
    nouns = ["birth date", "date of birth", "address", "city", "day", "notes"]
    assert list(map(plural, nouns)) == [
        "birth dates",
        "dates of birth",
        "addresses",
        "cities",
        "days",
        "notes",
    ]


def test_a_value_is_quoted_on_one_short_line():
    assert quoted("two\n lines") == '"two lines"'
    assert quoted("x" * 100) == f'"{"x" * 57}..."'


def test_a_large_association_is_cited_by_its_first_players():
    players = ", ".join(f"ex:member : ex:p{number}" for number in range(7))
    text = f"ex:team isa tmcl:association-type . ex:member isa tmcl:role-type . ex:team({players})"
    messages = [each.message for each in findings_of(text) if each.code == "role-not-allowed"]
    assert "(with p1, p2, p3, p4 and 2 others)" in messages[0]
    assert "(with p0, p1, p2, p3 and 2 others)" in messages[6]
