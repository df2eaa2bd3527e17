"""Refuses a fact of the hub to which a user's rule gave the wrong kind of term, as a literal for a type."""

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.engine.bundle import bundled_folder
from schemaxlate.engine.database import Database
from schemaxlate.engine.overlay import Overlay
from schemaxlate.engine.terms import Items, Row, Term

_RESOURCES = {
    *("type", "subtype", "supertype", "theme", "instance", "individual", "other"),
    *("subject", "property", "topic", "role", "player", "other-role", "other-player", "shape", "parameter"),
}
"""The columns that hold an IRI or a blank node. So does any whose name ends in -type."""


def check_columns(facts: Database, overlay: Overlay) -> None:
    """The writers rely on this, and our own rules need no check."""
    declared = (each for file in bundled_folder("hub") for each in file.declarations)
    for relation in declared:
        if relation.kind != "RELATION" or relation.name not in facts.program.declarations:
            continue
        for row in facts[relation.name]:
            for column, term in zip(relation.columns, row, strict=True):
                if wanted := _wanted(column, term):
                    raise SchemaxlateError(
                        "rule-wrong-term",
                        f"Your rules make a fact of {relation.name}({', '.join(relation.columns)}) "
                        f"whose {column} is not {wanted}.",
                        "Give it such a term. Text in quotes is a literal, and make-iri makes an IRI of one.",
                        _source(relation.name, row, facts, overlay),
                    )


def _wanted(column: str, term: Term) -> str | None:
    """What the column holds, if the term is something else."""
    if (column in _RESOURCES or column.endswith("-type")) and type(term) is not str:
        return "an IRI"
    if column == "types" and not (type(term) is Items and all(type(each) is str for each in term)):
        return "a list of IRIs"
    return "a compound such as subclass(...)" if column == "axiom" and type(term) is not tuple else None


def _source(relation: str, row: Row, facts: Database, overlay: Overlay) -> Place | None:
    """The user's table or rule that adds to the relation. There is none if the term came by way of ours."""
    for table in (table for file in overlay.files for table in file.tables):
        if table.relation == relation and row in table.rows:
            return table.place
    rules = (rule for file in overlay.files for rule in file.rules)
    makers = [rule for rule in rules if any(atom.relation == relation for atom in rule.output)]
    fired = {rule.name for rule, columns in facts.firings.items() if any(row in each for each in columns)}
    return max(makers, key=lambda rule: rule.name in fired).place if makers else None
