"""What a form says about the values that it takes, in words for people who know no RDF."""

import re
from collections.abc import Callable, Sequence

from schemaxlate.common.articles import indefinite
from schemaxlate.common.datatypes import is_derived
from schemaxlate.common.namespaces import SH, XSD
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, Node, local_name
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import ANYTHING
from schemaxlate.hub.forms.model import Choice, Kind
from schemaxlate.hub.forms.patterns import pattern_in_words
from schemaxlate.hub.forms.wording import in_words
from schemaxlate.hub.residue.wording import Wording

_DATATYPES = {
    STRING: "text",
    LANG_STRING: "text in a language",
    XSD + "boolean": "yes or no",
    XSD + "integer": "whole number",
    XSD + "nonNegativeInteger": "whole number, 0 or more",
    XSD + "positiveInteger": "whole number, 1 or more",
    XSD + "decimal": "number",
    XSD + "double": "number",
    XSD + "float": "number",
    XSD + "dateTime": "date and time",
    XSD + "gYear": "year",
    XSD + "gYearMonth": "year and month",
    XSD + "anyURI": "web address",
}
_EXAMPLES = {
    XSD + "time": "18:30:00",
    XSD + "duration": "PT1H30M for an hour and a half",
    XSD + "gYear": "1999",
    XSD + "gYearMonth": "1999-12",
    XSD + "hexBinary": "0FB7",
}
_TESTS = {
    SH + "minInclusive": "at least {}",
    SH + "minExclusive": "above {}",
    SH + "maxInclusive": "at most {}",
    SH + "maxExclusive": "below {}",
    SH + "minLength": "at least {} characters long",
    SH + "maxLength": "at most {} characters long",
}
_FEW = 6


class Sentences:
    def __init__(self, label: Callable[[str], str]) -> None:
        self._label = label

    def title(self, choice: Choice) -> str:
        """What someone picks, where a field takes several kinds of value."""
        if choice.kind is Kind.LITERAL:
            base = XSD + "integer" if is_derived(choice.datatype, XSD + "integer") else ""
            known = _DATATYPES.get(choice.datatype) or _DATATYPES.get(base)
            return known.capitalize() if known else in_words(local_name(choice.datatype))
        if choice.kind is Kind.NESTED:
            return self._label(choice.form)
        if choice.classes:
            return " and ".join(map(self._label, choice.classes))
        return "One from a list" if choice.kind is Kind.LISTED else "Web address"

    def need(self, number: int, choices: Sequence[Choice]) -> str:
        what = Wording.joined([self._noun(choice) for choice in choices], "or") or "impossible"
        return f"At least {'one' if number == 1 else number} must be {what}."

    def limits(self, choices: Sequence[Choice]) -> list[str]:
        """What a value must meet, beyond what its input shows."""
        found = []
        for choice in choices:
            subject = "It" if len(choices) == 1 else self.title(choice)
            parts = [_test(*each) for each in sorted(choice.tests, key=lambda test: "max" in test[0])]
            if parts:
                found.append(f"{subject} must be {Wording.joined(parts, 'and')}.")
            if example := _EXAMPLES.get(choice.datatype):
                found.append(f"Write it like {example}.")
            if choice.excluded:
                others = [indefinite(self._label(each)) for each in choice.excluded]
                found.append(f"It must not be {Wording.joined(others, 'or')}.")
        return list(dict.fromkeys(found))

    def _noun(self, choice: Choice) -> str:
        if choice.kind is Kind.LISTED and len(choice.members) <= _FEW:
            return Wording.joined([self._value(each) for each in choice.members], "or")
        if choice.kind is Kind.ANY:
            others = [indefinite(self._label(each)) for each in choice.excluded]
            return f"something other than {Wording.joined(others, 'or')}" if others else "of the right form"
        title = self.title(choice) if choice.datatype or choice.kind is not Kind.LITERAL else "value"
        noun = indefinite(title if choice.classes else title.lower())
        tests = Wording.joined([_test(*each) for each in choice.tests], "and") if choice.tests else ""
        return f"{noun} that is {tests}" if tests else noun

    def _value(self, value: Node) -> str:
        return f"“{value.text}”" if isinstance(value, Literal) else self._label(value)


def count_in_words(least: int, most: float) -> str:
    """Empty where the inputs themselves show it."""
    is_bounded = 1 < most < float("inf")
    if least > 1:
        upto = "" if not is_bounded else f" to {most}" if most > least else ""
        return f"Give {'' if is_bounded else 'at least '}{least}{upto}."
    return f"Give at most {most}." if is_bounded else ""


def remark_on_field(axiom: Term) -> str | None:
    """For the commonest of the axioms that a field cannot check."""
    match axiom:
        case ("key", _, [_]):
            return "No other record may have the same."
        case ("subclass", _, (("min" | "max") as side, number, _, filler)) if filler == ANYTHING:
            return f"There must be at {'least' if side == 'min' else 'most'} {number} in the end."
    return None


def _test(name: str, argument: Term) -> str:
    if name == XSD + "pattern":
        return pattern_in_words(argument.text) or f"of the pattern {argument.text}"
    if name == SH + "pattern":
        pattern = argument[0].text
        whole = re.fullmatch(r"\^([^|]*)\$", pattern)
        return (whole and pattern_in_words(whole[1])) or f"of the pattern {pattern}"
    if name == SH + "languageIn":
        return f"in the language {Wording.joined([tag.text for tag in argument], 'or')}"
    return _TESTS[name].format(argument.text)
