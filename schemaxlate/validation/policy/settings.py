"""schemaxlate.toml: the options of `validate` that a project always wants."""

import os
from collections.abc import Callable, Mapping
from itertools import filterfalse
from pathlib import Path
from typing import Any, NoReturn

from schemaxlate.common import toml
from schemaxlate.common.decoding import decode
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.input_files import read_bytes
from schemaxlate.common.iris import is_absolute
from schemaxlate.common.reach import Reach
from schemaxlate.common.sources import Source
from schemaxlate.common.suggestions import suggestion
from schemaxlate.common.toml import Keys
from schemaxlate.reporting.profiles import PROFILES
from schemaxlate.validation.policy.severities import Override, override_of

_FORMAT = 1


def with_settings(file: str, flags: Mapping[str, Any], reach: Reach) -> dict[str, Any]:
    """The arguments of `validate`. A flag that was given wins, and severities are those of both."""
    settings = _Reader(file, reach).arguments()
    given = {name: value for name, value in flags.items() if value}
    return settings | given | {"severity": [*settings.get("severity", ()), *given.get("severity", ())]}


def _refuse_to_guess(code: str, message: str, remedy: str, place: Place | None) -> NoReturn:
    """A wrong letter in a term would change a verdict."""
    raise SchemaxlateError("bad-setting", "This is not UTF-8.", "Save the file as UTF-8.", place)


class _Reader:
    def __init__(self, file: str, reach: Reach) -> None:
        self._reach = reach
        self._source = Source(file, decode(read_bytes(Path(file), file), file, _refuse_to_guess)[0])
        self._lines = toml.lines_of(self._source.text)
        self._readers: dict[str, Callable[[Keys, Any], Any]] = {
            **dict.fromkeys(("schema", "mapping", "catalog", "rules"), self._inputs),
            **dict.fromkeys(("open", "allow-unchecked", "infer-types", "schema-findings"), self._switch),
            "base": self._iri,
            "baseline": self._path,
            "domains": lambda keys, value: self._choice(keys, value, ["all", "any"]),
            "constraints": lambda keys, value: self._choice(keys, value, ["owl", "shacl"]),
            "profile": lambda keys, value: self._choice(keys, value, list(PROFILES)),
            "severity": self._severities,
        }

    def arguments(self) -> dict[str, Any]:
        example = 'Mend it. A text and a term stand in quotes, as in "ex:name" = "off".'
        document = toml.parse(self._source, "bad-setting", example)
        if remedy := toml.format_remedy(document.get("format"), _FORMAT):
            self._refuse(("format",), f"This release reads settings of format {_FORMAT}.", remedy)
        for key in document:
            if key in self._readers:
                self._refuse((key,), f"{key} is not in a table.", "Put the line [validate] above it.")
            self._require_known((key,), ["format", "validate"])
        table = self._table(("validate",), document.get("validate", {}))
        for key in table:
            self._require_known(("validate", key), list(self._readers))
        return {key.replace("-", "_"): self._readers[key](("validate", key), table[key]) for key in table}

    def _require_known(self, keys: Keys, known: list[str]) -> None:
        if keys[-1] not in known:
            self._refuse(keys, f"{keys[-1]} is not a setting.", suggestion(keys[-1], known))

    def _table(self, keys: Keys, value: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            remedy = f"Write its entries under the line [{'.'.join(keys)}]."
            self._refuse(keys, f"{keys[-1]} must be a table.", remedy)
        return value

    def _string(self, keys: Keys, value: Any) -> str:
        if not isinstance(value, str):
            self._refuse(keys, f"{keys[-1]} must be a text.", "Write one value, in quotes.")
        if not value.strip():
            self._refuse(keys, f"{keys[-1]} is empty.", "Fill it in, or delete the line.")
        if any(character < " " for character in value):
            remedy = "Write / between folders: in double quotes, a backslash begins an escape."
            self._refuse(keys, f"{value!r} holds a control character.", remedy)
        return value

    def _switch(self, keys: Keys, value: Any) -> bool:
        if not isinstance(value, bool):
            self._refuse(keys, f"{keys[-1]} must be true or false.", "Write one of them, without quotes.")
        return value

    def _choice(self, keys: Keys, value: Any, choices: list[str]) -> str:
        if (word := self._string(keys, value)) not in choices:
            self._refuse(keys, f"{word!r} is not a choice for {keys[-1]}.", suggestion(word, choices))
        return word

    def _iri(self, keys: Keys, value: Any) -> str:
        if not is_absolute(iri := self._string(keys, value)):
            self._refuse(keys, f"{iri} is not a whole IRI.", "Begin it with https:// or the like.")
        return iri

    def _path(self, keys: Keys, value: Any) -> str:
        path = os.path.normpath(Path(self._source.name).parent / self._string(keys, value))
        # Only the command line may name standard input.
        return self._reach.named("./-" if path == "-" else path, self._place_of(keys))

    def _inputs(self, keys: Keys, value: Any) -> list[str]:
        paths = [self._path(keys, each) for each in (value if isinstance(value, list) else [value])]
        for path in filterfalse(os.path.exists if keys[-1] == "rules" else os.path.isfile, paths):
            self._refuse(keys, f"There is no file {path}.", "Give its path from the folder of this file.")
        return paths

    def _severities(self, keys: Keys, value: Any) -> list[Override]:
        return [
            override_of(what, self._string((*keys, what), level), self._place_of((*keys, what)))
            for what, level in self._table(keys, value).items()
        ]

    def _place_of(self, keys: Keys) -> Place:
        return Place(self._source.name, toml.line_at(keys, self._lines))

    def _refuse(self, keys: Keys, message: str, remedy: str) -> NoReturn:
        raise SchemaxlateError("bad-setting", message, remedy, self._place_of(keys))
