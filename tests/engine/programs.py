"""Small rule programs for the tests of the engine."""

from schemaxlate.engine.builtins import STANDARD
from schemaxlate.engine.checks import check
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.library import all_branches
from schemaxlate.engine.model import Program
from schemaxlate.engine.parser import parse
from schemaxlate.engine.strata import stratify

OUTCOMES = ("exact", "residue", "carried", "approximated", "lost")


def load(text, builtins=()):
    """`x:a` in the text is the IRI "a"."""
    file = parse(text, "test.rules", {"x": ""})
    declarations = {declaration.name: declaration for declaration in file.declarations}
    program = Program(
        all_branches(file.rules), declarations, file.tables, STANDARD | {b.name: b for b in builtins}
    )
    check(program, OUTCOMES)
    stratify(program)
    return program


def rule(name, *clauses):
    """`;` separates lines."""
    return f'RULE {name}\n"A sentence."\n' + "\n".join(clauses).replace(";", "\n") + "\n"


def run(text, **facts):
    """Each relation's facts are words, with a letter for each column."""
    return evaluate(load(text), {name: map(tuple, rows.split()) for name, rows in facts.items()})


def words(rows):
    return " ".join(sorted("".join(row) for row in rows))
