"""Works out the few kinds of value that a field offers, from all that is asked of its values."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, reduce

from schemaxlate.common.datatypes import is_derived, is_well_formed
from schemaxlate.common.datatypes.term_tests import term_test
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, RDFS, SH, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import (
    ANY_URI,
    LANG_STRING,
    PLAIN_LITERAL,
    STRING,
    Literal,
    Node,
    is_iri,
    local_name,
)
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Term, order
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, kind
from schemaxlate.hub.forms.model import Choice, Kind

Choices = tuple[Choice, ...]

ANY, ANY_LITERAL, ADDRESS = Choice(Kind.ANY), Choice(Kind.LITERAL), Choice(Kind.ADDRESS)
_BOUNDS = ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "minLength", "maxLength")
_FACETS = {
    **{XSD + name: (SH + name,) for name in _BOUNDS},
    XSD + "length": (SH + "minLength", SH + "maxLength"),
    XSD + "pattern": (XSD + "pattern",),
    RDF + "langRange": (SH + "languageIn",),
}
_NODE_KINDS = {
    SH + "Literal": (ANY_LITERAL,),
    SH + "IRIOrLiteral": (ANY_LITERAL, ADDRESS),
    SH + "BlankNodeOrLiteral": (ANY_LITERAL,),
}
_COMMONEST = [XSD + name for name in ("boolean", "date", "dateTime", "time", "decimal", "integer", "string")]
_STANDS_FOR = {
    XSD + "decimal": (XSD + "double", XSD + "float"),
    XSD + "double": (XSD + "float",),
}
"""Nobody needs to choose between these."""
_MOST = 200
"""Crossing the alternatives of many axioms could multiply them without end."""


@recursive
def can_be_entered(filler: Term) -> bool:
    """Whether the filler is made of what `Chooser` knows."""
    match kind(filler):
        case "and" | "or":
            return all(map(can_be_entered, filler[1]))
        case "not":
            return is_iri(filler[1])
        case "restricted":
            return all(name in _FACETS for _, name, _ in filler[2])
        case "one-of":
            return all(is_iri(each) or type(each) is Literal for each in filler[1])
        case name:
            return name == "datatype" or is_iri(filler)


class Chooser:
    def __init__(self, facts: Database, above: Callable[[str], Collection[str]]) -> None:
        self._above = above
        self._tests = edges(sorted(facts["shape-test"], key=lambda row: order(Items(row))))
        self._nested = {shape for (shape,) in facts["nested-shape"]}
        self._associations = {each for each, _ in facts["n-ary"]}
        self._enumerated: Mapping[str, Items] = dict(facts["enumerated"].rows)
        self._types = edges(facts["picked-individual"])
        self._open_shapes: set[str] = set()
        self.of = cache(self._of)

    def all_of(self, fillers: Iterable[Term]) -> Choices:
        return reduce(self.both, map(self.of, fillers), (ANY,))

    def offered(self, choices: Choices, usual: Term | None, in_data: Collection[str]) -> Choices:
        """With plain datatypes, the commonest first. `in_data` are those that the values have so far."""
        is_open = usual and choices in ((ANY,), (ANY_LITERAL,), (ADDRESS,))
        narrowed = (is_open and self.both(choices, self.of(usual))) or choices
        first = [plain for choice in narrowed for plain in self._plain(choice)]
        spare = {each for choice in first for each in _STANDS_FOR.get(choice.datatype, ())}
        if ADDRESS in first:
            spare.add(ANY_URI)
        if any(choice.datatype.startswith(XSD) for choice in first):  # Such as schema:Date, beside xsd:date.
            spare |= {each.datatype for each in first if each.datatype and not _is_standard(each.datatype)}
        kept = sorted((choice for choice in first if choice.datatype not in spare), key=_commonness)
        wanted = tuple(Choice(Kind.LITERAL, datatype) for datatype in sorted(in_data))
        used = (both for one in choices for other in wanted if (both := self._meet(one, other)))
        more = [each for each in used if each.datatype in in_data]
        return tuple(dict.fromkeys([*kept, *more]))

    def _plain(self, choice: Choice) -> list[Choice]:
        if choice.kind is Kind.ANY:
            both = (ANY_LITERAL, ADDRESS)
            return [plain for each in both if (met := self._meet(choice, each)) for plain in self._plain(met)]
        if choice.kind is Kind.LITERAL and choice.datatype in ("", PLAIN_LITERAL):
            tests = dict(choice.tests)
            bounds = [value.datatype for name, value in tests.items() if name.endswith("clusive")]
            implied = LANG_STRING if SH + "languageIn" in tests else min(bounds, default=STRING)
            return [replace(choice, datatype=implied)]
        if choice.kind is Kind.LINK:
            if listed := next((self._enumerated[c] for c in choice.classes if c in self._enumerated), None):
                others = tuple(each for each in choice.classes if each not in self._enumerated)
                met = self._meet(replace(choice, classes=others), Choice(Kind.LISTED, members=tuple(listed)))
                return [replace(met, classes=choice.classes)] if met else []
            if choice.classes[0] in self._associations:
                return [Choice(Kind.NESTED, form=choice.classes[0])]
        return [choice]

    @recursive
    def _of(self, filler: Term) -> Choices:
        match kind(filler):
            case "or":
                return self._fewest(choice for each in filler[1] for choice in self.of(each))
            case "and":
                return self.all_of(filler[1])
            case "fits-any":
                return self.of(("or", Items(("fits", shape) for shape in filler[1])))
            case "fits":
                return self._fitting(filler[1])
            case "not":
                return (Choice(Kind.ANY, excluded=(filler[1],)),)
            case "one-of":
                return (Choice(Kind.LISTED, members=tuple(filler[1])),)
            case "datatype":
                return (_literal(filler[1]),)
            case "restricted":
                tests = [
                    (name, Items([value]) if name == SH + "languageIn" else value)
                    for _, facet, value in filler[2]
                    for name in _FACETS.get(facet, ())
                ]
                return (replace(_literal(filler[1]), tests=_in_order(tests)),)
            case "passes" if filler[1] == SH + "nodeKind":
                return _NODE_KINDS.get(filler[2], (ADDRESS,))
            case "passes":
                is_of_text = filler[1] in (SH + "pattern", SH + "minLength", SH + "maxLength")
                return (Choice(Kind.ANY if is_of_text else Kind.LITERAL, tests=(filler[1:],)),)
        if filler == EVERYTHING:
            return (ADDRESS,)
        return (Choice(Kind.LINK, classes=(filler,)),) if is_iri(filler) and filler != ANYTHING else (ANY,)

    def _fitting(self, shape: str) -> Choices:
        if shape in self._nested:
            return (Choice(Kind.NESTED, form=shape),)
        if shape in self._open_shapes:
            return (ANY,)
        self._open_shapes.add(shape)
        found = self.all_of(self._tests.get(shape, ()))
        self._open_shapes.remove(shape)
        return found

    def both(self, these: Choices, those: Choices) -> Choices:
        if these in ((ANY,), those):
            return those
        met = [both for one in these for other in those if (both := self._meet(one, other))]
        return self._fewest(met)[: max(_MOST, len(these), len(those))]

    def _fewest(self, choices: Iterable[Choice]) -> Choices:
        """Without the links that a wider one takes in, and with all that is listed in one list."""
        distinct = dict.fromkeys(choices)
        whole = {each.classes[0] for each in distinct if each == Choice(Kind.LINK, classes=each.classes[:1])}

        def is_within_another(link: Choice) -> bool:
            uppers = whole.intersection(upper for each in link.classes for upper in self._above(each))
            # Of two equivalent classes, the first stays.
            return any(
                link != Choice(Kind.LINK, classes=(upper,))
                and (
                    link.classes[1:] or link.classes[0] not in self._above(upper) or upper <= link.classes[0]
                )
                for upper in uppers
            )

        members = [member for each in distinct if each.kind is Kind.LISTED for member in each.members]
        listed = [Choice(Kind.LISTED, members=tuple(dict.fromkeys(members)))] if members else []
        return (*listed, *(each for each in distinct if not each.members and not is_within_another(each)))

    def _meet(self, one: Choice, other: Choice) -> Choice | None:
        """The values that are of both kinds, if there are any."""
        one, other = sorted((one, other), key=lambda each: each.kind)
        if one.kind is Kind.LISTED:
            members = tuple(each for each in one.members if self._admits(other, each))
            return replace(one, members=members) if members else None
        if Kind.NESTED in (one.kind, other.kind):
            return None if one.kind is Kind.LITERAL else one if one.kind is Kind.NESTED else other
        tests = _in_order([*one.tests, *other.tests])
        if one.kind is Kind.LITERAL:
            datatype = _narrower(one.datatype, other.datatype)
            is_met = other.kind in (Kind.LITERAL, Kind.ANY) and datatype is not None
            return Choice(Kind.LITERAL, datatype or "", tests=tests) if is_met else None
        classes = self._lowest({*one.classes, *other.classes})
        excluded = {*one.excluded, *other.excluded}
        if any(not excluded.isdisjoint(self._above(each)) for each in classes):
            return None
        return Choice(one.kind, classes=classes, excluded=tuple(sorted(excluded)), tests=tests)

    def _lowest(self, classes: Collection[str]) -> tuple[str, ...]:
        kept: list[str] = []
        for each in sorted(classes):
            if not any(each in self._above(lower) for lower in kept):
                kept = [*(other for other in kept if other not in self._above(each)), each]
        return tuple(kept)

    def _admits(self, choice: Choice, value: Node) -> bool:
        if choice.kind is Kind.LISTED:
            return value in choice.members
        if not all(
            term_test(name, argument)(value) for name, argument in choice.tests if name.startswith(SH)
        ):
            return False
        if isinstance(value, Literal):
            wanted = choice.datatype or value.datatype
            is_of_datatype = _narrower(value.datatype, wanted) and is_well_formed(value.text, wanted)
            return choice.kind in (Kind.LITERAL, Kind.ANY) and bool(is_of_datatype)
        types = {upper for each in self._types.get(value, ()) for upper in self._above(each)}
        is_of_classes = not types or (types.issuperset(choice.classes) and types.isdisjoint(choice.excluded))
        return choice.kind is not Kind.LITERAL and is_of_classes


def _literal(datatype: str) -> Choice:
    return Choice(Kind.LITERAL, "" if datatype == RDFS + "Literal" else datatype)


def _is_standard(datatype: str) -> bool:
    return datatype.startswith((XSD, RDF))


def _narrower(one: str, other: str) -> str | None:
    for lower, upper in ((one, other), (other, one)):
        is_text = upper == PLAIN_LITERAL and (lower == LANG_STRING or is_derived(lower, STRING))
        if not upper or lower == upper or is_text or is_derived(lower, upper):
            return lower
    return None


def _in_order(tests: Sequence[tuple[str, Term]]) -> tuple[tuple[str, Term], ...]:
    return tuple(sorted(set(tests), key=lambda test: order(Items(test))))


def _commonness(choice: Choice) -> tuple[int, int, list[str]]:
    rank = _COMMONEST.index(choice.datatype) if choice.datatype in _COMMONEST else len(_COMMONEST)
    return choice.kind, rank, [*map(local_name, choice.classes), choice.datatype]
