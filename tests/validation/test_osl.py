"""In these schemas `[a]` is short for an instanceOf of the topic a, and `(a)` for a reference to it."""

import re

import pytest

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import TMDM, XTM
from schemaxlate.common.sources import Source
from schemaxlate.languages.osl.files import read_osl
from schemaxlate.reporting.records import Finding
from schemaxlate.validation.osl import check
from tests.maps import BASE, read_text

ANY = "<instanceOf><any/></instanceOf>"
ONE_NAME = '<baseName min="1" max="1"><scope/></baseName>'
XTM_SUBCLASS = f"<{XTM}superclass-subclass>(<{XTM}superclass>: person, <{XTM}subclass>: singer)"


def run(schema, data, match="loose"):
    schema = re.sub(r"\[(\w+)\]", r"<instanceOf>(\1)</instanceOf>", schema)
    schema = re.sub(r"\((\w+)\)", r'<internalTopicRef href="#\1"/>', schema)
    source = Source("s.osl", f'<tm-schema match="{match}">{schema}</tm-schema>', "file:///maps/s.osl")
    return check(read_osl(source), read_text(data, "ctm"))


def codes(schema, data, match="loose"):
    return [finding.code.removeprefix("osl-") for finding in run(schema, data, match)[0]]


def person(constraints, description, match="loose"):
    return codes(f'<topic match="{match}">[person]{constraints}</topic>', f"ann isa person; {description} .")


def needs(occurrence):
    return f'<occurrence min="1">[{occurrence}]</occurrence>'


def unmet(schema, data):
    """Which of the occurrences that the schema `needs` are asked of a topic that has none."""
    return re.findall(r"has no (\w+);", " ".join(finding.message for finding in run(schema, data)[0]))


def test_a_finding_says_who_where_what_and_how_to_mend_it():
    data = """person - "Person" . born - "birth date" .
        bob isa person .
        ann isa person; - "Annie" @nickname; - "Ann";
          born: 1970-01-01;
          born: 1971-01-01; born: 1972-01-01 ."""
    findings, tallies = run('<topic>[person]\n<occurrence max="1">[born]</occurrence></topic>', data)
    assert findings == [
        Finding(
            code="osl-too-many",
            severity="error",
            topic=f"{BASE}#ann",
            message="Ann has 3 birth dates; a Person has at most 1.",
            constraint="s.osl:2",
            file="test",
            line=5,
            requirement="A Person has at most 1 birth date",
            remedy="Remove the surplus, or raise max in the schema.",
            terms=(f"{BASE}#born",),
            category="contradiction",
            identity=findings[0].identity,
            constraint_place=Place("s.osl", 2),
        )
    ]
    assert [(each.label, each.checked, each.conforming) for each in tallies] == [("Person", 2, 1)]


@pytest.mark.parametrize(
    ("reference", "matches"),
    [
        ('<subjectIndicatorRef href="http://example.org/person"/>', True),
        ('<topicRef href="test#person"/>', True),
        ('<internalTopicRef href="#person"/>', True),
        ("<any/>", True),
        ('<topicRef href="#person"/>', False),
        ('<subjectIndicatorRef href="test#person"/>', False),
        ('<internalTopicRef href="#absent"/>', False),
        ("", False),
    ],
)
def test_references(reference, matches):
    findings, _ = run(
        f"<topic><instanceOf>{reference}</instanceOf>{needs('x')}</topic>",
        "person <http://example.org/person> . ann isa person .",
    )
    assert (f"{BASE}#ann" in [finding.topic for finding in findings]) is matches


@pytest.mark.parametrize("subtyping", ["singer ako person .", XTM_SUBCLASS])
def test_both_kinds_of_subtyping_count_transitively(subtyping):
    data = f"{subtyping} tenor ako singer . bob isa tenor ."
    assert unmet(f"<topic>[person]{needs('x')}</topic>", data) == ["x"]
    assert unmet(f'<topic><instanceOf subclasses="no">(person)</instanceOf>{needs("x")}</topic>', data) == []


def test_a_strict_schema_that_admits_xtm_subclassing_admits_ako():
    association, above, below = (
        f'<instanceOf><subjectIndicatorRef href="{XTM}{name}"/></instanceOf>'
        for name in ("superclass-subclass", "superclass", "subclass")
    )
    roles = f'<role min="1">{above}</role><role min="1">{below}</role>'
    schema = f"<topic>{ANY}</topic><association>{association}{roles}</association>"
    assert codes(schema, "singer ako person .", "strict") == []


def test_a_reified_typing_is_a_typing_and_a_scoped_one_is_not():
    typing = f"<{TMDM}type-instance>(<{TMDM}type>: person, <{TMDM}instance>: ann)"
    schema = f'<topic match="strict">[person]{needs("x")}</topic><topic>{ANY}</topic>'
    assert codes(schema, f"{typing} ~ claim", "strict") == ["too-few"]
    assert codes(schema, f"{typing} @ rumour", "strict") == ["no-class"]


def test_a_general_class_hides_a_later_subclass_that_lacks_superclass():
    data = "singer ako person . bob isa singer ."
    general = f'<topic id="p">[person]{needs("x")}</topic>'
    special = f"<topic>[singer]{needs('y')}</topic>"
    assert unmet(general + special, data) == ["x"]
    assert unmet(special + general, data) == ["y"]
    assert unmet(general + special.replace("</topic>", '<superclass ref="p"/></topic>'), data) == ["y", "x"]


def test_a_strict_schema_rejects_what_has_no_class_and_so_the_typing_topics():
    data = "ann isa person . knows(a: ann)"
    assert codes("<topic>[person]</topic>", data) == []
    assert codes("<topic>[person]</topic>", data, "strict") == ["no-class"] * 4
    assert codes("<topic>[person]</topic><topic><instanceOf/></topic>", data, "strict") == ["no-class"]


def test_a_strict_class_rejects_what_matches_no_constraint():
    description = '- "Ann"; age: 3 . knows(a: ann) other'
    assert person("", description) == []
    assert person("", description, "strict") == ["unmatched"] * 3


def test_classes_are_disjoint_unless_the_chosen_one_lists_the_other():
    data = "ann isa singer; isa actor ."
    singer = f"<topic>[singer]<otherClass>(actor)</otherClass>{needs('x')}</topic>"
    actor = f"<topic>[actor]{needs('y')}</topic>"
    assert unmet(singer + actor, data) == ["x", "y"]
    assert codes(actor + singer, data) == ["other-class", "too-few"]


def test_other_class_may_exclude_subclasses():
    schema = '<topic>[singer]<otherClass subclasses="{}">(actor)</otherClass></topic>'
    data = "mime ako actor . ann isa singer; isa mime ."
    assert (codes(schema.format("yes"), data), codes(schema.format("no"), data)) == ([], ["other-class"])


def test_strictness_is_that_of_the_chosen_class():
    schema = '<topic>[singer]<otherClass>(actor)</otherClass></topic><topic match="strict">[actor]</topic>'
    assert codes(schema, 'ann isa singer; isa actor; - "Ann" .') == []


def test_superclass_passes_on_neither_match_nor_other_class():
    schema = """<topic id="p" match="strict">[person]<otherClass>(actor)</otherClass></topic>
        <topic>[singer]<superclass ref="p"/></topic>"""
    assert codes(schema, 'singer ako person . ann isa singer; - "Ann" .') == []
    assert codes(schema, "singer ako person . ann isa singer; isa actor .") == ["other-class"]
    assert codes(schema, "singer ako person . ann isa singer; isa person .") == ["other-class"]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("person .", []),
        ("singer .", ["superclass"]),
        ("person ako singer .", ["superclass"]),
        ("singer ako artist . artist ako person .", []),
    ],
)
def test_superclass_demands_the_subclassing_in_the_map(data, expected):
    schema = '<topic>[singer]<superclass ref="p"/></topic><topic id="p">[person]</topic>'
    assert codes(schema, data) == expected


def test_every_superclass_counts():
    schema = f"""<topic id="s">[singer]{needs("x")}</topic><topic id="a">[actor]{needs("y")}</topic>
        <topic>[diva]<superclass ref="s"/><superclass ref="a"/></topic>"""
    assert unmet(schema, "diva ako singer; ako actor . ann isa diva .") == ["x", "y"]


def test_a_constraint_reached_twice_counts_once():
    schema = f"""<ruleset id="a">{ONE_NAME}</ruleset><ruleset id="b"><ruleref rule="a"/></ruleset>
        <topic>[singer]<otherClass>(actor)</otherClass><ruleref rule="b"/></topic>
        <topic>[actor]<ruleref rule="a"/><ruleref rule="b"/></topic>"""
    assert codes(schema, 'ann isa singer; isa actor; - "Ann" .') == []
    assert codes(schema, "ann isa singer; isa actor .") == ["too-few"]


def test_loops_end():
    schema = f"""<ruleset id="r"><ruleref rule="r"/>{needs("x")}</ruleset>
        <topic id="a">[a]<superclass ref="b"/><ruleref rule="r"/></topic>
        <topic id="b">[b]<superclass ref="a"/></topic>"""
    assert codes(schema, "a ako b . b ako a . ann isa a .") == ["too-few"]


def test_long_chains_are_followed():
    steps = range(1, 2001)
    schema = f'<ruleset id="r0">{needs("x")}</ruleset>'
    schema += "".join(f'<ruleset id="r{n}"><ruleref rule="r{n - 1}"/></ruleset>' for n in steps)
    schema += '<topic id="c0">[c0]<ruleref rule="r2000"/></topic>'
    schema += "".join(f'<topic id="c{n}">[c{n}]<superclass ref="c{n - 1}"/></topic>' for n in steps)
    data = "".join(f"c{n} ako c{n - 1} .\n" for n in steps) + "ann isa c2000 ."
    assert [finding.message for finding in run(schema, data)[0]] == ["ann has no x; a c2000 has at least 1."]


def test_names_match_by_scope_whatever_their_type_and_under_every_constraint():
    assert person(ONE_NAME, '- nickname: "Annie"') == []
    assert person(ONE_NAME, '- "Ann"; - nickname: "Annie"') == ["too-many"]
    assert person(ONE_NAME, '- "Anna" @it') == ["too-few"]
    any_scope = '<baseName max="1"><scope match="subset"/></baseName>'
    assert person(ONE_NAME + any_scope, '- "Ann"; - "Anna" @it') == ["too-many"]


@pytest.mark.parametrize(
    ("match", "entries", "accepted"),
    [
        ("exact", "", [""]),
        ("exact", "(en)", ["@en"]),
        ("exact", "(en)(old)", ["@en, old"]),
        ("exact", "<any/>", ["@en", "@old"]),
        ("exact", "[language]", ["@en"]),
        ("subset", "", ["", "@en", "@old", "@en, old", "@en, it"]),
        ("subset", "(en)", ["@en", "@en, old", "@en, it"]),
        ("subset", "[language]", ["@en", "@en, old"]),
        ("superset", "(en)(old)", ["", "@en", "@old", "@en, old"]),
        ("superset", "[language]", ["", "@en"]),
    ],
)
def test_scopes(match, entries, accepted):
    constraint = f'<occurrence>[note]<scope match="{match}">{entries}</scope></occurrence>'
    for scope in ["", "@en", "@old", "@en, old", "@en, it"]:
        found = person(constraint, f'note: "n" {scope} . en isa language . it isa language')
        assert found == ([] if scope in accepted else ["scope"]), scope


def test_occurrences_of_one_type_with_different_scopes_reject_each_other():
    english, italian = (f"<occurrence>[note]<scope>({theme})</scope></occurrence>" for theme in ("en", "it"))
    assert person(english + italian, 'note: "n" @en') == ["scope"]
    assert person("<occurrence>[note]</occurrence>", 'note: "n" @en') == []


def test_variants_take_in_the_scope_of_their_name_and_are_counted_for_each():
    name = '<baseName><scope>(en)</scope><variant min="1" max="1"><scope>(sort)</scope></variant></baseName>'
    assert person(name, '- "Ann" @en ("a" @sort) ("A" @short); - "Bo" @en ("b" @sort)', "strict") == []
    assert person(name, '- "Ann" @en ("a" @sort) ("b" @sort); - "Bo" @en') == ["too-many", "too-few"]


@pytest.mark.parametrize(("internal", "rejected"), [("yes", [0]), ("no", [1, 2]), ("either", [])])
def test_internal(internal, rejected):
    for position, value in enumerate(["<http://example.org/>", '"http://example.org/"', "3"]):
        found = person(f'<occurrence internal="{internal}">[page]</occurrence>', f"page: {value}")
        assert found == ["internal"] * (position in rejected)


@pytest.mark.parametrize(
    ("within", "matches"),
    [("<in>[likes][knows]</in>", True), (f"<in>{ANY}</in>", True), ("<in>[likes]</in>", False)]
    + [(nothing, False) for nothing in ("<in/>", "")],
)
def test_playing_matches_by_role_type_and_association_type(within, matches):
    schema = f'<topic>[person]<playing min="1">[friend]{within}</playing></topic>'
    assert codes(schema, "ann isa person . knows(friend: ann)") == ([] if matches else ["too-few"])
    assert codes(schema, "ann isa person . knows(enemy: ann)") == ["too-few"]


@pytest.mark.parametrize(
    ("association", "messages"),
    [
        ("wrote(author: ann, work: tosca)", []),
        ("wrote(author: anonymous)", []),
        ("wrote(work: tosca)", ["The wrote association of tosca has no author role; {} has exactly 1"]),
        ("wrote(author: tosca)", ["tosca is an opera and plays the author role in {}; that role is for {}"]),
        (
            "wrote(author: ann, pen: q)",
            ["The wrote association of ann and q has a pen role; {} has no pen role"],
        ),
        (
            "wrote(author: ann) @myth",
            ["The wrote association of ann is in the scope of myth; {} is in the unconstrained scope"],
        ),
    ],
)
def test_an_association_is_checked_against_the_first_class_that_matches(association, messages):
    schema = f"""<association>[wrote]<scope/><role>[work]</role>
        <role min="1" max="1">[author]<player>(person)</player><player/></role></association>
        <association>{ANY}</association>"""
    findings, _ = run(schema, f"ann isa person . tosca isa opera . {association}")
    expected = [text.format("a wrote association", "a person or an untyped topic") + "." for text in messages]
    assert [finding.message for finding in findings] == expected


def test_a_symmetric_association_needs_one_role_element_and_not_two():
    schema, data = "<association>[knows]{}</association>", "knows(person: ann, person: bob)"
    assert codes(schema.format('<role min="1" max="1">[person]</role>' * 2), data) == ["too-many"] * 2
    assert codes(schema.format('<role min="2" max="2">[person]</role>'), data) == []
