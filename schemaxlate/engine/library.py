"""Assembles programs from folders of rule files: ours, and the user's over them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from schemaxlate.common.bundled import bundled
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.engine.builtins import STANDARD
from schemaxlate.engine.checks import check
from schemaxlate.engine.model import Atom, Builtin, Program, Rule, core
from schemaxlate.engine.parser import RuleFile, parse
from schemaxlate.engine.strata import stratify

_PREFIXES = "prefixes.rules"


@cache
def prefixes() -> Mapping[str, str]:
    """Those that every rule file may use."""
    return parse((bundled("rules") / _PREFIXES).read_text("utf-8"), _PREFIXES, {}).prefixes


@cache
def _bundled_folder(folder: str) -> list[RuleFile]:
    paths = sorted((bundled("rules") / folder).glob("*.rules"))
    return [parse(path.read_text("utf-8"), f"rules/{folder}/{path.name}", prefixes()) for path in paths]


def read_folders(folders: Iterable[str | Path], loader: Loader) -> list[RuleFile]:
    """The user's rule files."""
    files = []
    for folder in map(Path, folders):
        paths = [folder] if folder.is_file() else sorted(folder.rglob("*.rules"))
        if not paths:
            raise SchemaxlateError(
                "no-rules",
                "There is no file ending in .rules here.",
                "Name the folder that holds your rule files.",
                Place(str(folder)),
            )
        files += [parse(source.text, source.name, prefixes()) for source in map(loader.open, paths)]
    return files


@dataclass
class Library:
    """Every program, each named by the bundled folders that it is made of."""

    programs: Sequence[Sequence[str]]
    outcomes: Sequence[str]
    builtins: Mapping[str, Builtin]
    own: Sequence[RuleFile] = field(default_factory=list)
    """The user's files."""

    def __post_init__(self) -> None:
        if self.own:
            self._check_own()

    def program(self, folders: Sequence[str]) -> Program:
        """A rule of the user's replaces ours of that name, or else joins each program where it can apply."""
        program = self._assemble(folders)
        named = {rule.name for rule in program.rules}
        elsewhere = {rule.name for rule in self.rules(own=False)} - named if self.own else set()
        known = program.declarations.keys() | program.builtins.keys()
        own = [
            rule
            for file in self.own
            for rule in file.rules
            if rule.name in named or (rule.name not in elsewhere and _relations(rule) <= known)
        ]
        program.rules = _replaced(program.rules, own)
        program.tables += [table for file in self.own for table in file.tables if table.relation in known]
        if self.own:
            check(program, self.outcomes)
        return program

    def rules(self, own: bool = True) -> list[Rule]:
        folders = dict.fromkeys(folder for program in self.programs for folder in program)
        ours = [rule for folder in folders for file in _bundled_folder(folder) for rule in file.rules]
        return _replaced(ours, [rule for file in self.own for rule in file.rules] if own else [])

    def _assemble(self, folders: Sequence[str]) -> Program:
        files = [file for folder in folders for file in _bundled_folder(folder)]
        program = Program(builtins={**STANDARD, **self.builtins})
        for file in files:
            program.rules += file.rules
            program.tables += file.tables
            program.declarations |= {declaration.name: declaration for declaration in file.declarations}
        for declaration in (declaration for file in self.own for declaration in file.declarations):
            # The user's own names win over none of ours: see `_check_own`.
            program.declarations.setdefault(declaration.name, declaration)
        return program

    def _check_own(self) -> None:
        """Refuses a fault in the user's files even where this run would not have met it."""
        seen: dict[str, Rule] = {}
        for rule in (rule for file in self.own for rule in file.rules):
            if (first := seen.setdefault(rule.name, rule)) is not rule:
                raise SchemaxlateError(
                    "rule-twice",
                    f"There is already a rule {rule.name}, at {first.place}.",
                    "Rename one of them.",
                    rule.place,
                )
        programs = [self.program(folders) for folders in self.programs]
        for program in programs:
            stratify(program)
        for rule in seen.values():
            if not any(rule in program.rules for program in programs):
                nearest = min(programs, key=lambda p: len(_relations(rule) - p.declarations.keys()))
                check(Program([rule], nearest.declarations, [], nearest.builtins), self.outcomes)
        for table in (table for file in self.own for table in file.tables):
            if not any(table in program.tables for program in programs):
                check(Program([], programs[0].declarations, [table]), self.outcomes)


def _relations(rule: Rule) -> set[str]:
    parts = [*map(core, rule.conditions), *rule.output]
    return {part.relation for part in parts if isinstance(part, Atom)}


def _replaced(ours: list[Rule], theirs: list[Rule]) -> list[Rule]:
    names = {rule.name for rule in theirs}
    return [rule for rule in ours if rule.name not in names] + theirs
