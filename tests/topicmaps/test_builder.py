from itertools import pairwise

import pytest

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import STRING
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Role
from schemaxlate.topicmaps.vocabulary import INSTANCE, TYPE, TYPE_INSTANCE
from tests.topicmaps.text_syntaxes import refusal


@pytest.fixture
def builder():
    return Builder("urn:map")


def topics(builder, names):
    return [builder.by_subject_identifier(f"urn:{name}") for name in names]


def test_a_handle_works_after_its_topic_has_merged(builder):
    a, b, c = topics(builder, "abc")
    builder.add_name(a, c, "first")
    builder.add_subject_identifier(b, "urn:a")
    builder.add_name(b, c, "second", [b, a])
    builder.add_type(c, b)
    merged, other = builder.finish().topics
    assert merged.subject_identifiers == ["urn:a", "urn:b"]
    assert [(name.value, name.scope) for name in merged.names] == [("first", set()), ("second", {merged})]
    assert other.types == [merged]


def test_an_item_identifier_merges_with_a_subject_identifier_but_not_with_a_locator(builder):
    builder.by_subject_identifier("urn:x")
    builder.by_subject_locator("urn:x")
    builder.add_item_identifier(builder.by_item_identifier("urn:y"), "urn:x")
    merged, located = builder.finish().topics
    assert (merged.subject_identifiers, merged.item_identifiers) == (["urn:x"], ["urn:y", "urn:x"])
    assert located.subject_locators == ["urn:x"]


def test_duplicate_names_pool_their_variants_identifiers_and_reifiers(builder):
    topic, theme, first, second = topics(builder, "abcd")
    for reifier, variant in (first, "x"), (second, "y"):
        name = builder.add_name(topic, None, "Ann")
        builder.reify(name, reifier)
        builder.add_item_identifier(name, f"urn:name-{variant}")
        builder.add_variant(name, variant, STRING, [theme])
        builder.add_variant(name, "both", STRING, [theme])
    topic_map = builder.finish()
    [name] = topic_map.by_subject_identifier["urn:a"].names
    assert [variant.value for variant in name.variants] == ["x", "both", "y"]
    assert name.item_identifiers == ("urn:name-x", "urn:name-y")
    assert name.reifier.subject_identifiers == ["urn:c", "urn:d"]
    assert name.reifier.reified is topic_map.by_item_identifier["urn:name-y"] is name


def test_merged_reifiers_make_more_duplicates_to_any_depth(builder):
    depth = 3000
    [root] = topics(builder, ["root"])
    for side in "left", "right":
        chain = [root, *topics(builder, [f"{side}{step}" for step in range(depth)])]
        for topic, reifier in pairwise(chain):
            builder.reify(builder.add_occurrence(topic, root, "same"), reifier)
    topic_map = builder.finish()
    assert len(topic_map.topics) == depth + 1
    assert sum(len(topic.occurrences) for topic in topic_map.topics) == depth


def test_a_long_chain_of_merges_leaves_one_topic_and_one_association(builder):
    chain = topics(builder, range(20_000))
    for topic, following in pairwise(chain):
        builder.add_association(topic, [Role(topic, following), Role(following, topic)])
        builder.merge(following, topic)
    topic_map = builder.finish()
    [topic], [association] = topic_map.topics, topic_map.associations
    assert len(topic.subject_identifiers) == 20_000
    assert [(role.type, role.player) for role in association.roles] == [(topic, topic)]


def test_only_a_plain_typing_becomes_a_type(builder):
    ann, plain, scoped, reified, reifier = topics(builder, "abcde")
    typing, type_role, instance_role = map(builder.by_subject_identifier, (TYPE_INSTANCE, TYPE, INSTANCE))

    def state(type, scope=()):
        return builder.add_association(typing, [Role(type_role, type), Role(instance_role, ann)], scope)

    state(plain)
    state(scoped, [plain])
    builder.reify(state(reified), reifier)
    builder.add_type(ann, plain)
    builder.add_type(ann, reified)
    topic_map = builder.finish()
    assert ann.types == [plain]
    assert [association.roles[0].player for association in topic_map.associations] == [scoped, reified]


def test_a_description_is_a_better_place_than_an_earlier_mention(builder):
    mentioned = builder.by_subject_identifier("urn:a", Place("f", 1))
    described = builder.by_subject_identifier("urn:b")
    builder.describe(described, Place("f", 7))
    builder.describe(mentioned, Place("f", 9))
    builder.merge(mentioned, described)
    builder.by_subject_identifier("urn:c", Place("f", 12))
    assert [topic.place.line for topic in builder.finish().topics] == [7, 12]


def test_one_topic_cannot_reify_two_things(builder):
    topic, reifier = topics(builder, "ar")
    builder.reify(builder.add_name(topic, None, "Ann", place=Place("f", 1)), reifier)
    builder.reify(builder.add_name(topic, None, "Bo", place=Place("f", 2)), reifier)
    found = refusal(builder.finish)
    assert (found.code, found.place) == ("reifier-clash", Place("f", 2))
    assert found.message == "The topic r reifies both the name 'Ann' (f:1) and the name 'Bo'."


def test_a_topic_and_a_statement_cannot_share_an_item_identifier(builder):
    topic = builder.by_item_identifier("urn:x")
    builder.add_item_identifier(builder.add_name(topic, None, "Ann", place=Place("f", 3)), "urn:x")
    found = refusal(builder.finish)
    assert (found.code, found.place) == ("item-identifier-clash", Place("f", 3))


def test_a_merge_can_leave_a_variant_with_no_scope_of_its_own(builder):
    topic, theme, other = topics(builder, "abc")
    builder.add_variant(builder.add_name(topic, None, "Ann", [theme]), "ann", STRING, [other], Place("f", 4))
    builder.merge(theme, other)
    found = refusal(builder.finish)
    assert (found.code, found.place) == ("variant-scope", Place("f", 4))
