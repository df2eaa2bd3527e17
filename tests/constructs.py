"""Writes docs/reference/constructs.md, by running the rules on the examples of constructs.toml."""

import re
import tempfile
import tomllib
from pathlib import Path

import schemaxlate
from schemaxlate.engine.bundle import prefixes
from schemaxlate.languages import LANGUAGES as TARGETS
from tests.ontologies import EX
from tests.support import ROOT

PAGE = ROOT / "docs/reference/constructs.md"
LANGUAGES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
INTRODUCTION = """\
<!-- Written by `make docs`. Edit the rules or tests/constructs.toml, not this page. -->

# What becomes of each construct

Each cell is the [outcome](reports.md#outcomes) that the rules give to
[a small example](../../tests/constructs.toml) of the construct, with the default options. A number
points to the reason under the table, and `schemaxlate rules NAME` shows its rule. In your schema the outcome
may depend on what stands around the construct, so go by its report.

[From RDFS and OWL](#from-rdfs-and-owl) · [From TMCL](#from-tmcl) · [From OSL](#from-osl)
"""


def section(language, folder):
    title, targets, given, rows = (LANGUAGES[language][key] for key in ("title", "targets", "given", "rows"))
    reasons = {}
    lines = [
        _row("Construct", *(f"To {TARGETS[target].title}" for target in targets)),
        "|---" * (1 + len(targets)) + "|",
    ]
    for label, example in rows.items():
        file = write_example(language, given + example, folder)
        lines.append(_row(label, *(_cell(file, target, reasons) for target in targets)))
    notes = [f"{number}. {reason}" for reason, number in reasons.items()]
    return "\n".join(["", f"## {title}", "", *lines, "", *notes, ""])


def write_example(language, text, folder):
    names = {**prefixes(), "ex": EX}.items()
    if language == "owl":
        text = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in names) + text
    elif language == "tmcl":
        header = "".join(f"%prefix {name} <{iri}>\n" for name, iri in names)
        text = f"{header}%include <http://www.isotopicmaps.org/tmcl/templates.ctm>\n{text}"
    else:
        text = re.sub(r"{(\w+)}", r"<instanceOf>{ref \1}</instanceOf>", text)
        text = re.sub(r"{ref (\w+)}", rf'<subjectIndicatorRef href="{EX}\1"/>', text)
        text = f'<tm-schema match="strict">{text}</tm-schema>'
    file = folder / {"owl": "example.ttl", "tmcl": "example.ctm", "osl": "example.osl"}[language]
    file.write_text(text, encoding="utf-8")
    return file


def _cell(file, target, reasons):
    """A reason that is new gets the next number in `reasons`."""
    report = schemaxlate.translate(file, to=target).report
    slips = [str(each) for each in report.warnings if each.code != "no-system-ontology"]
    assert not slips, slips
    if not report.elements:
        return "exact"
    weakest = report.elements[0]
    if weakest.outcome in ("residue", "carried") and not weakest.remedy:
        return str(weakest.outcome)
    number = reasons.setdefault(f"{weakest.reason} (`{weakest.rule}`)", len(reasons) + 1)
    return f"{weakest.outcome} ({number})"


def _row(*cells):
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sections = [section(language, Path(scratch)) for language in LANGUAGES]
    PAGE.write_text(INTRODUCTION + "".join(sections), encoding="utf-8")
