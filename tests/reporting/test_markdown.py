import pytest
from lxml import html
from markdown_it import MarkdownIt

from tests.reporting.samples import (
    AWKWARD,
    CONTROLS,
    CONTROLS_SHOWN,
    cast,
    element,
    opera,
    outline,
    saying,
    translation,
)


def rendered(report):
    return html.fromstring(MarkdownIt().enable(["table", "strikethrough"]).render(report.text("md")))


def tags(page):
    return [node.tag for node in page.iter()]


def test_the_weakest_outcome_comes_first():
    assert rendered(opera()).xpath("//h3/text()") == [
        "Warnings",
        "Notes",
        "Lost: owl:Restriction (1 element, 2 statements)",
        "Approximated: rdfs:range (2 statements)",
        "Carried: owl:TransitiveProperty (1 statement)",
        "Residue: owl:allValuesFrom (1 element, 4 statements)",
        "Classes",
    ]


def test_what_elements_share_is_said_once():
    reasons = {"a": "First reason.", "b": "Second reason.", "c": "First reason."}
    report = translation(
        [element(name, "x:y", name, "carried", why, "Act.") for name, why in reasons.items()]
    )
    lines = [node.text_content() for node in rendered(report).xpath("//h3/following::*[self::p or self::li]")]
    assert lines == [
        "Remedy: Act.\nRule: y-rule",
        "Why: First reason.",
        "a (http://example.org/a)",
        "c (http://example.org/c)",
        "Why: Second reason.",
        "b (http://example.org/b)",
    ]


def test_a_long_group_is_cut_and_says_so():
    text = cast().text("md")
    assert "(10,000 findings)" in text
    assert text.count("has 2 birth dates") == 5 + 1
    assert "9,995 more findings" in text
    assert "| Person | 12,000 | 2,000 | 10,000 |" in text


def test_many_groups_and_classes_are_cut_and_say_so():
    report = translation(
        [element("a", f"x:y{number}", "long " * 1000, "lost") for number in range(100)],
        outline=lambda: [outline(f"C{number + 1}", f"C{number}") for number in range(999)],
    )
    text = report.text("md")
    assert "75 more lost groups" in text
    assert "960 more classes" in text
    assert len(text) < 30_000


@pytest.mark.parametrize(
    ("text", "shown"), [*zip(AWKWARD, AWKWARD, strict=True), (CONTROLS, CONTROLS_SHOWN)], ids=ascii
)
def test_text_stays_text(text, shown):
    for report, plain in zip(saying(text), saying("PLAIN"), strict=True):
        assert tags(rendered(report)) == tags(rendered(plain))
        assert rendered(report).text_content() == rendered(plain).text_content().replace("PLAIN", shown)


def test_a_command_in_a_remedy_is_code(tmp_path):
    lost = element("A", "owl:Class", "A is a class", "lost", remedy="See `a_b` or `c`, *first*.")
    translation([lost]).write(tmp_path / "report.md")
    assert r"See `a_b` or `c`, \*first\*." in (tmp_path / "report.md").read_text("utf-8")
