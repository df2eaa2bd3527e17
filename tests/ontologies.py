"""Small ontologies and their data, written in a test without a preamble, and the command as a process."""

import os
import subprocess
import sys

import schemaxlate
from tests.support import ROOT

EXAMPLES = ROOT / "ontologies"
EX = "http://example.org/"
SX = "https://w3id.org/schemaxlate/"
_PREFIXES = {
    "ex": EX,
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "rtm": "http://psi.ontopia.net/rdf2tm/#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "lang": "http://psi.ontopia.net/rfc-3066/",
    "sx": SX,
}


def turtle(path, text):
    """The prefixes share the first line, so `text` starts on the second."""
    prefixes = " ".join(f"@prefix {name}: <{iri}> ." for name, iri in {**_PREFIXES, "": EX}.items())
    path.write_text(f"{prefixes}\n{text}", encoding="utf-8")
    return path


def ctm(path, text):
    prefixes = "".join(f"%prefix {name} <{iri}>\n" for name, iri in _PREFIXES.items())
    path.write_text(prefixes + text, encoding="utf-8")
    return path


def tie(subject, prop, value):
    """An RDF statement between two resources in `ex:`, as the association that it becomes."""
    prop = prop if ":" in prop else EX + prop
    return f"<{prop}>(<{SX}subject/{prop}> : ex:{subject}, <{SX}object/{prop}> : ex:{value})\n"


def translate(folder, text, **options):
    return schemaxlate.translate(turtle(folder / "ontology.ttl", text), **options)


def run(*arguments, cwd, stdin=b"", **environment):
    command = [sys.executable, "-c", "from schemaxlate.cli import main; main(prog_name='schemaxlate')"]
    return subprocess.run(
        [*command, *map(str, arguments)],
        cwd=cwd,
        input=stdin,
        env={**os.environ, **environment},
        capture_output=True,
        check=False,
    )
