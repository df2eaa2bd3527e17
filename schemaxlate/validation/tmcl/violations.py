"""What a checker reports."""

from typing import NamedTuple

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Node
from schemaxlate.topicmaps.model import Statement, Topic


class Words(NamedTuple):
    message: str
    """What was found and what was expected."""
    requirement: str
    """The constraint alone, the same for all that break it."""
    remedy: str
    code: str = ""
    """Replaces the checker's, where that would mean nothing to the reader."""


class Violation(NamedTuple):
    code: str
    constraint: Topic | str | None
    """The constraint, or the name of a global rule."""
    words: Words
    topic: Topic | None = None
    statement: Statement | None = None
    """Set where the fault lies in one statement rather than in the topic as a whole."""
    is_checked: bool = True
    terms: tuple[Topic, ...] = ()
    """The type of the statements that it is about, or failing that, the topic types."""
    about: tuple[Topic, ...] = ()
    """What in the topic or the statement is at fault: a type, a theme, or a role's type and its player."""
    text: str = ""
    """Likewise, where that is a variant, or a value that a query found."""
    kind: str = ""
    """What an undeclared type should be declared as."""
    found: int | None = None
    """The number that is out of bounds."""
    sharers: tuple[Topic, ...] = ()
    """Two topics that have a value which should be unique."""
    citation: str | None = None
    """What a finding gives as its constraint, if not that. Empty for nothing."""
    value: Node | None = None
    """That of the triple at fault."""
    is_target: bool = False
    """Whether the constraint names the topic, so that data is to blame even if it never speaks of it."""

    @property
    def place(self) -> Place | None:
        candidates = (self.statement, self.topic, self.constraint)
        return next(
            (each.place for each in candidates if each and not isinstance(each, str) and each.place), None
        )
