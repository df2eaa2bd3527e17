"""What a checker reports."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

from schemaxlate.common.terms import Node, Triple
from schemaxlate.reporting.ledger import Fact
from schemaxlate.reporting.records import Cause

CONTRADICTION, MISMATCH, MISSING, HINT, UNKNOWN, DEPRECATED = GRAVEST_FIRST = (
    *("contradiction", "mismatch", "missing", "hint", "unknown", "deprecated"),
)

THE_CONSTRAINT = "the constraint"
"""In a remedy, these words are followed by its place."""
ADD, REMOVE, CORRECT = (
    f"{change}, or change {THE_CONSTRAINT}."
    for change in ("Add what is missing", "Remove the surplus", "Correct the data")
)


@dataclass(frozen=True, eq=False)
class Rule:
    """What all the faults against one constraint share. It is hashed by identity, which is quick."""

    code: str
    requirement: str
    terms: tuple[str, ...]
    source: Fact | None = None
    """The fact of the hub."""
    is_advisory: bool = False
    """Whether it gives only a warning."""


class Fault(NamedTuple):
    rule: Rule
    category: str
    node: str
    message: str
    remedy: str
    key: tuple[Hashable, ...]
    """What is wrong, apart from which constraint noticed it. Faults with one node and key are one."""
    triple: Triple | None = None
    """Where the fault lies in one statement, or first shows there."""
    cause: Cause | None = None
    related: tuple[Node, ...] = ()
    surplus: Triple | None = None
    """The last of too many statements. The finding is placed there, since it is most likely the new one."""
