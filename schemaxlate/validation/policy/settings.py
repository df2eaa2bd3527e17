"""schemaxlate.toml: the options of `validate` that a project always wants."""

import os
import re
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NoReturn

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.files import read_bytes
from schemaxlate.common.reach import Reach
from schemaxlate.common.suggestions import suggestion
from schemaxlate.reporting.profiles import PROFILES
from schemaxlate.validation.policy.severities import read_overrides

_FORMAT = 1
_POSITION = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)")


def with_settings(file: str, flags: Mapping[str, Any], reach: Reach) -> dict[str, Any]:
    """The arguments of `validate`. A flag that was given wins, and severities are those of both."""
    settings = _Reader(file, reach).arguments()
    given = {name: value for name, value in flags.items() if value}
    return settings | given | {"severity": [*settings.get("severity", ()), *given.get("severity", ())]}


class _Reader:
    def __init__(self, file: str, reach: Reach) -> None:
        self._file, self._reach = file, reach
        self._text = read_bytes(Path(file), file).decode("utf-8-sig", "replace")
        self._readers: dict[str, Callable[[str, Any], Any]] = {
            **dict.fromkeys(("schema", "mapping", "catalog", "rules"), self._paths),
            **dict.fromkeys(("open", "allow-unchecked", "infer-types", "schema-findings"), self._switch),
            "base": self._string,
            "baseline": self._path,
            "domains": lambda key, value: self._choice(key, value, ["all", "any"]),
            "constraints": lambda key, value: self._choice(key, value, ["owl", "shacl"]),
            "profile": lambda key, value: self._choice(key, value, list(PROFILES)),
            "severity": self._severities,
        }

    def arguments(self) -> dict[str, Any]:
        document = self._parse()
        if document.get("format") != _FORMAT:
            message = f"This release reads settings of format {_FORMAT}."
            self._refuse("format", message, f"Begin the file with the line format = {_FORMAT}.")
        for key in document:
            if key in self._readers:
                self._refuse(key, f"{key} is not in a table.", "Put the line [validate] above it.")
            self._require_known(key, ["format", "validate"])
        table = self._table("validate", document.get("validate", {}))
        for key in table:
            self._require_known(key, list(self._readers))
        return {key.replace("-", "_"): self._readers[key](key, value) for key, value in table.items()}

    def _parse(self) -> dict[str, Any]:
        try:
            return tomllib.loads(self._text)
        except tomllib.TOMLDecodeError as error:
            cause, line = match.groups() if (match := _POSITION.match(str(error))) else (error, None)
            remedy = 'Mend it. A text and a term stand in quotes, as in "ex:name" = "off".'
            place = Place(self._file, int(line or self._text.count("\n") + 1))
            raise SchemaxlateError("bad-setting", f"This is not TOML: {cause}.", remedy, place) from None

    def _require_known(self, key: str, known: list[str]) -> None:
        if key not in known:
            self._refuse(key, f"{key} is not a setting.", suggestion(key, known))

    def _table(self, key: str, value: Any) -> dict[str, Any]:
        if not isinstance(value, dict):
            heading = key if key == "validate" else f"validate.{key}"
            self._refuse(key, f"{key} must be a table.", f"Write its entries under the line [{heading}].")
        return value

    def _string(self, key: str, value: Any) -> str:
        if not isinstance(value, str):
            self._refuse(key, f"{key} must be a text.", "Write one value, in quotes.")
        return value

    def _switch(self, key: str, value: Any) -> bool:
        if not isinstance(value, bool):
            self._refuse(key, f"{key} must be true or false.", "Write one of them, without quotes.")
        return value

    def _choice(self, key: str, value: Any, choices: list[str]) -> str:
        if (word := self._string(key, value)) not in choices:
            self._refuse(key, f"{word!r} is not a choice for {key}.", suggestion(word, choices))
        return word

    def _path(self, key: str, value: Any) -> str:
        path = os.path.normpath(Path(self._file).parent / self._string(key, value))
        # Only the command line may name standard input.
        return self._reach.named("./-" if path == "-" else path, self._place_of(key))

    def _paths(self, key: str, value: Any) -> list[str]:
        return [self._path(key, each) for each in (value if isinstance(value, list) else [value])]

    def _severities(self, key: str, value: Any) -> list[str]:
        texts = {
            what: f"{what}={self._string(what, level)}" for what, level in self._table(key, value).items()
        }
        for what, text in texts.items():
            read_overrides(text, self._place_of(what))
        return list(texts.values())

    def _place_of(self, key: str) -> Place:
        """The first line that has the word as a key or in a heading. The TOML parser does not tell."""
        found = re.search(
            rf"""(?m)^(?:[^#\n]*[\[{{.,])?[ \t]*["']?{re.escape(key)}["']?[ \t]*[=.\]]""", self._text
        )
        return Place(self._file, self._text.count("\n", 0, found.start()) + 1 if found else 1)

    def _refuse(self, key: str, message: str, remedy: str) -> NoReturn:
        raise SchemaxlateError("bad-setting", message, remedy, self._place_of(key))
