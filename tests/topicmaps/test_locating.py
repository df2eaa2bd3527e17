"""With a base, maps are still read from beside the file that refers to them."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.topicmaps.syntaxes import read_maps
from tests.topicmaps.test_xtm import XTM_1, XTM_2

FOLDER = "http://example.com/maps/"
BASE = FOLDER + "m"

NAME_1 = "<baseName><baseNameString>{id}</baseNameString></baseName>"
# Each is a document with one named topic, which brings in another document.
REFERRERS = {
    "ltm-include": '#INCLUDE "{other}"\n[{id} = "{id}"]',
    "ltm-merge": '#MERGEMAP "{other}"\n[{id} = "{id}"]',
    "ctm-include": '%include <{other}>\n{id} - "{id}".',
    "ctm-merge": '%mergemap <{other}> <http://psi.topicmaps.org/iso13250/ctm>\n{id} - "{id}".',
    "xtm1": XTM_1.format('<mergeMap x:href="{other}"/><topic id="{id}">' + NAME_1 + "</topic>"),
    "xtm2": XTM_2.format(
        '<mergeMap href="{other}"/><topic id="{id}"><name><value>{id}</value></name></topic>'
    ),
}
each_referrer = pytest.mark.parametrize("text", REFERRERS.values(), ids=REFERRERS)


def read(folder, files, base=BASE, inputs=("a",)):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    loader = Loader(base)
    sources = [loader.open(folder / name) for name in inputs]
    return read_maps(sources[:1], loader), loader


def named(topic_map):
    return sorted((name.value, topic.item_identifiers) for topic in topic_map.topics for name in topic.names)


@each_referrer
def test_a_loop_through_a_folder_is_read_once_and_named_after_the_base(tmp_path, text):
    files = {
        "a": text.format(id="ann", other="sub/b"),
        "sub/b": text.format(id="bo", other="c"),
        "sub/c": text.format(id="cy", other="../a"),
    }
    ann, bo, cy = named(read(tmp_path, files)[0])
    assert ann == ("ann", [BASE + "#ann"])
    assert FOLDER + "sub/b#bo" in bo[1]
    assert FOLDER + "sub/c#cy" in cy[1]


@each_referrer
@pytest.mark.parametrize("base", ["urn:x:m", "http://example.com", FOLDER, BASE + "#", FOLDER + "b"])
@pytest.mark.parametrize("inputs", [("a",), ("a", "b")], ids=["alone", "both-named"])
def test_no_base_hides_the_other_file(tmp_path, text, base, inputs):
    files = {"a": text.format(id="ann", other="b"), "b": text.format(id="bo", other="a")}
    assert [value for value, _ in named(read(tmp_path, files, base, inputs)[0])] == ["ann", "bo"]


def test_a_base_that_is_the_name_of_the_merged_file_merges_no_ids(tmp_path):
    text = REFERRERS["ltm-merge"]
    files = {"a": text.format(id="ann", other="b"), "b": text.format(id="ann", other="a")}
    assert len(named(read(tmp_path, files, FOLDER + "b")[0])) == 2


@each_referrer
def test_a_missing_file_is_named_by_its_path(tmp_path, text):
    with pytest.raises(SchemaxlateError) as refusal:
        read(tmp_path, {"a": text.format(id="ann", other="gone")})
    assert refusal.value.diagnostic.message == f"There is no file {tmp_path / 'gone'}."


def test_version_1_topic_refs_reach_the_topics_of_each_other(tmp_path):
    text = XTM_1.format(
        '<topic id="{id}"><instanceOf><topicRef x:href="{type}"/></instanceOf>' + NAME_1 + "</topic>"
    )
    files = {"a": text.format(id="ann", type="b#bo"), "b": text.format(id="bo", type="a#ann")}
    topic_map, loader = read(tmp_path, files)
    ann, bo = (topic_map.by_item_identifier[iri] for iri in (BASE + "#ann", FOLDER + "b#bo"))
    assert (ann.types, bo.types, loader.warnings) == ([bo], [ann], [])


def test_the_built_in_templates_still_stand_in_for_a_missing_file(tmp_path):
    topic_map, _ = read(tmp_path, {"a": "%include <templates.ctm>\nPerson is-abstract()."})
    assert len(topic_map.associations) == 1
