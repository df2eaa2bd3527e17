"""Runs the programs of rules/, with the user's rules laid over them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from schemaxlate.common import progress
from schemaxlate.common.sources import Loader
from schemaxlate.engine.bundle import bundled_folder, read_folders
from schemaxlate.engine.database import Database
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.terms import Row
from schemaxlate.reporting.ledger import OUTCOMES

HUB = ("common", "hub")
"""The folders with which every program that reads the hub begins."""

INTO_HUB = (*HUB, "hub/derived")
"""The same for one that fills it, or has a mapping of its own."""


class Rules:
    """Our rules, with those in the user's `folders` laid over `every_program`."""

    def __init__(
        self,
        folders: Sequence[str | Path] = (),
        loader: Loader | None = None,
        every_program: Callable[[], Sequence[ProgramSpec]] = tuple,
    ) -> None:
        self.overlay = None
        if folders:
            from schemaxlate.engine.overlay import Overlay

            loader = loader or Loader()
            self.overlay = Overlay(read_folders(folders, loader), every_program(), _hub_relations(), OUTCOMES)
            loader.warnings += self.overlay.warnings

    @cached_property
    def hub_relations(self) -> list[str]:
        """Those that pass from one program to the next. The user's own go along."""
        return [*_hub_relations(), *(self.overlay.own_relations if self.overlay else ())]

    def run(self, spec: ProgramSpec, facts: Mapping[str, Iterable[Row]]) -> Database:
        progress.begin(f"Applying the rules: {spec.name}")
        program = self.overlay.program(spec) if self.overlay else spec.program()
        assert facts.keys() <= program.declarations.keys(), facts.keys() - program.declarations.keys()
        result = evaluate(program, facts, keep_indexes=False)
        if self.overlay and self.overlay.changes(spec):
            from schemaxlate.hub.columns import check_columns

            check_columns(result, self.overlay)
        return result


def _hub_relations() -> list[str]:
    return [each.name for file in bundled_folder("hub") for each in file.declarations if each.kind != "TERM"]
