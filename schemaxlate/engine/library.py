"""Assembles programs from folders of rule files: ours, and the user's over them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from schemaxlate.common.bundled import bundled
from schemaxlate.common.cache import remembered
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.engine.builtins import STANDARD
from schemaxlate.engine.checks import check
from schemaxlate.engine.model import Atom, Builtin, Declaration, Program, Rule, Structure, core, subpatterns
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
    texts = {f"rules/{folder}/{path.name}": path.read_text("utf-8") for path in paths}
    return remembered(
        f"rules-{folder}",
        "\0".join([*texts, *texts.values(), _parser_stamp()]),
        lambda: [parse(text, name, prefixes()) for name, text in texts.items()],
    )


@cache
def _parser_stamp() -> str:
    """All else on which a parsed file depends."""
    modules = sorted(Path(__file__).parent.glob("*.py"))
    return repr([prefixes(), *(module.stat().st_mtime_ns for module in modules)])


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
            if rule.name in named or (rule.name not in elsewhere and _names(rule) <= known)
        ]
        program.rules = _replaced(program.rules, own)
        program.tables += [table for file in self.own for table in file.tables if table.relation in known]
        if self.own:
            check(program, self.outcomes)
        return program

    def rules(self, own: bool = True) -> list[Rule]:
        ours = [rule for file in self._bundled_files() for rule in file.rules]
        return _replaced(ours, [rule for file in self.own for rule in file.rules] if own else [])

    def _bundled_files(self) -> list[RuleFile]:
        folders = dict.fromkeys(folder for program in self.programs for folder in program)
        return [file for folder in folders for file in _bundled_folder(folder)]

    def _assemble(self, folders: Sequence[str]) -> Program:
        files = [file for folder in folders for file in _bundled_folder(folder)]
        program = Program(builtins={**STANDARD, **self.builtins})
        for file in files:
            program.rules += file.rules
            program.tables += file.tables
            program.declarations |= {declaration.name: declaration for declaration in file.declarations}
        for declaration in (declaration for file in self.own for declaration in file.declarations):
            program.declarations.setdefault(declaration.name, declaration)
        return program

    def _check_own(self) -> None:
        """Refuses a fault in the user's files even where this run would not have met it."""
        self._check_declarations()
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
                nearest = min(programs, key=lambda p: len(_names(rule) - p.declarations.keys()))
                check(Program([rule], nearest.declarations, [], nearest.builtins), self.outcomes)
        for table in (table for file in self.own for table in file.tables):
            if not any(table in program.tables for program in programs):
                check(Program([], programs[0].declarations, [table]), self.outcomes)

    def _check_declarations(self) -> None:
        """A declaration may be repeated word for word, as in a file that began as a copy of one of ours."""
        earlier: dict[str, list[Declaration]] = defaultdict(list)
        for declaration in (d for file in self._bundled_files() for d in file.declarations):
            earlier[declaration.name].append(declaration)
        for own in (declaration for file in self.own for declaration in file.declarations):
            if own.name in STANDARD or own.name in self.builtins:
                raise _clash(own, "a built-in")
            for other in earlier[own.name]:
                if (other.kind, other.columns) != (own.kind, own.columns):
                    spelled = f"{other.kind} {other.name}({', '.join(other.columns)})"
                    raise _clash(own, f"declared as {spelled}, at {other.place}")
            earlier[own.name].append(own)


def _clash(own: Declaration, what: str) -> SchemaxlateError:
    return SchemaxlateError(
        "rule-declared-twice",
        f"The name {own.name} is already {what}.",
        "Choose another name, or if you mean that one, remove this declaration.",
        own.place,
    )


def _names(rule: Rule) -> set[str]:
    """Of the relations, built-ins and terms that it uses."""
    parts = [*map(core, rule.conditions), *rule.output]
    patterns = subpatterns([argument for part in parts for argument in part.arguments])
    terms = {pattern.name for pattern in patterns if isinstance(pattern, Structure) and pattern.name}
    return terms | {part.relation for part in parts if isinstance(part, Atom)}


def _replaced(ours: list[Rule], theirs: list[Rule]) -> list[Rule]:
    names = {rule.name for rule in theirs}
    return [rule for rule in ours if rule.name not in names] + theirs
