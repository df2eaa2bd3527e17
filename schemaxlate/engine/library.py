"""Assembles programs from folders of rule files."""

from collections.abc import Collection, Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from schemaxlate.engine.branches import branches
from schemaxlate.engine.builtins import STANDARD
from schemaxlate.engine.bundle import bundled_folder
from schemaxlate.engine.model import Builtin, Program, Rule
from schemaxlate.engine.parser import RuleFile

_branches = lru_cache(maxsize=8192)(branches)


class Stand(Enum):
    """A program's place beside the hub, whose relations pass from one program to the next.

    It decides which of the user's rules join the program.
    """

    BEFORE = auto()
    """It fills them, as a reader does."""
    BETWEEN = auto()
    """It rewrites them, and no new rule of the user's joins it."""
    AFTER = auto()
    """It reads them, as a writer does."""
    APART = auto()
    """It neither fills them for another program nor takes them from one."""


class ProgramSpec(NamedTuple):
    name: str
    folders: Sequence[str]
    builtins: Sequence[Builtin] = ()
    outputs: Collection[str] = ()
    """The relations that are its result, besides any that it passes on."""
    stand: Stand = Stand.APART

    @property
    def files(self) -> list[RuleFile]:
        return [file for folder in self.folders for file in bundled_folder(folder)]

    def program(self) -> Program:
        """As it is without the user's rules."""
        program = Program(builtins=STANDARD | {each.name: each for each in self.builtins}, name=self.name)
        for file in self.files:
            program.rules += all_branches(file.rules)
            program.tables += file.tables
            program.declarations |= {declaration.name: declaration for declaration in file.declarations}
        return program


def all_branches(rules: Iterable[Rule]) -> list[Rule]:
    return [branch for rule in rules for branch in _branches(rule)]


def files_of(specs: Iterable[ProgramSpec]) -> list[RuleFile]:
    """Each once."""
    folders = dict.fromkeys(folder for spec in specs for folder in spec.folders)
    return [file for folder in folders for file in bundled_folder(folder)]
