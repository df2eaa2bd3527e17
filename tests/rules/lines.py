"""An output as a set of lines, each of which says one thing, for a case to pick from."""

import json
import re
import tomllib
from collections import defaultdict

import pyoxigraph
from lxml import etree

from schemaxlate.engine.bundle import prefixes
from tests.maps import read_text

PREFIXES = {**prefixes(), "ex": "http://example.org/", "on": "http://psi.ontopia.net/ontology/"}
_NAMES = {namespace: name for name, namespace in PREFIXES.items()}
_IRI = re.compile(rf"<({'|'.join(map(re.escape, sorted(_NAMES, key=len, reverse=True)))})([^<>\s]*)>")
_CTM_COMMENT = re.compile(
    r'(""".*?"""|"(?:[^"\\]|\\.)*"|<[^<>\s]*>)|(?<=\S)  # [^\n]*|^#[^\n]*', re.DOTALL | re.MULTILINE
)
_CTM_TOKEN = re.compile(r'""".*?"""|"(?:[^"\\]|\\.)*"|<[^<>\s]*>|;\n|\n(?=\S)|.', re.DOTALL)


def short(text):
    """With prefixed names in place of IRIs, and without the folder that the case ran in."""
    text = re.sub(r"file:///[^\s<>\"#]*/", "", text)
    return " ".join(_IRI.sub(lambda found: f"{_NAMES[found[1]]}:{found[2]}", text).split())


def of_ctm(text):
    """Each line of a topic's block stands with its topic. A query stands without its preamble."""
    text = _CTM_COMMENT.sub(r"\1", text)
    text = re.sub(
        r"(?ms)^def .*?^end$|^ *[#%][^\n]*$|^using [^\n]*$", "", re.sub(r'"""(%|using )', '"""\n\\1', text)
    )
    text = re.sub(r"(?m)^(\S+)\n +", r"\1 ", text)  # A topic may stand alone on its first line.
    statements = [[""]]
    for token in _CTM_TOKEN.findall(text):
        if token == "\n" and not statements[-1][-1].endswith(";"):
            statements.append([""])
        elif token == ";\n":
            statements[-1].append("")
        else:
            statements[-1][-1] += token
    for statement in statements:
        first, *others = (short(part).removesuffix(" .").replace('""" ', '"""') for part in statement)
        topic = re.match(r"([=^] )?\S*", first)[0]
        yield from filter(None, [first, *(f"{topic} {each}" for each in others)])


def of_rdf(text):
    """Each triple about a named thing, or each blank node that nothing leads to, with the nodes under it."""
    said, objects = defaultdict(list), set()
    for triple in pyoxigraph.parse(text, pyoxigraph.RdfFormat.N_TRIPLES):
        said[triple.subject].append((short(str(triple.predicate)), triple.object))
        objects.add(triple.object)

    def spell(node, above=()):
        if not isinstance(node, pyoxigraph.BlankNode):
            return re.sub(r'^"(\d+)"\^\^xsd:integer$', r"\1", short(str(node)))
        if node in above:
            return "[]"
        cell = dict(said.get(node, ()))
        if cell.keys() == {"rdf:first", "rdf:rest"}:
            rest = spell(cell["rdf:rest"], (*above, node))
            return (
                f"({spell(cell['rdf:first'], (*above, node))}{')' if rest == 'rdf:nil' else ' ' + rest[1:]}"
            )
        return f"[{'; '.join(sorted(pairs(node, (*above, node))))}]"

    def pairs(node, above=()):
        return (f"{'a' if p == 'rdf:type' else p} {spell(o, above)}" for p, o in said.get(node, ()))

    for node in said:
        if not isinstance(node, pyoxigraph.BlankNode):
            yield from (f"{spell(node)} {pair}" for pair in pairs(node))
        elif node not in objects:
            yield spell(node)


def of_forms(text):
    """Also `CLASS has PATH, ...` with the fields of each form in order, and `CLASS PATH PARAMETER VALUE`."""
    said = defaultdict(list)
    for line in of_rdf(re.sub(r"(?m)^\S+ <http://datashapes.org/dash#editor> .*\n", "", text)):
        yield line
        subject, predicate, value = line.split(" ", 2)
        said[subject].append((predicate, value))
    for name, pairs in said.items():
        if ("a", "sh:NodeShape") in pairs:
            form = name.removesuffix("-form")
            fields = [dict(said[value]) for predicate, value in pairs if predicate == "sh:property"]
            fields.sort(key=lambda field: int(field["sh:order"]))
            yield f"{form} has {', '.join(field['sh:path'] for field in fields) or 'nothing'}"
            yield from (f"{form} {field['sh:path']} {p} {o}" for field in fields for p, o in field.items())


def without_messages(shapes):
    """So that a case need give the message of a shape only where it is about that."""
    return re.sub(rf"(?m)^\S+ <{PREFIXES['sh']}message> .*\n", "", shapes)


def of_osl(text):
    """Each element of a class or a ruleset, after that class. A reference is the IRI that it refers to."""

    def head(element):
        return " ".join([element.tag, *(f"{name}={value}" for name, value in element.attrib.items())])

    def spell(element):
        if "href" in element.attrib:
            return short(f"<{element.get('href')}>")
        inner = ", ".join(map(spell, element))
        return inner if head(element) == "instanceOf" and inner else f"{head(element)}({inner})"

    root = etree.fromstring(text.encode())
    yield head(root)
    for group in root:
        types = [spell(each) for each in group if each.tag == "instanceOf"]
        yield (opening := " ".join([head(group), *types]))
        yield from (f"{opening}: {spell(each)}" for each in group if each.tag != "instanceOf")


def of_xtm(text):
    """Each typing, name, occurrence and association. A field's id keeps the start of its digest."""

    def spell(topic):
        name = short(f"<{topic.identifier}>").strip("<>")
        return re.sub(
            r"(?<=-[0-9a-f]{4})[0-9a-f]{8}$", "", name if topic.subject_identifiers else name.split("#")[-1]
        )

    def scope(statement):
        return "".join(f" @{theme}" for theme in sorted(map(spell, statement.scope)))

    topic_map = read_text(text, "xtm")
    for topic in topic_map.topics:
        yield from (f"{spell(topic)} isa {spell(kind)}" for kind in topic.types)
        yield from (f"{spell(topic)} = {short(f'<{iri}>')}" for iri in sorted(topic.subject_identifiers)[1:])
        yield from (f'{spell(topic)} - "{each.value}"{scope(each)}' for each in topic.names)
        yield from (
            f'{spell(topic)} {spell(each.type)}: "{each.value}"{scope(each)}' for each in topic.occurrences
        )
    for each in topic_map.associations:
        players = sorted((spell(role.type), spell(role.player)) for role in each.roles)
        yield f"{spell(each.type)}({', '.join(player for _, player in players)}){scope(each)}"


def of_plan(text):
    """Each value of an entry, its reasons as one line, and whether it is marked doubtful."""
    for paragraph in text.split("\n\n"):
        if not (heading := re.search(r'(?m)^\[(\w+)(?:\."(.*)")?\](?:  # doubtful)?$', paragraph)):
            continue
        entry = " ".join(filter(None, heading.groups()))
        yield f"{entry} # {' '.join(re.findall(r'(?m)^# (.*)', paragraph))}"
        yield f"{entry} is {'doubtful' if heading[0].endswith('# doubtful') else 'likely'}"
        for key, value in tomllib.loads(paragraph[heading.end() :]).items():
            yield f"{entry} {key} = " + (value if value and type(value) is str else json.dumps(value))


def of_report(report):
    for element in report.elements:
        yield f"{element.outcome} {element.rule or '-'}: {element.text}"
    yield from (f"note: {note}" for note in report.notes)
    yield from (f"warning {each.code}: {each.message}" for each in report.warnings)
    yield from (f"near miss: {each.text}" for each in getattr(report, "near_misses", ()))
