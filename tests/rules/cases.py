"""Reads and runs the cases that README.md describes."""

import re
import sys
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent
from unittest.mock import patch

import schemaxlate
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.model import ground
from schemaxlate.engine.parser import parse
from schemaxlate.hub.programs import INTO_HUB
from schemaxlate.hub.schema import into_hub
from schemaxlate.hub.text import notation
from schemaxlate.reporting.ledger import Description
from tests.rules import lines
from tests.rules.lines import PREFIXES

CASES = Path(__file__).with_name("cases")
BASE = "http://example.org/"
_TURTLE = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in [*PREFIXES.items(), ("", BASE)])
_CTM = "".join(f"%prefix {name} <{iri}>\n" for name, iri in PREFIXES.items())
_TEMPLATES = "%include <http://www.isotopicmaps.org/tmcl/templates.ctm>\n"
_PLAN = f'format = 1\nprefixes.ex = "{BASE}"\n'
_FILES = {
    "TURTLE": ("source", "input.ttl", _TURTLE),
    "CTM": ("source", "input.ctm", _CTM + _TEMPLATES),
    "LTM": ("source", "input.ltm", f'#PREFIX ex @"{BASE}"\n'),
    "OSL": ("source", "input.osl", ""),
    "MAPPING": ("mapping", "mapping.ttl", _TURTLE),
    "TMR": ("mapping", "mapping.ctm", _CTM),
    "PLAN": ("mapping", "given.toml", _PLAN),
    "ONTOLOGY": ("schema", "schema.ttl", _TURTLE),
    "TMCL": ("schema", "schema.ctm", _CTM + _TEMPLATES),
    "DATA": ("data", "data.ttl", _TURTLE),
}
_SECTION = re.compile(
    rf"^(CASE|HUB|CALL|WRITES|REPORTS|PASSES|FAILS|WARNS|{'|'.join(_FILES)})\b *(.*)\n((?:(?: .*)?\n)*)", re.M
)
_REPEATED = re.compile(r"^( +)(\d+) TIMES (.*\n)", re.M)
_LINES_OF = {"tmcl": lines.of_ctm, "osl": lines.of_osl, "ontopoly": lines.of_xtm, "hub": str.splitlines}


@dataclass
class Case:
    table: str
    title: str
    inputs: dict = field(default_factory=dict)
    call: str = "translate"
    expected: dict = field(default_factory=dict)

    def lines(self, keyword):
        return [line for line in self.expected.get(keyword, "").splitlines() if line]


def read_cases():
    cases = []
    for path in sorted(CASES.rglob("*.cases")):
        text = path.read_text("utf-8")
        text = _REPEATED.sub(_repeated, text)
        assert not (stray := _SECTION.sub("", text).strip()), f"{path}: {stray}"
        for keyword, words, body in _SECTION.findall(text):
            if keyword == "CASE":
                cases.append(Case(str(path.relative_to(CASES).with_suffix("")), words))
            elif keyword == "CALL":
                cases[-1].call = words
            else:
                (cases[-1].inputs if keyword in (*_FILES, "HUB") else cases[-1].expected)[keyword] = dedent(
                    body
                )
    return cases


def _repeated(line):
    return "".join(line[1] + line[3].replace("{n}", str(n)) for n in range(int(line[2])))


def faults(case, folder):
    """Each expectation of the case that is not met."""
    found = observe(case, folder)
    for keyword in ("WRITES", "REPORTS"):
        for line in case.lines(keyword):
            pattern = re.compile(".*".join(map(re.escape, line.removeprefix("NOT ").split("..."))))
            if any(map(pattern.fullmatch, found[keyword])) == line.startswith("NOT "):
                yield f"{keyword} {line}"
    errors = [line for line in found["REPORTS"] if line.startswith("error ")]
    if not any(line.startswith("error ") for line in case.lines("REPORTS")):
        yield from errors


def wrong_verdicts(case, folder):
    """Each line of data is judged by the source, and by its translation if that is TMCL or OWL."""
    if not any(map(case.lines, ("PASSES", "FAILS", "WARNS"))):
        return
    arguments = _arguments(case, folder)[1]
    shared = {name: arguments[name] for name in ("mapping", "domains") if name in arguments}
    result = schemaxlate.translate(**arguments)
    is_open = case.table.startswith(
        "hub/shapes/"
    )  # Shapes let unknown terms be, and their translations do not.
    ways = [{"schema": arguments["source"], **shared}]
    if ending := {"tmcl": "ctm", "owl": "ttl"}.get(result.report.target):
        ways.append({"schema": result.write(folder / f"translated.{ending}"), "open": is_open})
    for keyword in ("PASSES", "FAILS"):
        for line in case.lines(keyword):
            (folder / "judged.ttl").write_text(_TURTLE + line, "utf-8")
            if any(
                schemaxlate.validate(folder / "judged.ttl", **way).valid != (keyword == "PASSES")
                for way in ways
            ):
                yield f"{keyword} {line}"
    for line in case.lines("WARNS"):
        data, _, words = line.partition(" # ")
        (folder / "judged.ttl").write_text(_TURTLE + data, "utf-8")
        findings = schemaxlate.validate(folder / "judged.ttl", **ways[0]).report.findings
        warnings = [each.message for each in findings if each.severity == "warning"]
        if [words in each for each in warnings] != [True] * (words != "nothing"):
            yield f"WARNS {line}"


def observe(case, folder):
    """All the lines that the case could expect."""
    function, arguments = _arguments(case, folder)
    try:
        if "HUB" not in case.inputs:
            return _observed(function, arguments, folder)
        with patch(
            f"schemaxlate.api.{'translation' if function == 'translate' else 'guides'}.read_hub"
        ) as reader:
            reader.side_effect = lambda opened, run, mapping: _hub_of(case.inputs["HUB"], run)
            stand_in = "source" if function == "translate" else "schema"
            return _observed(function, arguments | {stand_in: __file__}, folder)
    except schemaxlate.SchemaxlateError as error:
        said = error.diagnostic
        told = [f"error {said.code}: {said.message}", f"remedy: {said.remedy}"]
        return {"WRITES": set(), "REPORTS": set(map(lines.short, told))}


def _arguments(case, folder):
    function, *options = case.call.split()
    arguments = {
        key: {"true": True}.get(given, given) for key, given in (each.split("=") for each in options)
    }
    for keyword, body in case.inputs.items():
        if keyword in _FILES:
            argument, name, head = _FILES[keyword]
            body = (
                re.sub(r"\{(\w+)\}", rf'<subjectIndicatorRef href="{BASE}\1"/>', body)
                if keyword == "OSL"
                else body
            )
            (folder / name).write_text(head + body, "utf-8")
            arguments.setdefault(argument, []).append(folder / name)
    return function, arguments


def _observed(function, arguments, folder):
    if function == "mapping":
        text = schemaxlate.mapping(**arguments).text()
        return {"WRITES": set(map(lines.short, re.split(r"\n(?! )", text))), "REPORTS": set()}
    if function == "migrate":
        return _migrated(arguments, folder)
    if function == "diff":
        report = schemaxlate.diff(arguments.pop("source"), arguments.pop("schema"), **arguments).report
        changes = {f"{each.impact}: {each.text}" for each in report.changes}
        return {"WRITES": set(map(lines.short, changes)), "REPORTS": {report.verdict}}
    if function == "renames":
        plan = schemaxlate.diff(arguments["source"], arguments["schema"]).text()
        return {"WRITES": set(map(lines.short, lines.of_plan(plan))), "REPORTS": set()}
    if arguments.pop("through", None):
        there = {name: arguments.pop(name) for name in ("source", "mapping", "domains") if name in arguments}
        arguments["source"] = schemaxlate.translate(**there, to="tmcl").write(folder / "through.ctm")
    result = getattr(schemaxlate, function)(**arguments, trace=True)
    target = result.report.target
    if target in ("owl", "shacl", "turtle"):
        written = lines.of_rdf(result.text("ntriples"))
    elif target == "forms":
        written = lines.of_forms(result.text("ntriples"))
    else:
        written = _LINES_OF.get(target, lines.of_ctm)(result.text())
    if target == "shacl":
        written = [*written, *lines.of_rdf(lines.without_messages(result.text("ntriples")))]
    if target == "osl":
        companion = Path(result.write(folder / "written.osl")[1])
        written = [*written, *lines.of_xtm(companion.read_text("utf-8"))]
    return {"WRITES": set(written), "REPORTS": set(map(lines.short, lines.of_report(result.report)))}


def _migrated(arguments, folder):
    [plan] = arguments.pop("mapping", [None])
    with TemporaryDirectory(dir=folder) as output:  # A second run would keep the plan of the first.
        report = schemaxlate.migrate(arguments.pop("source"), output, mapping=plan, **arguments).report
        written = set(lines.of_plan(Path(output, "plan.toml").read_text("utf-8")))
    return {"WRITES": written, "REPORTS": {f"unexplained: {report.unexplained}"}}


class _HubFacts:
    """For the ledger, each fact is a statement."""

    def __init__(self, facts):
        self.relations, self.size = list(facts), sum(map(len, facts.values()))

    def statements(self, fact):
        return [fact]

    def head(self, fact):
        return fact

    def place(self, fact):
        return None

    def describe(self, fact):
        return Description("", fact[0], notation({fact[0]: [fact[1]]}, PREFIXES)[0])


def _hub_of(text, run):
    facts = {}
    for atom in parse(f"RULE hub\nGIVEN origin(_)\nOUTPUT\n{text}", "case", PREFIXES).rules[0].output:
        facts.setdefault(atom.relation, []).append(tuple(map(ground, atom.arguments)))
    read = run.evaluate(ProgramSpec("case", INTO_HUB), {"origin": [(PREFIXES["sx"] + "rdf",)], **facts})
    statements = _HubFacts({name: rows for name, rows in facts.items() if read.program.is_traced(name)})
    return into_hub(read, statements, ["hub"], PREFIXES, run)


if __name__ == "__main__":
    for each in (case for case in read_cases() if sys.argv[1] in case.title):
        with TemporaryDirectory() as scratch:
            found = observe(each, Path(scratch))
        print(
            f"CASE {each.title}",
            *(f"{keyword} {line}" for keyword in found for line in sorted(found[keyword])),
            sep="\n",
        )
