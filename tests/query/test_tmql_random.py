"""Random nested queries on random maps, against sets computed directly, an item at a time.

A generated expression is its text, and a function from the item that `.` stands for to its set.
"""

import operator
from functools import cache, reduce
from random import Random

import pytest

from schemaxlate.query.tmql import Evaluator, parse
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Role, Topic
from tests.maps import read_text
from tests.ontologies import EX

CLASSES = ["A", "B", "C", "Empty"]
INDIVIDUALS = list("abcdef")
TEXTS = ["1", "2", "30", "x"]
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
OPERATORS = {"MINUS": operator.sub, "INTERSECT": operator.and_, "UNION": operator.or_}


class World:
    def __init__(self, random):
        self.random = random
        pick = random.choice
        self.subtypes = [(pick(CLASSES), pick(CLASSES)) for _ in range(2)]
        lines = [f"%prefix ex <{EX}>", *(f"ex:{name} ." for name in [*CLASSES, *INDIVIDUALS, *"pqrsmn"])]
        lines += [f"ex:{lower} ako ex:{upper} ." for lower, upper in self.subtypes]
        for _ in range(9):
            first, second = pick(INDIVIDUALS), pick(INDIVIDUALS)
            lines += [
                f"ex:{pick(INDIVIDUALS)} isa ex:{pick(CLASSES[:3])} .",
                f"ex:{pick('pq')}(ex:{pick('rrs')} : ex:{first}, ex:s : ex:{second})",
                f'ex:{pick(INDIVIDUALS)} {pick(["- ", ""])}ex:{pick("mn")}: "{pick(TEXTS)}" .',
            ]
        self.map = read_text("\n".join(lines), "ctm")
        self.owner = {s: topic for topic in self.map.topics for s in topic.names + topic.occurrences}
        self.parent = {role: a for a in self.map.associations for role in a.roles}

    def topic(self, name):
        return self.map.by_subject_identifier[EX + name]

    def instances(self, type):
        types = {type}
        for _ in self.subtypes:
            types |= {self.topic(lower) for lower, upper in self.subtypes if self.topic(upper) in types}
        return {topic for topic in self.map.topics if types.intersection(topic.types)}

    def follow(self, step, x):
        direction, axis, *name = step.split()
        type = self.topic(name[0][3:]) if name else None
        match direction, axis, x:
            case ">>", "instances", Topic():
                return self.instances(x)
            case "<<", "players", Topic():
                return {role for role in self.parent if role.player is x and role.type is type}
            case "<<", "roles", Role():
                return {self.parent[x]} if self.parent[x].type is type else set()
            case ">>", "roles", Association():
                return {role for role in x.roles if role.type is type}
            case ">>", "players", Role():
                return {x.player}
            case ">>", "traverse", Topic():
                own = [a for role, a in self.parent.items() if role.player is x and a.type is type]
                return {role.player for a in own for role in a.roles} - {x}
            case ">>", "characteristics", Topic():
                return {s for s in x.names + x.occurrences if s.type is type}
            case ">>", "atomify", Name() | Occurrence():
                return {x.value}
            case "<<", "atomify", str():
                return {s for s in self.owner if s.value == x}
            case "<<", "characteristics", Name() | Occurrence():
                return {self.owner[x]}
        return set()

    def steps(self):
        pick = self.random.choice
        link, text, (near, far) = pick("pq"), pick("mn"), pick(["rs", "sr", "ss"])
        there = [f"<< players ex:{near}", f"<< roles ex:{link}", f">> roles ex:{far}", ">> players"]
        back = [f"<< players ex:{far}", f"<< roles ex:{link}", f">> roles ex:{near}", ">> players"]
        value = [f">> characteristics ex:{text}", ">> atomify"]
        same = [*value, "<< atomify", "<< characteristics"]
        traverse = [f">> traverse ex:{link}"]
        return pick([[], there, there[:2], there + back, value, same, same, traverse, [">> instances"]])

    def filter(self, depth):
        pick = self.random.choice
        sign, number, type = pick(list(COMPARISONS)), pick([0, 1, 1, 2]), pick([*CLASSES, "p", "m"])
        compare, topic = COMPARISONS[sign], self.topic(type)
        match self.random.randrange(8):
            case 0:
                return f"[ ^ ex:{type} ]", lambda x: topic in getattr(x, "types", [getattr(x, "type", None)])
            case 1:
                numbers = {text: int(text) for text in TEXTS[:3]}
                numbers |= {s: numbers[s.value] for s in self.owner if s.value in numbers}
                return f"[ . {sign} {number} ]", lambda x: x in numbers and compare(numbers[x], number)
        text, function = self.expression(depth - 1, in_filter=True)
        test = cache(lambda x: compare(len(function(x)), number))
        return f"[ fn:count ( fn:uniq ( {text} ) ) {sign} {number} ]", test

    def start(self, in_filter):
        pick = self.random.choice
        type, name, text = pick(CLASSES), pick(INDIVIDUALS + CLASSES), pick(TEXTS)
        return pick(
            [("tm:subject >> instances", lambda _: set(self.map.topics))] * 3
            + [(f"ex:{type} >> instances", lambda _: self.instances(self.topic(type)))] * 3
            + [(f"ex:{name}", lambda _: {self.topic(name)}), (f'"{text}"', lambda _: {text})]
            + [(".", lambda current: {current})] * 12 * in_filter
        )

    def path(self, depth, in_filter):
        text, start = self.start(in_filter)
        steps = self.steps() if text == "." or self.random.random() < 0.3 else []
        filters = [self.filter(depth) for _ in range(self.random.choice([0, 1, 1, 2]) if depth > 0 else 0)]

        def function(current):
            items = start(current)
            for step in steps:
                items = {found for item in items for found in self.follow(step, item)}
            return {item for item in items if all(test(item) for _, test in filters)}

        return " ".join([text, *steps, *(text for text, _ in filters)]), function

    def group(self, depth, in_filter):
        text, function = self.expression(depth - 1, in_filter)
        return f"fn:uniq ( {text} )", function

    def expression(self, depth, in_filter=False):
        word = self.random.choice([*OPERATORS, None])
        if word is None:
            return self.path(depth, in_filter)
        count = 2 if word == "MINUS" else self.random.choice([2, 2, 3])
        kinds = self.random.choices([self.path, self.group] if depth > 0 else [self.path], k=count)
        operands = [(kinds[0] if word == "UNION" else kind)(depth, in_filter) for kind in kinds]
        text = f" {word} ".join(text for text, _ in operands)
        return text, lambda current: reduce(OPERATORS[word], (function(current) for _, function in operands))


@pytest.mark.parametrize("seed", range(12))
def test_random_queries_agree_with_direct_evaluation(seed):
    world = World(Random(seed))
    cases = [world.expression(depth) for depth in (1, 1, 2, 3) for _ in range(8)]
    header = f"%prefix ex {EX}\n%pragma taxonometry tm:transitive\n"
    results = Evaluator(world.map).run([parse(header + text) for text, _ in cases])
    for (text, function), result in zip(cases, results, strict=True):
        assert result == function(None), text
    assert sum(map(bool, results)) >= 8
