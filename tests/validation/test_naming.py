import pytest

from schemaxlate.validation.naming import indefinite, label, plural, quoted
from tests.maps import BASE, read_text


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
    assert list(map(indefinite, ["Opera", "Person", "university"])) == [
        "an Opera",
        "a Person",
        "a university",
    ]


def test_a_value_is_quoted_on_one_short_line():
    assert quoted("two\n lines") == '"two lines"'
    assert quoted("x" * 100) == f'"{"x" * 57}..."'
