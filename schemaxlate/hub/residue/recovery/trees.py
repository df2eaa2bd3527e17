"""Takes the tree of a query apart, whatever the schema."""

from collections.abc import Sequence

from schemaxlate.common.recursion import recursive
from schemaxlate.query.tmql import syntax as q

Steps = tuple[q.Step | q.Filter, ...]

_INDICATORS = q.Step("<<", "indicators")


class Foreign(Exception):
    """The query is not in a form that we write, so no axiom can be read from it."""


def unbracketed(node: q.Expression) -> q.Expression:
    while isinstance(node, q.Group):
        node = node.body
    return node


def bound_of(count: q.CountFilter) -> tuple[str, int]:
    """As `min` or `max` with its number. `> 0` gives `("min", 1)`."""
    number = count.number + (count.operator == ">") - (count.operator == "<")
    if number < 0:
        raise Foreign
    return "min" if count.operator in (">", ">=") else "max", number


def branches(node: q.Expression) -> list[q.Expression]:
    found: list[q.Expression] = []
    pending = [node]
    while pending:
        if isinstance(node := pending.pop(), q.Group):
            pending.append(node.body)
        elif isinstance(node, q.Union):
            pending += reversed(node.operands)
        else:
            found.append(node)
    return found


def steps_from_here(node: q.Expression) -> Steps:
    path = node.statements if isinstance(node, q.Values) else node
    if not (isinstance(path, q.Path) and isinstance(path.start, q.Current)):
        raise Foreign
    return path.steps


def paths_of(node: q.Expression) -> list[q.Path]:
    """Of a path or a union of paths, in brackets or not. Anything else has none."""
    node = unbracketed(node)
    if not isinstance(node, q.Union):
        return [node] if isinstance(node, q.Path) else []
    paths = [each for each in node.operands if isinstance(each, q.Path)]
    return paths if len(paths) == len(node.operands) else []


def without_filters(paths: Sequence[q.Path]) -> tuple[list[q.Path], Steps]:
    """The paths, and the filters that they all end in. If they end in different ones, these stay on."""
    steps, count = paths[0].steps, 0
    while count < len(steps) and type(steps[-1 - count]) is not q.Step:
        count += 1
    filters = steps[-count:]
    if not count or any(path.steps[-count:] != filters for path in paths[1:]):
        return list(paths), ()
    return [q.Path(path.start, path.steps[:-count]) for path in paths], filters


def from_topic(path: q.Path) -> tuple[str, Steps] | None:
    """The identifier of the topic that the path starts at, and the steps from there."""
    if isinstance(path.start, q.TopicRef):
        return path.start.iri, path.steps
    if isinstance(path.start, q.Text) and path.steps[:1] == (_INDICATORS,):
        return path.start.text, path.steps[1:]
    return None


def type_of(paths: Sequence[q.Path]) -> str | None:
    """The type whose instances the paths find. Any after the first go to them by way of its subtypes."""
    first = from_topic(paths[0]) if paths else None
    if first is None or first[1] != (q.INSTANCES,):
        return None
    for other in map(from_topic, paths[1:]):
        if other is None or other != (first[0], (q.SUBTYPES,) * (len(other[1]) - 1) + first[1]):
            return None
    return first[0]


def way_back(path: q.Path) -> tuple[str, str] | None:
    """For a path from a type of role or statement to the topics that have one, the type and the last axis."""
    match from_topic(path):
        case (
            iri,
            (q.Step(">>", "typed"), q.Step(">>", "players") | q.Step("<<", "characteristics") as back),
        ):
            return iri, back.axis
    return None


@recursive
def owners_in(node: q.Expression) -> list[q.Path]:
    """The paths to the topics that have some property, if the set holds none but those."""
    if paths := paths_of(node):
        bare, _ = without_filters(paths)
        return bare if all(map(way_back, bare)) else []
    match node:
        case q.Group(inner) | q.Minus(inner):
            return owners_in(inner)
        case q.Intersect(operands):
            return next(filter(None, map(owners_in, operands)), [])
        case q.Union(operands):
            first, *others = map(owners_in, operands)
            return first if all(each == first for each in others) else []
    return []


def is_values(node: q.Expression) -> bool:
    """Whether it goes from the topic that is being tested to its values, and tests none of them."""
    return all(
        isinstance(branch, q.Values)
        or (
            isinstance(branch, q.Path)
            and branch.start == q.CURRENT
            and all(type(step) is q.Step for step in branch.steps)
        )
        for branch in branches(node)
    )


def is_round_trip(node: q.Expression) -> bool:
    """Whether each branch goes to this topic's values and on to all who have them, as a key's does."""
    return all(map(legs, branches(node)))


def legs(node: q.Expression) -> tuple[Steps, Steps] | None:
    """For a branch that goes to this topic's values and on to all who have them, the steps of each leg.

    A leg back to the holders of a name or an occurrence is given as the step to it.
    """
    match node:
        case q.Holders(values, type):
            return steps_from_here(values), (q.Step(">>", "characteristics", type),)
        case q.Path(
            q.Current(),
            [
                q.Step(">>", "characteristics") as there,
                q.Step(">>", "atomify"),
                q.Step("<<", "atomify"),
                q.TypeFilter(type),
                q.Step("<<", "characteristics"),
            ],
        ):
            return (there,), (q.Step(">>", "characteristics", type),)
        case q.Path(q.Current(), [q.Step(">>", "traverse") as there, *back]) if back and is_values(node):
            return (there,), tuple(back)
        case q.Path(q.Current(), [q.Step("<<", "players"), *_] as steps) if len(steps) > 4 and is_values(
            node
        ):
            return tuple(steps[:4]), tuple(steps[4:])
    return None
