"""docs/reference/constructs.md says what the rules do today, and leaves no construct out."""

import re

import pytest

import schemaxlate
from tests.constructs import INTRODUCTION, LANGUAGES, PAGE, section, write_example
from tests.support import ROOT


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.large
def test_the_page_is_not_stale(language, tmp_path):
    introduction, *sections = re.split(r"(?=\n## )", PAGE.read_text("utf-8"))
    written = dict(zip(LANGUAGES, sections, strict=True))
    assert (introduction, written[language]) == (INTRODUCTION, section(language, tmp_path)), (
        "Run `make docs`."
    )


@pytest.mark.parametrize("language", ["owl", "tmcl"])
def test_what_all_examples_share_decides_no_outcome(language, tmp_path):
    file = write_example(language, LANGUAGES[language]["given"], tmp_path)
    for target in LANGUAGES[language]["targets"]:
        assert not schemaxlate.translate(file, to=target).report.elements, target


def test_every_template_of_tmcl_has_a_row():
    templates = (ROOT / "schemaxlate/topicmaps/syntaxes/ctm/tmcl-templates.ctm").read_text("utf-8")
    labelled = re.findall(r"`(.*?)`", " ".join(LANGUAGES["tmcl"]["rows"]))
    no_constraint, other_names = {"belongs-to"}, {"is-unique", "has-subject-locators"}
    assert set(re.findall(r"(?m)^def ([\w-]+)", templates)) - set(labelled) == no_constraint | other_names
