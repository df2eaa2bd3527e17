"""Lists the rules."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from schemaxlate.api.inputs import Paths, listed
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.schemas.programs import Rules

_MOST_NAMED = 8


@dataclass(frozen=True)
class RuleInfo:
    name: str
    sentence: str
    outcome: str | None
    """None for a rule that only prepares for others."""
    place: str
    """Its file and line."""
    text: str
    """The rule as it is written."""


def rules(name: str | None = None, *, rules: Paths = ()) -> list[RuleInfo]:
    """Every rule in force, or just the one called `name`. `rules` are folders to lay over ours."""
    known = {
        rule.name: RuleInfo(rule.name, rule.sentence, rule.outcome, str(rule.place), rule.text)
        for rule in Rules(listed(rules)).library.rules()
    }
    if name is None:
        return list(known.values())
    if name not in known:
        raise SchemaxlateError("unknown-rule", f"There is no rule {name}.", _remedy(name, known))
    return [known[name]]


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
