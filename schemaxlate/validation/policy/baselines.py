"""A file of errors that a team has accepted for now, so that only new ones fail."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from operator import itemgetter
from pathlib import Path
from typing import Any, NoReturn

from schemaxlate.common.decoding import decode
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.input_files import read_bytes
from schemaxlate.common.output_files import write_text
from schemaxlate.reporting import serializing
from schemaxlate.reporting.records import BaselineComparison, BaselineEntry, Finding
from schemaxlate.validation.policy.fingerprints import digest_of

_FORMAT = 1
_MARK = re.compile(r'"kind"\s*:\s*"baseline"')
_FIELDS = itemgetter("fingerprint", "code", "message", "count")
_TEXT_OR_BRACKET = re.compile(r'"(?:\\.|[^"\\])*+"|[\[\]{}]')
_DIGEST = re.compile(r"[0-9a-f]{16}")


class Baseline:
    def __init__(self, file: str, is_to_be_updated: bool) -> None:
        self.file = file
        self._is_to_be_updated = is_to_be_updated
        self._entries = {entry.fingerprint: entry for entry in self._read()}

    def compare(self, findings: Sequence[Finding]) -> BaselineComparison:
        """Marks the errors that it accepts. An entry is mended only if it is not found under any severity."""
        digests = list(map(digest_of, findings))
        found = Counter(digests)
        mended = [
            entry._replace(number=entry.number - found[digest])
            for digest, entry in self._entries.items()
            if entry.number > found[digest]
        ]
        errors = [pair for pair in zip(digests, findings, strict=True) if pair[1].severity == "error"]
        entries = self._write(errors) if self._is_to_be_updated else self._entries.values()
        left = {entry.fingerprint: entry.number for entry in entries}
        for digest, finding in errors:
            if left.get(digest):
                left[digest] -= 1
                finding.is_baselined = True
        return BaselineComparison(self.file, tuple(mended), self._is_to_be_updated)

    def _write(self, errors: Sequence[tuple[str, Finding]]) -> list[BaselineEntry]:
        numbers = Counter(digest for digest, _ in errors)
        entries: dict[str, BaselineEntry] = {}
        for code, message, digest in sorted((each.code, each.message, digest) for digest, each in errors):
            entries.setdefault(digest, BaselineEntry(digest, code, message, numbers[digest]))
        records = list(map(serializing.baseline_entry, entries.values()))
        document = {"format": _FORMAT, "kind": "baseline", "findings": records}
        write_text(self.file, lambda: serializing.json_pieces(document))
        return list(entries.values())

    def _read(self) -> list[BaselineEntry]:
        if not Path(self.file).exists():
            if self._is_to_be_updated:
                return []
            remedy = "Check the path, or write the file with --update-baseline."
            raise SchemaxlateError("missing-baseline", "There is no such baseline.", remedy, Place(self.file))
        # A wrongly guessed letter can only be in a message, which decides nothing.
        text, _ = decode(read_bytes(Path(self.file), self.file), self.file, lambda *warning: None)
        if text.strip() and not _MARK.search(text):
            remedy = "Name another file. --update-baseline replaces nothing but a baseline."
            raise SchemaxlateError("damaged-baseline", "This is not a baseline.", remedy, Place(self.file))
        try:
            return self._entries_in(text)
        except SchemaxlateError:
            if self._is_to_be_updated:
                return []
            raise

    def _entries_in(self, text: str) -> list[BaselineEntry]:
        try:
            # JSON has one kind of number, and float, unlike int, takes any count of digits.
            document = json.loads(text, object_pairs_hook=self._members, parse_int=float)
        except json.JSONDecodeError as error:
            self._refuse(f"The baseline is not JSON: {error.msg}.", error.lineno)
        except RecursionError:
            self._refuse("The baseline has brackets that are nested hundreds deep.", None)
        if not isinstance(document, dict):
            self._refuse("The baseline is not a JSON object.", 1)
        if (format := document.get("format")) != _FORMAT or format is True:
            given = f"{format:g}" if type(format) is float else json.dumps(format)
            message = f"The baseline has the format {given}, and this release reads {_FORMAT}."
            self._refuse(message, text.count("\n", 0, max(0, text.find('"format"'))) + 1)
        if not isinstance(document.get("findings"), list):
            self._refuse("The baseline has no list of findings.", 1)
        entries: dict[str, BaselineEntry] = {}
        for number, record in enumerate(document["findings"], 1):
            if (entry := _entry_of(record)) is None:
                message = f"Entry {number} needs a fingerprint, a code, a message and a count of 1 or more."
                self._refuse(message, _line_of_entry(number, text) if isinstance(record, dict) else None)
            if entries.setdefault(entry.fingerprint, entry) is not entry:
                message = f"Entry {number} has the fingerprint of an earlier one."
                self._refuse(message, _line_of_entry(number, text))
        return list(entries.values())

    def _members(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
            self._refuse(f"An object in the baseline has {json.dumps(key)} twice.", None)
        return members

    def _refuse(self, message: str, line: int | None) -> NoReturn:
        remedy = "Mend it, restore it from version control, or write it anew with --update-baseline."
        raise SchemaxlateError("damaged-baseline", message, remedy, Place(self.file, line)) from None


def _entry_of(record: Any) -> BaselineEntry | None:
    try:
        fingerprint, code, message, number = _FIELDS(record)
        (fingerprint + code + message).encode()  # Each is a text, and holds no half of a surrogate pair.
    except (AttributeError, KeyError, TypeError, UnicodeError):
        return None
    is_whole = _DIGEST.fullmatch(fingerprint) and type(number) is float and number.is_integer() and number > 0
    return BaselineEntry(fingerprint, code, message, int(number)) if is_whole else None


def _line_of_entry(number: int, text: str) -> int | None:
    """However the file is laid out, the entries are the objects that begin two brackets deep."""
    depth = 0
    for token in _TEXT_OR_BRACKET.finditer(text):
        number -= depth == 2 and token[0] == "{"
        if number == 0:
            return text.count("\n", 0, token.start()) + 1
        depth += (token[0] in "[{") - (token[0] in "]}")
    return None
