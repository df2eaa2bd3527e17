"""`schemaxlate rules`."""

from itertools import groupby

import click

import schemaxlate
from schemaxlate.cli import options
from schemaxlate.cli.delivery import print_text
from schemaxlate.common.diagnostics import SchemaxlateError


def _rule_names(context: click.Context, argument: click.Parameter, start: str) -> list[str]:
    try:
        known = schemaxlate.rules(rules=context.params.get("rules") or ())
    except SchemaxlateError:  # A shell has nowhere to show it, and the command itself will.
        return []
    return [rule.name for rule in known if rule.name.startswith(start)]


@click.command("rules")
@click.argument("name", required=False, shell_complete=_rule_names)
@options.rules
@options.confine
def command(name: str | None, rules: tuple[str, ...], confine: str | None) -> None:
    """List the translation rules, or show the one called NAME.

    A report names the rule behind each outcome. A rule without an outcome only prepares for others.

    \b
      schemaxlate rules transitive
    """
    from schemaxlate.engine.bundle import first_version
    from schemaxlate.engine.parser import VERSION

    found = schemaxlate.rules(name, rules=rules, confine=confine)
    if name:
        # A copy of the text replaces a rule that is newer than version 1 only if it gives its version.
        is_newer = found[0].place.startswith("rules/") and name not in first_version().replaceable_rules
        print_text(f"# {found[0].place}\n" + f"VERSION {VERSION}\n\n" * is_newer + f"{found[0].text}\n")
        return
    width = max(len(rule.name) for rule in found)
    for file, in_file in groupby(found, key=lambda rule: rule.place.rpartition(":")[0]):
        rows = (
            f"  {rule.name:{width}}  {rule.outcome or '':12}  {rule.sentence}".rstrip() + "\n"
            for rule in in_file
        )
        print_text(f"{file}\n{''.join(rows)}\n")
