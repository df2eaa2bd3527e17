"""Which folders of rules/ make each program, and how a program is run."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from schemaxlate.common import progress
from schemaxlate.common.sources import Loader
from schemaxlate.engine.database import Database
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.library import Library, read_folders
from schemaxlate.engine.terms import Row
from schemaxlate.reporting.ledger import OUTCOMES
from schemaxlate.schemas.builtins import BUILTINS

_GRAPH_TO_MAP = ("common", "hub", "mappings", "roles", "statements-to-map", "graph-to-map")

PROGRAMS = {
    "owl-syntax": ("common", "owl-syntax"),
    "rdf-to-hub": ("common", "hub", "mappings", "roles", "rdf-to-hub"),
    "hub-to-tmcl": ("common", "hub", "residue", "statements-to-map", "hub-to-tmcl"),
    "tmcl-to-hub": ("common", "hub", "residue", "map-to-hub", "tmcl-to-hub"),
    "hub-to-owl": ("common", "hub", "rdf-view", "hub-to-owl"),
    "owl-species": ("common", "owl-species"),
    "hub-to-shacl": ("common", "hub", "rdf-view", "hub-to-shacl"),
    "osl-to-hub": ("common", "hub", "map-to-hub", "osl-to-hub"),
    "data-to-hub": ("common", "hub", "residue", "map-to-hub", "tmcl-to-hub", "data-to-hub"),
    "hub-to-osl": ("common", "hub", "hub-to-osl"),
    "ontopoly-to-hub": ("common", "hub", "residue", "map-to-hub", "tmcl-to-hub", "ontopoly-to-hub"),
    "hub-to-ontopoly": ("common", "hub", "statements-to-map", "hub-to-ontopoly"),
    "map-to-graph": ("common", "hub", "mappings", "map-to-hub", "map-to-graph"),
    "tmcl-syntax": ("common", "tmcl-syntax"),
    "graph-to-map-natural": (*_GRAPH_TO_MAP, "graph-to-map-whole", "graph-to-map-natural"),
    "graph-to-map-rdftm": (*_GRAPH_TO_MAP, "graph-to-map-whole", "graph-to-map-rdftm"),
    "graph-to-map-rtm": (*_GRAPH_TO_MAP, "graph-to-map-rtm"),
}


class Rules:
    """Our rules, with those in the user's `folders` laid over them."""

    def __init__(self, folders: Sequence[str | Path] = (), loader: Loader | None = None) -> None:
        own = read_folders(folders, loader or Loader())
        self.library = Library(list(PROGRAMS.values()), OUTCOMES, BUILTINS, own)

    @cached_property
    def hub_relations(self) -> list[str]:
        """Those that pass from one program to the next. The user's own go along."""
        program, shared = self.library.program(("common", "hub")), self.library.program(("common",))
        own = {declaration.name for file in self.library.own for declaration in file.declarations}
        return [
            name
            for name, declaration in program.declarations.items()
            if declaration.kind != "TERM" and (name in own or name not in shared.declarations)
        ]

    def run(self, program: str, facts: Mapping[str, Iterable[Row]]) -> Database:
        progress.begin(f"Applying the rules: {program}")
        return evaluate(self.library.program(PROGRAMS[program]), facts, keep_indexes=False)
