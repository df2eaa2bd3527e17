"""Proposes a plan: surveys the data, and lets rules/migration guess."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.run import Run
from schemaxlate.migration.english import camel_case
from schemaxlate.migration.plans.writing import Guess
from schemaxlate.migration.programs import PROPOSAL

_KEYS = ("from", "to", "property", "label", "datatype", "format", "as", "subject-role", "object-role")
"""The order in which an entry has them. Any other comes after."""
_FLAGS = {"write-back"}
_LONGEST_TEXT = 70


def propose(
    survey: Mapping[str, list[Row]], run: Run, iri_for: Callable[[str, str | None], str]
) -> list[Guess]:
    """`iri_for` is given a term and, if that is to have a new IRI, the end that is wished for."""
    facts = run.evaluate(PROPOSAL, survey)
    labels = {term: label.text for term, label in facts["called"]}

    def worded(piece: Term) -> str:
        if type(piece) is Items:
            return "".join(map(worded, piece))
        if type(piece) is Literal:
            return piece.text
        text = f"{piece:,}" if type(piece) is int else labels.get(piece, piece)
        return str(text)

    def value_of(term: str, key: str, value: Term) -> Any:
        match value:
            case Literal(text, _, _):
                return text == "true" if key in _FLAGS else text
            case Items():
                return list(value) if key == "prefer" else tuple(value)
            case "new-iri", Literal(text, _, _), Literal(style, _, _):
                return iri_for(term, camel_case(text, is_class=style == "class"))
        return iri_for(term, None) if key == "property" and value == term else value

    def entry_of(section: Literal, term: Term) -> tuple[str, str]:
        """The rules give the section "iris" an empty text for its term."""
        return section.text, term.text if type(term) is Literal else term

    values: dict[tuple[str, str], dict[str, Any]] = defaultdict(dict)
    for section, term, key, value in sorted(facts["guess"], key=_in_order):
        given = values[entry_of(section, term)]
        if key.text not in given:  # Of rival guesses, the least wins.
            given[key.text] = value_of(term, key.text, value)
    reasons: dict[tuple[str, str], list[str]] = defaultdict(list)
    for section, term, _, sentence in sorted(facts["because"], key=lambda row: order(Items(row))):
        reasons[entry_of(section, term)].append(worded(sentence))
    doubtful = {entry_of(section, term) for section, term in facts["doubtful"]}
    return [Guess(*entry, values[entry], reasons[entry], entry in doubtful) for entry in values]


def excerpt(text: str) -> Literal:
    """A value, as an example in a reason."""
    line = " ".join(text.split())
    return Literal(line if len(line) <= _LONGEST_TEXT else line[:_LONGEST_TEXT] + "…")


def _in_order(row: Row) -> tuple[Any, ...]:
    section, term, key, value = row
    place = _KEYS.index(key.text) if key.text in _KEYS else len(_KEYS)
    return section.text, order(term), place, key.text, order(value)
