"""Reads and runs the fixtures that README.md describes."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import dedent

import schemaxlate
from schemaxlate.engine.joins import Join
from schemaxlate.engine.library import prefixes
from schemaxlate.engine.model import Structure, Variable
from schemaxlate.engine.parser import parse
from schemaxlate.engine.terms import Items
from schemaxlate.schemas.programs import Rules

FIXTURES = Path(__file__).parent / "fixtures"
PREFIXES = {**prefixes(), "ex": "http://example.org/", "on": "http://psi.ontopia.net/ontology/"}
_TURTLE = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in {**PREFIXES, "": PREFIXES["ex"]}.items())
_CTM = "".join(f"%prefix {name} <{iri}>\n" for name, iri in PREFIXES.items())
_TEMPLATES = "%include <http://www.isotopicmaps.org/tmcl/templates.ctm>\n"
_FILES = {
    "TURTLE": ("input.ttl", _TURTLE),
    "CTM": ("input.ctm", _CTM + _TEMPLATES),
    "OSL": ("input.osl", ""),
    "MAPPING": ("mapping.ttl", _TURTLE),
    "ONTOLOGY": ("schema.ttl", _TURTLE),
    "TMCL": ("schema.ctm", _CTM + _TEMPLATES),
}
_SECTION = re.compile(
    r"^(CASE|TURTLE|CTM|OSL|MAPPING|ONTOLOGY|TMCL|CALL|FACTS|RULE)\b[ ]*(.*)\n((?:(?:[ #].*)?\n)*)", re.M
)


@dataclass
class Case:
    title: str
    sections: list = field(default_factory=list)

    def all(self, keyword):
        return [(words, body) for name, words, body in self.sections if name == keyword]


def read_cases():
    cases = []
    for path in sorted(FIXTURES.rglob("*.cases")):
        text = path.read_text("utf-8")
        stray = [line for line in _SECTION.sub("", text).splitlines() if line.strip() and line[0] != "#"]
        assert not stray, f"{path}: {stray[0]}"
        for keyword, words, body in _SECTION.findall(text):
            if keyword == "CASE":
                cases.append(Case(f"{path.relative_to(FIXTURES).with_suffix('')}: {words}"))
            else:
                cases[-1].sections.append((keyword, words.split(), dedent(re.sub(r"(?m)^#.*", "", body))))
    return cases


def atoms(text):
    """Each line as its prefix (NOT, TAKES or none), its relation and its patterns."""
    found = []
    for prefix, fact in re.findall(r"(?ms)^(NOT |TAKES |)(\S.*?)(?=^\S|\Z)", text):
        if fact.strip() != "...":
            [atom] = parse(f'RULE r\n""\nGIVEN {fact}\nOUTCOME exact', "fixture", PREFIXES).rules[0].given
            found.append((prefix.strip(), atom.relation, atom.arguments))
    return found


def value(pattern):
    if not isinstance(pattern, Structure):
        return pattern
    arguments = map(value, pattern.arguments)
    return (pattern.name, *arguments) if pattern.name else Items(arguments)


def fits(pattern, term):
    if isinstance(pattern, Variable):
        return True
    if not isinstance(pattern, Structure):
        return type(pattern) is type(term) and pattern == term
    wanted = [pattern.name, *pattern.arguments] if pattern.name else pattern.arguments
    return type(term) is (tuple if pattern.name else Items) and row_fits(wanted, term)


def row_fits(patterns, row):
    return len(patterns) == len(row) and all(map(fits, patterns, row))


def run(case, folder, monkeypatch):
    """The database of each program that the case ran."""
    databases = []
    original = Rules.run

    def recording(self, program, facts):
        databases.append(original(self, program, facts))
        return databases[-1]

    monkeypatch.setattr(Rules, "run", recording)
    for (program,), body in case.all("FACTS"):
        facts = {}
        for _, relation, patterns in atoms(body):
            facts.setdefault(relation, []).append(tuple(map(value, patterns)))
        Rules().run(program, facts)
    if not databases:
        try:
            _call(case, folder)
        except schemaxlate.SchemaxlateError:
            if not any("error(" in body for _, body in case.all("RULE")):
                raise
    return databases


def _call(case, folder):
    files = {}
    for keyword, (name, head) in _FILES.items():
        for _, body in case.all(keyword):
            files[keyword] = folder / name
            files[keyword].write_text(head + body, "utf-8")
    [((function, *options), _)] = case.all("CALL") or [(["translate"], "")]
    arguments = {
        key: {"true": True}.get(given, given) for key, given in (each.split("=") for each in options)
    }
    if schema := files.pop("ONTOLOGY", None) or files.pop("TMCL", None):
        arguments["schema"] = schema
    if "MAPPING" in files:
        arguments["mapping"] = files.pop("MAPPING")
    result = getattr(schemaxlate, function)(list(files.values()), **arguments)
    if function == "convert":
        result.text()  # Data is converted only when it is asked for.


def firings(name, databases):
    """The rule, the facts that it took, and those that it output."""
    database, rule = next((db, rule) for db in databases for rule in db.program.rules if rule.name == name)
    premises = database.program.premises(rule)
    taken, output = set(), set()
    for firing in Join(rule, database).run():
        taken |= {(atom.relation, row) for atom, row in zip(premises, firing, strict=False)}
        output |= {
            (atom.relation, row) for atom, row in zip(rule.output, firing[len(premises) :], strict=True)
        }
    return rule, taken, output
