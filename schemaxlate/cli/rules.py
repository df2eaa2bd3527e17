"""`schemaxlate rules`."""

from itertools import groupby

import click

from schemaxlate.api.rules import rules
from schemaxlate.cli import options
from schemaxlate.cli.delivery import print_text


@click.command("rules")
@click.argument("name", required=False)
@options.rules
def command(name: str | None, **choices: tuple[str, ...]) -> None:
    """List the translation rules, or show the one called NAME.

    A rule with an outcome decides what becomes of a statement. The others prepare for those.
    """
    found = rules(name, **choices)
    if name:
        print_text(f"# {found[0].place}\n{found[0].text}\n")
        return
    width = max(len(rule.name) for rule in found)
    for file, in_file in groupby(found, key=lambda rule: rule.place.rpartition(":")[0]):
        rows = (f"  {rule.name:{width}}  {rule.outcome or '':12}  {rule.sentence}\n" for rule in in_file)
        print_text(f"{file}\n{''.join(rows)}\n")
