"""Files that break their standard in a way that has one meaning are read, with a warning for each kind."""

from schemaxlate.common.sources import Loader
from tests.maps import BASE, read_text
from tests.topicmaps.test_xtm import XTM_1


def read_with_warnings(text):
    loader = Loader()
    return read_text(text, loader=loader), loader.warnings


def test_version_1_names_keep_their_types_and_share_one_warning():
    type = '<instanceOf><topicRef x:href="#nick"/></instanceOf>'
    name = f"\n<baseName>{type}<baseNameString>{{}}</baseNameString></baseName>"
    content = f'<topic id="a">{"".join(map(name.format, "ABC"))}</topic>'
    topic_map, [warning] = read_with_warnings(XTM_1.format(content))
    names = [(each.type.identifier, each.value) for each in topic_map.topics[0].names]
    assert names == [(BASE + "#nick", value) for value in "ABC"]
    assert (warning.code, warning.place.line) == ("nonstandard-element", 2)
    assert warning.message.endswith("The name keeps its type. This is the first of 3 places.")
