"""Adds guesses to the text of a plan, and changes nothing that its owner wrote."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import tomlkit

from schemaxlate.migration.plans.plan import FORMAT, Plan
from schemaxlate.rdf.prefixes import WELL_KNOWN
from schemaxlate.reporting.escaping import visible

_INTRODUCTION = f"""\
# How `schemaxlate migrate` moves this data. Each entry is a guess, with its reason above it.
# Edit it and run the command again: your edits stay, and whatever is new in the data is added.
# Every entry also takes leave-out = true, and [term."NAME"] with iri = "NEW" renames anything.
# A term is prefix:name, a whole IRI, :name under the base, or #id for a topic that has only an id.

format = {FORMAT}
"""
_SECTIONS = ("association", "occurrence", "theme", "name", "property", "term")
_TERMS = ("from", "to", "property", "variant-property", "iri", "datatype")
_WIDTH = 110


@dataclass(frozen=True)
class Guess:
    """An entry of a plan, or with no term the settings under [iris]."""

    section: str
    term: str
    values: Mapping[str, Any]
    reasons: Sequence[str]
    is_doubtful: bool = False


def new_plan(prefixes: Mapping[str, str], settings: Guess | None = None) -> str:
    declared = [_line(name, iri) for name, iri in sorted(prefixes.items()) if name and name not in WELL_KNOWN]
    parts = [_INTRODUCTION, *(_entry(settings, {}) for settings in [settings] if settings)]
    return "\n".join([*parts, *(["[prefixes]\n" + "".join(declared)] if declared else [])])


def with_guesses(text: str, plan: Plan, guesses: Sequence[Guess]) -> str:
    """Those for which the plan has no entry are added at its end, the doubtful ones first."""
    new = [guess for guess in guesses if guess.term not in plan.entries(guess.section)]
    new.sort(key=lambda guess: (_SECTIONS.index(guess.section), guess.term))
    parts = [text if text.endswith("\n") else text + "\n"]
    for is_doubtful, title in ((True, "Check these: they are doubtful"), (False, "These are likely right")):
        if entries := [_entry(each, plan.prefixes) for each in new if each.is_doubtful == is_doubtful]:
            parts += [f"# --- {title}{', and new in the data' if plan.sections else ''}.\n", *entries]
    return "\n".join(parts)


def with_values(text: str, plan: Plan, given: Plan) -> str:
    """The entries of another plan take the place of what this one has under the same keys."""
    document: Any = tomlkit.parse(text)
    for section, term in given.terms():
        if (spelling := plan.spellings.get((section, term))) is not None:
            own = plan.entries(section)[term]
            changed = {key: new for key, new in given.entries(section)[term].items() if own.get(key) != new}
            document[section][spelling].update(_spelled(changed, plan.prefixes))
    reason = [f"From {given.name}."]
    entries = [Guess(section, term, given.entries(section)[term], reason) for section, term in given.terms()]
    text = with_settings(tomlkit.dumps(document), given.settings)
    return with_guesses(text, plan, entries)


def with_settings(text: str, settings: Mapping[str, Any]) -> str:
    document: Any = tomlkit.parse(text)
    changed = {key: value for key, value in settings.items() if document.get("iris", {}).get(key) != value}
    if not changed:
        return text
    document.setdefault("iris", tomlkit.table()).update(changed)
    return tomlkit.dumps(document)


def _entry(guess: Guess, prefixes: Mapping[str, str]) -> str:
    heading = (
        f"{guess.section}.{_quoted(spelled_term(guess.term, prefixes))}" if guess.term else guess.section
    )
    values = (_line(key, value) for key, value in _spelled(guess.values, prefixes).items())
    return "".join([*_comments(guess.reasons), f"[{heading}]\n", *values])


def _comments(reasons: Sequence[str]) -> Iterator[str]:
    for reason in reasons:
        lines = textwrap.wrap(visible(" ".join(reason.split())), _WIDTH - 2, break_on_hyphens=False)
        yield from (f"# {line}\n" for line in lines)


def _spelled(values: Mapping[str, Any], prefixes: Mapping[str, str]) -> dict[str, Any]:
    def spelled(key: str, value: Any) -> Any:
        if isinstance(value, tuple):
            members = [spelled(key, each) for each in value]
            return members[0] if len(members) == 1 and key in _TERMS else members
        return spelled_term(value, prefixes) if key in _TERMS else value

    return {key: spelled(key, value) for key, value in values.items()}


def spelled_term(term: str, prefixes: Mapping[str, str]) -> str:
    fitting = [(len(iri), name) for name, iri in prefixes.items() if term.startswith(iri) and term != iri]
    if not fitting:
        return term
    length, name = max(fitting)
    return term if term[length:].startswith("//") else f"{name}:{term[length:]}"


def _line(key: str, value: Any) -> str:
    return tomlkit.dumps({key: value})


def _quoted(text: str) -> str:
    return tomlkit.string(text).as_string()
