import pytest

from schemaxlate.common.namespaces import ISO, TMCL, TMDM
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.syntaxes.ctm.tmcl import template_definitions
from tests.maps import assert_same_map, read_file
from tests.support import shared, shared_files
from tests.topicmaps.text_syntaxes import read, read_files, topic

INCLUDE = "%include http://www.isotopicmaps.org/tmcl/templates.ctm\n"
KEYS = {
    "constrained-topic-type": "T",
    "constrained-statement": "S",
    "constrained-role": "R",
    "other-constrained-topic-type": "T2",
    "other-constrained-role": "R2",
    "constrained-construct": "K",
    "constrained-scope": "SC",
    "constrained-scope-topic": "ST",
    "overlaps": "O",
    "allowed-reifier": "AR",
}
CALLS = {
    "overlaps(a, b)": "overlap-declaration O=a O=b",
    "is-abstract(a)": "abstract-constraint T=a",
    'has-subject-identifier(a, 1, *, "x")': "subject-identifier-constraint 1 * x T=a",
    'has-subject-locator(a, 1, 2, "x")': "subject-locator-constraint 1 2 x T=a",
    'has-subject-locators(a, 1, 2, "x")': "subject-locator-constraint 1 2 x T=a",
    'has-item-identifier(a, 1, 2, "x")': "item-identifier-constraint 1 2 x K=a",
    "has-name(a, b, 1, 2)": "topic-name-constraint 1 2 S=b T=a",
    "has-variant(a, b, c, 1, 2)": "variant-name-constraint 1 2 S=b ST=c T=a",
    "has-occurrence(a, b, 1, 2)": "topic-occurrence-constraint 1 2 S=b T=a",
    "plays-role(a, b, c, 1, 2)": "topic-role-constraint 1 2 R=b S=c T=a",
    "has-scope(a, b, 1, 2)": "scope-constraint 1 2 S=a SC=b",
    "requires-scope(a, b, c, 1, 2)": "scope-required-constraint 1 2 S=b ST=c T=a",
    "must-have-reifier(a, b)": "reifier-constraint 1 1 AR=b S=a",
    "may-have-reifier(a, b)": "reifier-constraint 0 1 AR=b S=a",
    "cannot-have-reifier(a)": "reifier-constraint 0 0 AR=subject S=a",
    "must-reify(a, b)": "topic-reifies-constraint 1 1 S=b T=a",
    "may-reify(a, b)": "topic-reifies-constraint 0 1 S=b T=a",
    "cannot-reify(a)": "topic-reifies-constraint 0 0 T=a",
    "has-role(a, b, 1, 2)": "association-role-constraint 1 2 R=b S=a",
    "role-combination(a, b, c, d, e)": "role-combination-constraint R2=d R=b S=a T2=e T=c",
    "has-datatype(a, <urn:d>)": "occurrence-datatype-constraint urn:d S=a",
    "has-unique-value(a)": "unique-value-constraint S=a",
    "is-unique(a)": "unique-value-constraint S=a",
    'matches-regexp(a, "x")': "regular-expression-constraint x S=a",
    "symmetric-association(a, b)": "association-role-constraint 2 2 R=b S=a",
}


def short(each):
    return local_name(each.identifier)


def constraint(topic_map, number=1):
    """Its type, its bounds and other values, and its arguments."""
    subject = topic(topic_map, f"$__{number}.c")
    values = {short(each.type): each.value for each in subject.occurrences}
    arguments = []
    for association in topic_map.associations:
        players = {short(role.type): role.player for role in association.roles}
        key = KEYS[short(association.type)]
        own, other = ("allows", "allowed") if key in ("O", "AR") else ("constraint", "constrained")
        if players[own] is subject:
            arguments.append(f"{key}={short(players[other])}")
    ordered = [values[key] for key in ("card-min", "card-max", "regexp", "datatype") if key in values]
    return " ".join([*map(short, subject.types), *ordered, *sorted(arguments)])


@pytest.mark.parametrize(("call", "expected"), CALLS.items())
def test_each_template_makes_its_constraint_whether_included_or_pasted(call, expected):
    included = read(INCLUDE + call)
    assert constraint(included) == expected
    definitions = template_definitions([call.partition("(")[0]])
    pasted = read(f"%prefix tmcl <{TMCL}> %prefix tmdm <{TMDM}> {definitions}{call}")
    assert_same_map(pasted, included)


def test_binary_association_declares_its_types():
    topic_map = read(INCLUDE + "a binary-association(b, c).")
    assert [short(topic(topic_map, name).types[0]) for name in "abc"] == [
        "association-type",
        "role-type",
        "role-type",
    ]
    assert constraint(topic_map, 1) == "association-role-constraint 1 1 R=b S=a"
    assert constraint(topic_map, 2) == "association-role-constraint 1 1 R=c S=a"


def test_belongs_to():
    [association] = read(INCLUDE + "a belongs-to(s).").associations
    assert association.type.identifier == TMCL + "belongs-to-schema"
    assert {short(role.type): short(role.player) for role in association.roles} == {
        "containee": "a",
        "container": "s",
    }


def test_definitions_come_once_and_after_those_they_call():
    text = template_definitions(["symmetric-association", "binary-association", "has-role"])
    assert [line[4:].partition("(")[0] for line in text.splitlines() if line.startswith("def")] == [
        "has-role",
        "binary-association",
        "symmetric-association",
    ]


@pytest.mark.parametrize(
    "directives",
    [
        INCLUDE * 2,
        INCLUDE + "%include <http://www.topicmaps.org/tmcl/templates.ctm>",
        "%include <templates.ctm>",
        "%include templates.ctm",
        f"{INCLUDE}%mergemap <http://www.isotopicmaps.org/tmcl/schema.ctm> <{ISO}ctm>",
    ],
)
def test_the_usual_addresses_need_no_network(tmp_path, directives):
    topic_map = read_files(tmp_path, {"schema.ctm": directives + " is-abstract(a)"})
    assert constraint(topic_map) == "abstract-constraint T=a"


@pytest.mark.parametrize("start", ["%include <templates.ctm>", INCLUDE + "{0}", "{0}" + INCLUDE])
def test_the_users_own_templates_win(tmp_path, start):
    own = 'def is-abstract($t) $t - "mine". end '
    files = {"schema.ctm": start.format(own) + " is-abstract(a)", "templates.ctm": own}
    assert topic(read_files(tmp_path, files), "a").names[0].value == "mine"


def test_a_forgotten_tmcl_prefix_is_implied_by_the_templates():
    loader = Loader()
    topic_map = read(INCLUDE + "a isa tmcl:topic-type. b isa tmcl:role-type.", loader=loader)
    assert topic(topic_map, "a").types[0].identifier == TMCL + "topic-type"
    assert [warning.code for warning in loader.warnings] == ["ctm-implied-prefix"]


@pytest.mark.parametrize(
    "path", shared_files("corpus/tmcl/*.ctm", "corpus/cxtm/tmcl/**/*.ctm", "cases/*/*.ctm")
)
def test_real_schemas_are_read(path):
    assert bool(read_file(shared(path), "ctm").topics) != path.endswith("/empty.ctm")
