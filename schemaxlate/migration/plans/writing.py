"""Adds guesses to the text of a plan, and changes nothing that its owner wrote."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from schemaxlate.migration.plans.plan import FORMAT, RENAMING, Plan
from schemaxlate.rdf.prefixes import WELL_KNOWN
from schemaxlate.reporting.escaping import visible

_INTRODUCTION = """\
# How `schemaxlate migrate` moves this data. Each entry is a guess, with its reason above it.
# Edit it and run the command again: your edits stay, and whatever is new in the data is added.
# When you have checked an entry that is marked as doubtful, delete the mark.
# Every entry also takes leave-out = true. To rename a term that has none, add [term."NAME"] with iri = "NEW".
# A term is prefix:name, a whole IRI, :name under the base, or #id for a topic that has only an id.
"""
_SECTIONS = ("association", "occurrence", "theme", "name", "property", "term")
_TERMS = ("from", "to", "property", "variant-property", "iri", "successors", "datatype")
_BRACED_SECTION = re.compile(r"=[ \t]*\{")
_WIDTH = 110
_DOUBTFUL, _WITHOUT_SUCCESSOR, _LIKELY = "Check these", "These have no successor", "These are likely right"


@dataclass(frozen=True)
class Guess:
    """An entry of a plan, or with no term the settings under [iris]."""

    section: str
    term: str
    values: Mapping[str, Any]
    reasons: Sequence[str]
    is_doubtful: bool = False


def new_plan(
    prefixes: Mapping[str, str], settings: Guess | None = None, introduction: str = _INTRODUCTION
) -> str:
    declared = [_line(name, iri) for name, iri in sorted(prefixes.items()) if name and name not in WELL_KNOWN]
    parts = [
        introduction,
        f"format = {FORMAT}\n",
        *(_entry(settings, {}) for settings in [settings] if settings),
    ]
    return "\n".join([*parts, *(["[prefixes]\n" + "".join(declared)] if declared else [])])


def with_guesses(text: str, plan: Plan, guesses: Sequence[Guess]) -> str:
    """Those for which the plan has no entry are added at its end, the doubtful ones first."""
    new = [guess for guess in guesses if guess.term not in plan.entries(guess.section)]
    new = sorted(_agreeing(new, plan), key=lambda guess: (_SECTIONS.index(guess.section), guess.term))
    parts = [text]
    for title in (_DOUBTFUL, _WITHOUT_SUCCESSOR, _LIKELY):
        if entries := [_entry(each, plan.prefixes) for each in new if _title(each) == title]:
            news = ". They were added by a later run" if plan.sections else ""
            parts += [f"# --- {title}{news}.\n", *entries]
    return _joined(parts)


def _title(guess: Guess) -> str:
    if guess.is_doubtful:
        return _DOUBTFUL
    return _WITHOUT_SUCCESSOR if "successors" in guess.values else _LIKELY


def _agreeing(guesses: Sequence[Guess], plan: Plan) -> Iterator[Guess]:
    """A term has one IRI, in however many sections it stands. The plan's own wins."""
    renaming = [each for each in guesses if RENAMING.get(each.section) in each.values]
    renaming.sort(key=lambda guess: list(RENAMING).index(guess.section))
    iris = {each.term: each.values[RENAMING[each.section]] for each in renaming} | plan.renamed
    for guess in guesses:
        if (key := RENAMING.get(guess.section, "")) in guess.values:
            yield replace(guess, values={**guess.values, key: iris[guess.term]})
        else:
            yield guess


def with_entries(text: str, plan: Plan, entries: Sequence[Guess]) -> str:
    return _joined([text, *(_entry(each, plan.prefixes) for each in entries)])


def with_values(text: str, plan: Plan, changes: Mapping[tuple[str, str], Mapping[str, Any]]) -> str:
    """Sets keys of the entries that the plan has, by section and term, or with None removes them."""
    tables = {
        (section, plan.spellings[section, term]) if term else (section,): _spelled(values, plan.prefixes)
        for (section, term), values in changes.items()
    }
    # tomlkit would add a key at the end of its table, which is below the comments of the next entry.
    lines = text.split("\n")
    for path, values in tables.items():
        if (number := plan.lines.get(path)) and lines[number - 1].lstrip().startswith("["):
            new = (_line(key, value) for key, value in values.items() if (*path, key) not in plan.lines)
            lines[number - 1] += "".join("\n" + line.removesuffix("\n") for line in new)
    document = tomlkit.parse("\n".join(lines))
    for path, values in tables.items():
        table: Any = reduce(lambda outer, name: outer.setdefault(name, tomlkit.table()), path, document)
        for key, value in values.items():
            if value is None:
                del table[key]
            else:
                table[key] = value
    return tomlkit.dumps(document)


def _joined(parts: Sequence[str]) -> str:
    text, *added = parts
    return "\n".join([_with_headings(text).removesuffix("\n") + "\n", *added]) if added else text


def _with_headings(text: str) -> str:
    """TOML lets no entry be added to a section that stands in braces."""
    if not _BRACED_SECTION.search(text):
        return text
    document = tomlkit.parse(text)
    for section in _SECTIONS:
        if isinstance(entries := document.get(section), InlineTable):
            del document[section]
            document[section] = entries.unwrap()
    return tomlkit.dumps(document)


def _entry(guess: Guess, prefixes: Mapping[str, str]) -> str:
    heading = (
        f"{guess.section}.{_quoted(spelled_term(guess.term, prefixes))}" if guess.term else guess.section
    )
    values = (_line(key, value) for key, value in _spelled(guess.values, prefixes).items())
    mark = "  # doubtful" if guess.is_doubtful else ""
    return "".join([*_comments(guess.reasons), f"[{heading}]{mark}\n", *values])


def _comments(reasons: Sequence[str]) -> Iterator[str]:
    for reason in reasons:
        lines = textwrap.wrap(visible(" ".join(reason.split())), _WIDTH - 2, break_on_hyphens=False)
        yield from (f"# {line}\n" for line in lines)


def _spelled(values: Mapping[str, Any], prefixes: Mapping[str, str]) -> dict[str, Any]:
    def spelled(key: str, value: Any) -> Any:
        if isinstance(value, tuple):
            members = [spelled(key, each) for each in value]
            return members[0] if len(members) == 1 and key in _TERMS else members
        return spelled_term(value, prefixes) if key in _TERMS and value else value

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
