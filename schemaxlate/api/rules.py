"""Lists the rules."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from schemaxlate.api.inputs import Path, Paths, listed, new_loader
from schemaxlate.api.programs import every_program
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.engine.library import files_of
from schemaxlate.engine.model import Rule
from schemaxlate.hub.programs import Rules

_MOST_NAMED = 8


@dataclass(frozen=True)
class RuleInfo:
    name: str
    sentence: str
    """Empty for a helper that needs none."""
    outcome: str | None
    """None for a rule that only prepares for others."""
    place: str
    """Its file and line."""
    text: str
    """The rule as it is written."""


def rules(name: str | None = None, *, rules: Paths = (), confine: Path | None = None) -> list[RuleInfo]:
    """Every rule in force, or just the one called `name`. `rules` are folders to lay over ours."""
    known = {rule.name: _info(rule) for file in files_of(every_program()) for rule in file.rules}
    if overlay := Rules(listed(rules), new_loader(None, False, (), confine), every_program).overlay:
        for rule in (rule for file in overlay.files for rule in file.rules):
            known.pop(rule.name, None)
            known[rule.name] = _info(rule)
    if name is None:
        return list(known.values())
    if name not in known:
        raise SchemaxlateError("unknown-rule", f"There is no rule {name}.", _remedy(name, known))
    return [known[name]]


def _info(rule: Rule) -> RuleInfo:
    return RuleInfo(rule.name, rule.sentence, rule.outcome, str(rule.place), rule.text)


def _remedy(name: str, known: Mapping[str, RuleInfo]) -> str:
    """A name that is no rule's may be misspelled, or be that of a construct, such as owl:hasKey."""
    from difflib import get_close_matches

    remedies = []
    if nearest := get_close_matches(name, known):
        remedies.append(f"Did you mean {' or '.join(nearest)}?")
    term = re.compile(rf"(?<![\w?-]){re.escape(name)}(?![\w-])")
    if name and (using := [rule.name for rule in known.values() if term.search(rule.text)]):
        more = f" and {len(using) - _MOST_NAMED} more" if len(using) > _MOST_NAMED else ""
        remedies.append(f"These rules mention it: {', '.join(using[:_MOST_NAMED])}{more}.")
    return " ".join(remedies) or "`schemaxlate rules` lists them."
