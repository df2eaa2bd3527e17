"""Lists the rules."""

from dataclasses import dataclass

from schemaxlate.api.inputs import Paths, listed
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.schemas.programs import Rules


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
        from difflib import get_close_matches

        nearest = " or ".join(get_close_matches(name, known))
        remedy = f"Did you mean {nearest}?" if nearest else "`schemaxlate rules` lists them."
        raise SchemaxlateError("unknown-rule", f"There is no rule {name}.", remedy)
    return [known[name]]
