"""Cuts the facts of the hub down to those of a part."""

from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.language import Facts
from schemaxlate.hub.selection.axioms import can_be_broken, narrowed
from schemaxlate.hub.selection.needs import Part
from schemaxlate.hub.selection.terms import is_built_in, mentioned
from schemaxlate.hub.text import relations_of
from schemaxlate.reporting.ledger import Fact

_FIRST_COLUMN_ONLY = ("residue", "advisory", "spelled", "suggested")
"""Their other column is a word of some language, which a schema may happen to describe."""


def cut(facts: Facts, part: Part) -> tuple[dict[str, list[Row]], dict[Fact, Row]]:
    """The facts that mention no dropped term, and what became of those that had only to be narrowed."""
    kept: dict[str, list[Row]] = {}
    changes: dict[Fact, Row] = {}
    constant = {*relations_of("vocabulary"), "facet-words", "prefix"}
    for relation, rows in facts.items():
        left: dict[Row, None] = {}
        for row in rows:
            new = row if relation in constant else _left_of(relation, row, part)
            if new is not None:
                left[new] = None
                if new != row:
                    changes[relation, row] = new
        kept[relation] = list(left)
    return kept, changes


def _left_of(relation: str, row: Row, part: Part) -> Row | None:
    dropped = part.dropped
    if type(row[0]) is str and row[0] in dropped:
        return None
    if relation == "shape-has" and row[0] not in part.shapes:
        return None
    if relation in ("disjoint", "permitted-only-on"):
        row = (*row[:-1], Items(each for each in row[-1] if each not in dropped))
        if relation == "disjoint" and len(row[0]) < 2:
            return None
    elif relation in ("residue", "advisory") and not dropped.isdisjoint(mentioned(row[0])):
        if not can_be_broken(row[0], dropped):
            return None
        row = narrowed(row[0], dropped), row[1]
    terms = mentioned(row[0]) if relation in _FIRST_COLUMN_ONLY else mentioned(*row)
    if relation == "spelled-with":
        terms = [term for term in terms if not is_built_in(term)]
    return row if dropped.isdisjoint(terms) else None
