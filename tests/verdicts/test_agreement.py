"""`infer`, `translate`, `convert` and `validate` choose the same IRIs and directions, in any pairing."""

from random import Random

import pyshacl
import pytest
import rdflib
from rdflib.compare import graph_diff, to_isomorphic

import schemaxlate
from tests.ontologies import EXAMPLES
from tests.support import shared

BASES = [None, "http://example.com/m/", "http://example.com/m#", "http://example.com/m"]
LANGUAGES = """
en <http://www.topicmaps.org/xtm/1.0/language.xtm#en> .
de <http://psi.oasis-open.org/iso/639/#ger>; isa tongue; - "German" .
"""
ROLES = ["agent", "owner", "part", "whole", "place", "firm"]
ASSOCIATIONS = ["part-of", "owns", "near", "deal"]


def random_ctm(seed, *, uniform):
    """A map whose types and instances have no subject identifier.

    If it is `uniform`, all the associations of a type have the same roles.
    """
    random = Random(seed)
    things = [f"t{number}" for number in range(random.randint(3, 7))]
    classes = ["person", "firm", "city", "place"]
    about_reifiers = []

    def maybe(chance, text):
        return text if random.random() < chance else ""

    def context():
        themes = random.sample(["en", "de", "short", things[0]], random.choice([1, 1, 2]))
        reifier = maybe(0.1, f"r{random.getrandbits(32)}")
        about_reifiers.append(reifier and reifier + random.choice([" .", " isa claim .", ' - "Claim" .']))
        return maybe(0.3, " @" + ", ".join(themes)) + (reifier and f" ~ {reifier}")

    lines = [LANGUAGES, maybe(0.5, "city ako place ."), maybe(0.5, 'person - "Person" .')]
    for thing in things:
        lines += [f"{thing} isa {each} ." for each in random.sample(classes, random.choice([0, 1, 1, 1, 2]))]
        for _ in range(random.randint(0, 2)):
            variant = maybe(0.2, ' ("v" @sort)')
            lines.append(f'{thing} - {maybe(0.3, "nick: ")}"{random.choice("AB")}"{context()}{variant} .')
        for value in ['note: "x"', 'note: "y"', "age: 3", "page: <http://example.net/p>", 'person: "z"']:
            lines.append(maybe(0.25, f"{thing} {value}{context()} ."))

    def some_roles():
        roles = random.sample(ROLES, random.choice([1, 2, 2, 2, 2, 3]))
        return [roles[0], *roles[:1], *roles[2:]] if len(roles) > 1 and random.random() < 0.15 else roles

    for kind in ASSOCIATIONS:
        usual = some_roles()
        lines.append(maybe(0.2, f'{kind} - "forth"; - "back" @{usual[-1]} .'))
        for _ in range(random.randint(0, 4)):
            roles = usual if uniform or random.random() < 0.6 else some_roles()
            played = map("{} : {}".format, roles, random.sample(things, len(roles)))
            lines.append(f"{kind}({', '.join(played)}){context()}")
    return "\n".join(filter(None, lines + about_reifiers))


class Commands:
    """Runs each command on one map, with one base."""

    def __init__(self, data, folder, base):
        self.data, self._folder, self._base = data, folder, base

    def run(self, command, source, name, **options):
        command(source, base=self._base, **options).write(self._folder / name)
        return self._folder / name

    def findings(self, data, schema):
        report = schemaxlate.validate(data, schema=schema, base=self._base).report
        return [finding.message for finding in report.findings]

    def schemas(self, target):
        """As inferred in TMCL, as translated from that, and as inferred in the target."""
        tmcl = self.run(schemaxlate.infer, self.data, "schema.ctm")
        translated = self.run(schemaxlate.translate, tmcl, f"translated-{target}.ttl", to=target)
        return tmcl, translated, self.run(schemaxlate.infer, self.data, f"inferred-{target}.ttl", to=target)

    def converted(self, schema=None):
        name = f"by-{schema.stem if schema else 'itself'}.ttl"
        return self.run(schemaxlate.convert, self.data, name, schema=schema)


def graph(path):
    return rdflib.Graph().parse(path)


def difference(one, other):
    _, *sides = graph_diff(to_isomorphic(graph(one)), to_isomorphic(graph(other)))
    return sorted(triple for side in sides for triple in side)


def assert_fits(commands, *, by_pyshacl=True):
    """Returns the schemas, and the RDF that the first of them gives."""
    schemas = commands.schemas("owl")
    rdf = commands.converted(schemas[0])
    for schema in schemas:
        assert commands.findings(commands.data, schema) == [], schema.name
        assert commands.findings(rdf, schema) == [], schema.name
    for shapes in commands.schemas("shacl")[1:] if by_pyshacl else ():
        conforms, _, text = pyshacl.validate(graph(rdf), shacl_graph=graph(shapes), inference="none")
        assert conforms, text
    return schemas, rdf


def on_random_map(folder, seed, uniform):
    (folder / "map.ctm").write_text(random_ctm(seed, uniform=uniform), "utf-8")
    return Commands(folder / "map.ctm", folder, BASES[seed % len(BASES)])


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.large
def test_every_schema_gives_the_rdf_that_no_schema_gives(tmp_path, seed):
    commands = on_random_map(tmp_path, seed, uniform=True)
    schemas, rdf = assert_fits(commands)
    for schema in (None, *schemas[1:]):
        assert difference(rdf, commands.converted(schema)) == [], schema


@pytest.mark.parametrize("seed", range(100, 112))
@pytest.mark.large
def test_every_schema_gives_the_same_rdf_where_roles_vary(tmp_path, seed):
    """Without a schema, such a type is a property for its commonest roles, and the report says so."""
    commands = on_random_map(tmp_path, seed, uniform=False)
    schemas, rdf = assert_fits(commands)
    for schema in schemas[1:]:
        assert difference(rdf, commands.converted(schema)) == [], schema


@pytest.mark.parametrize("name", ["jill.xtm", "pokemon.ltm", "ItalianOpera.ltm"])
def test_a_real_map_fits_its_schemas_as_rdf(tmp_path, name):
    commands = Commands(shared(f"corpus/topicmaps/{name}"), tmp_path, None)
    assert_fits(commands, by_pyshacl=name == "jill.xtm")


def test_a_map_has_its_verdict_under_the_ontology_of_its_schema():
    night, observatory = EXAMPLES / "night.ctm", EXAMPLES / "observatory.ctm"
    ontology = schemaxlate.translate(observatory).graph()
    assert [schemaxlate.validate(night, schema=each).valid for each in (ontology, observatory)] == [
        True,
        True,
    ]


def test_a_fault_in_a_map_is_found_by_its_ontology(tmp_path):
    data = tmp_path / "map.ctm"
    data.write_text("a isa person .\nb isa firm .\njob(worker : a, employer : b)", "utf-8")
    ontology = schemaxlate.infer(data, to="owl").graph()
    assert schemaxlate.validate(data, schema=ontology)
    data.write_text(data.read_text("utf-8") + "\nc isa firm .", "utf-8")
    [finding] = schemaxlate.validate(data, schema=ontology).report.findings
    assert (finding.topic, finding.line) == ("http://example.org/schema#c", 4)


def test_a_language_of_another_vocabulary_is_a_language_to_the_validator(tmp_path):
    ours, data = tmp_path / "ours.ctm", tmp_path / "map.ctm"
    rome = '<http://example.org/rome> isa <http://example.org/City>; - "Rome" @{} .'
    ours.write_text(rome.format("<http://psi.ontopia.net/rfc-3066/en>"), "utf-8")
    schemaxlate.infer(ours).write(tmp_path / "schema.ctm")
    for theme, is_valid in (("en", True), ("short", False)):
        data.write_text(LANGUAGES.splitlines()[1] + rome.format(theme), "utf-8")
        assert schemaxlate.validate(data, schema=tmp_path / "schema.ctm").valid is is_valid
