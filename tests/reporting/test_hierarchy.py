from schemaxlate.reporting.hierarchy import hierarchy
from schemaxlate.reporting.records import ClassOutline
from tests.reporting.samples import EX, SUBJECT, field, outline


def drawn(*outlines):
    layout = hierarchy(outlines)
    return [
        " " * depth + layout.classes[position].label + "*" * repeated
        for position, depth, repeated in layout.tree
    ]


def test_a_class_stands_under_each_superclass_but_its_subclasses_only_once():
    lines = drawn(outline("D", "C"), outline("C", "B", "A"), outline("B"), outline("A"))
    assert lines == ["A", " C", "  D", "B", " C*"]


def test_a_loop_is_entered_on_the_loop_and_not_below_it():
    lines = drawn(outline("A", "X"), outline("X", "Y"), outline("Y", "X"), outline("Self", "Self"))
    assert lines == ["Self", "X", " A", " Y", "  X*"]


def test_a_superclass_without_an_outline_is_still_shown():
    assert drawn(outline("B", "Elsewhere")) == ["Elsewhere", " B"]


def test_the_class_of_everything_stands_apart():
    top = ClassOutline(SUBJECT, "subject", fields=(field("comment"),))
    below = ClassOutline(EX + "A", "A", (SUBJECT,))
    assert drawn(top, below) == ["A"]
    assert [each.label for each in hierarchy([top, below]).universal.fields] == ["comment"]


def test_a_deep_ladder_of_diamonds_has_a_line_for_each_root_and_edge():
    ladder = [
        outline(f"{side}{level}", f"L{level - 1}", f"R{level - 1}")
        for level in range(1, 10_000)
        for side in "LR"
    ]
    tree = hierarchy(ladder).tree
    assert len(tree) == 2 + 2 * len(ladder)
    assert max(branch.depth for branch in tree) == 9_999


def test_bounds_are_in_words():
    pairs = [(0, None), (1, None), (0, 1), (2, 2), (1, 3), (0, 0)]
    [entry] = hierarchy([outline("A", fields=[field("f", "name", *pair) for pair in pairs])]).classes
    assert [each.bounds for each in entry.fields] == [
        "any number",
        "at least 1",
        "at most 1",
        "exactly 2",
        "1 to 3",
        "none",
    ]
