"""Reads rule files: ours, which are parsed once and then cached, and the user's."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from schemaxlate.common.bundled import bundled
from schemaxlate.common.cache import remembered
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader
from schemaxlate.engine.parser import RuleFile, parse
from schemaxlate.engine.scopes import enclosed

_PREFIXES = "prefixes.rules"


class FirstVersion(NamedTuple):
    """What a rule file of version 1 can have meant by a name. See rules/version-1.toml."""

    replaceable_rules: frozenset[str]
    removed_rules: frozenset[str]
    relations: frozenset[str]
    split_rules: Mapping[frozenset[str], frozenset[str]] = {}
    """By released rules, the newer ones that have taken over a part of their work."""


@cache
def first_version() -> FirstVersion:
    import tomllib

    lists = tomllib.loads((bundled("rules") / "version-1.toml").read_text("utf-8"))
    replaceable, removed, relations = (
        frozenset(lists[key].split()) for key in ("replaceable-rules", "removed-rules", "relations")
    )
    split = {frozenset(old.split()): frozenset(new.split()) for old, new in lists["split-rules"].items()}
    return FirstVersion(replaceable, removed, relations, split)


@cache
def prefixes() -> Mapping[str, str]:
    """Those that every rule file may use."""
    return parse((bundled("rules") / _PREFIXES).read_text("utf-8"), _PREFIXES, {}).prefixes


@cache
def bundled_folder(folder: str) -> list[RuleFile]:
    """Its files, but not those of the folders in it."""
    paths = sorted((bundled("rules") / folder).glob("*.rules"))
    texts = {f"rules/{folder}/{path.name}": path.read_text("utf-8") for path in paths}
    return remembered(
        f"rules-{folder.replace('/', '.')}",
        "\0".join([*texts, *texts.values(), _parser_stamp()]),
        lambda: [enclosed(parse(text, name, prefixes())) for name, text in texts.items()],
    )


@cache
def _parser_stamp() -> str:
    """All else on which a parsed file depends."""
    modules = sorted(Path(__file__).parent.glob("*.py"))
    return repr([prefixes(), *(module.stat().st_mtime_ns for module in modules)])


def read_folders(folders: Iterable[str | Path], loader: Loader) -> list[RuleFile]:
    """The user's rule files."""
    files = []
    for folder in folders:
        if not (sources := loader.open_all(folder, "*.rules")):
            raise SchemaxlateError(
                "no-rules",
                "There is no file ending in .rules here.",
                "Name the folder that holds your rule files.",
                Place(str(folder)),
            )
        files += [parse(source.text, source.name, prefixes()) for source in sources]
    return files
