"""Which findings are errors: by the profile, unless the user says otherwise of a category, code or term."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple, NoReturn

from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.suggestions import nearest, suggestion
from schemaxlate.common.terms import local_name
from schemaxlate.rdf.prefixes import WELL_KNOWN
from schemaxlate.reporting.profiles import PROFILES
from schemaxlate.reporting.records import Finding
from schemaxlate.reporting.wording import CATEGORIES
from schemaxlate.validation.policy.codes import CODES

_LEVELS = ("error", "warning", "off")
_SCHEMES = ("urn", "tag", "mailto", "file")
"""Those of IRIs that would otherwise look like prefixed names."""


class Override(NamedTuple):
    what: str
    level: str
    place: Place | None = None
    """Where the settings have it."""

    @property
    def is_term(self) -> bool:
        return ":" in self.what or self.what.startswith("#")


def read_overrides(given: Mapping[str, str] | Iterable[str | Override]) -> list[Override]:
    """From a mapping, or from texts such as `missing=off`."""
    if isinstance(given, Mapping):
        return [override_of(what, level) for what, level in given.items()]
    listed = [given] if isinstance(given, str) else given
    return [each if isinstance(each, Override) else _read_override(each) for each in listed]


def _read_override(text: str) -> Override:
    what, _, level = text.rpartition("=")
    if not what.strip():
        _refuse(f"{text!r} is not of the form WHAT=LEVEL.", "Write it as in missing=warning.")
    return override_of(what, level)


def override_of(what: str, level: str, place: Place | None = None) -> Override:
    what, level = str(what).strip(), str(level).strip()
    if level not in _LEVELS:
        _refuse(f"{level!r} is not a level of severity.", suggestion(level, _LEVELS), place)
    override = Override(what, level, place)
    if what == "not-checked":
        _refuse("A constraint that was not run has no severity to set.", "Pass --allow-unchecked.", place)
    if not (override.is_term or what in CATEGORIES or what in CODES):
        close = nearest(what, [*CATEGORIES, *CODES])
        remedy = f"Use one of {', '.join(CATEGORIES)}, a finding's code, an IRI or a prefixed name."
        _refuse(
            f"{what!r} is no category, code or term.", f"Did you mean {close}?" if close else remedy, place
        )
    return override


def _refuse(message: str, remedy: str, place: Place | None = None) -> NoReturn:
    raise SchemaxlateError("bad-severity", message, remedy, place)


class _Kind(NamedTuple):
    """All of a finding that its severity depends on."""

    severity: str
    category: str
    code: str
    terms: tuple[str, ...]
    is_schemas_own: bool


_kind_of = attrgetter(*_Kind._fields)


class Severities:
    def __init__(self, overrides: Sequence[Override], prefixes: Mapping[str, str]) -> None:
        """Of two overrides for one thing, the later holds."""
        self._by_word = {each.what: each.level for each in overrides if not each.is_term}
        self._by_term = {_expanded(each, prefixes): each for each in overrides if each.is_term}

    def errors_by_profile(self, findings: Iterable[Finding]) -> dict[str, int]:
        kinds = [(_Kind(*kind), number) for kind, number in Counter(map(_kind_of, findings)).items()]
        return {
            profile: sum(number for kind, number in kinds if self._level(kind, profile) == "error")
            for profile in PROFILES
        }

    def assign(self, findings: Iterable[Finding], profile: str) -> None:
        levels: dict[tuple[object, ...], str] = {}
        for finding in findings:
            if (kind := _kind_of(finding)) not in levels:
                levels[kind] = self._level(_Kind(*kind), profile)
            finding.severity = levels[kind]

    def _level(self, kind: _Kind, profile: str) -> str:
        if kind.severity == "unchecked":
            return kind.severity
        of_terms = [self._by_term[name].level for name in _names_of(kind.terms) if name in self._by_term]
        level = min(of_terms, key=_LEVELS.index, default=None)
        level = level or self._by_word.get(kind.code) or self._by_word.get(kind.category)
        if level is None:
            return kind.severity if kind.category in PROFILES[profile] else "warning"
        # The data is not to blame for the schema.
        return kind.severity if level == "error" and kind.is_schemas_own else level

    def misspellings(self, findings: Iterable[Finding]) -> Iterator[Diagnostic]:
        """A term that no finding has is no mistake in itself, since its faults may have been mended."""
        used = {term for finding in findings for term in finding.terms} if self._by_term else set()
        others = {
            local_name(term): term
            for term in sorted(used)
            if self._by_term.keys().isdisjoint(_names_of([term]))
        }
        for term in sorted(self._by_term.keys() - set(_names_of(used))):
            if close := nearest(local_name(term), others, 0.8):
                message = f"A severity is set for <{term}>, which no finding is about."
                remedy = f"Did you mean <{others[close]}>?"
                yield Diagnostic("severity-unused", message, remedy, self._by_term[term].place)


def _names_of(terms: Iterable[str]) -> Iterator[str]:
    """A topic that has only an id, and so an IRI that depends on where its file is, may be called `#id`."""
    for term in terms:
        yield term
        if "#" in term:
            yield term[term.index("#") :]


def _expanded(override: Override, declared: Mapping[str, str]) -> str:
    term, prefixes = override.what, {**WELL_KNOWN, **declared}
    prefix, _, rest = term.partition(":")
    if term.startswith(("<", "#")) or rest.startswith("//"):
        return term.removeprefix("<").removesuffix(">")
    if prefix in prefixes:
        return prefixes[prefix] + rest
    if prefix not in _SCHEMES:
        close = nearest(prefix, prefixes)
        remedy = f"Did you mean {close}:{rest}?" if close else "Write the whole IRI, between < and >."
        _refuse(f"Neither the data nor the schema declares the prefix of {term}.", remedy, override.place)
    return term
