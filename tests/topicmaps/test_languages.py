"""Which subject identifiers stand for languages."""

import pytest

from schemaxlate.topicmaps.languages import language_of

XTM = "http://www.topicmaps.org/xtm/1.0/language.xtm#"
OASIS = "http://psi.oasis-open.org/iso/639/#"
OURS = "http://psi.ontopia.net/rfc-3066/"


@pytest.mark.parametrize(
    ("iris", "tag"),
    [
        ([XTM + "en"], "en"),
        ([XTM + "iw"], "he"),
        ([XTM + "pt-BR"], "pt-br"),
        ([OASIS + "deu"], "de"),
        ([OASIS + "ger"], "de"),
        ([OASIS + "nob"], "nb"),
        ([OASIS + "grc"], "grc"),
        (["http://lexvo.org/id/iso639-3/fin"], "fi"),
        (["http://id.loc.gov/vocabulary/iso639-2/fre"], "fr"),
        (["http://publications.europa.eu/resource/authority/language/NLD"], "nl"),
        ([OURS + "en-GB"], "en-gb"),
        ([OURS + "deu"], "deu"),
        ([XTM + "en", OURS + "en-us"], "en-us"),
        (["http://example.org/Italian", XTM + "it"], "it"),
        ([OASIS + "language"], None),
        ([OASIS], None),
        ([OURS + "not a tag"], None),
        (["http://www.topicmaps.org/xtm/1.0/country.xtm#de"], None),
        ([], None),
    ],
)
def test_the_tag_of_a_topic(iris: list[str], tag: str | None) -> None:
    assert language_of(iris) == tag
