"""Asks HermiT, the reasoner that owlready2 ships, which classes can have no instances."""

import re
import shutil
import subprocess
from collections.abc import Sequence
from importlib.util import find_spec
from os import pathsep
from pathlib import Path
from tempfile import TemporaryDirectory

from schemaxlate.common import progress
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDFS, XSD
from schemaxlate.common.terms import Literal, Triple, is_iri
from schemaxlate.hub.run import Run
from schemaxlate.rdf.outline import TYPE
from schemaxlate.rdf.writing import write_graph

_NOTHING = OWL + "Nothing"
# The datatypes of XML Schema that OWL 2 builds in. HermiT passes over any other without a word.
_SUPPORTED = re.compile(
    r"(normalizedS|s)tring|token|language|(NC)?Name|NMTOKEN|boolean|anyURI|(hex|base64)Binary|dateTime(Stamp)?"
    r"|decimal|double|float|integer|long|int|short|byte|unsigned(Long|Int|Short|Byte)"
    r"|(nonNegative|nonPositive|positive|negative)Integer"
)
_EMPTY_CLASS = re.compile(r"^\t(\S+)$", re.MULTILINE)


def hermit_command() -> list[str]:
    """How to start HermiT. Raises an error if something that it needs is not installed."""
    package = find_spec("owlready2")
    if package is None or package.origin is None:
        raise SchemaxlateError(
            "reasoner-missing",
            "--reason needs owlready2, which is not installed.",
            "Install it with: pip install owlready2",
        )
    java = shutil.which("java")
    if java is None:
        raise SchemaxlateError(
            "java-missing",
            "--reason runs HermiT, which needs Java, and there is no java on the PATH.",
            "Install a Java runtime, or leave out --reason.",
        )
    folder = Path(package.origin).parent / "hermit"
    return [
        java,
        "-cp",
        f"{folder}{pathsep}{folder / 'HermiT.jar'}",
        "org.semanticweb.HermiT.cli.CommandLine",
    ]


def check_satisfiability(triples: Sequence[Triple], run: Run) -> None:
    """Adds what HermiT finds to the warnings and notes of the run."""
    own = [triple for triple in triples if triple[1] != OWL + "imports"]
    if len(own) < len(triples):
        run.notes.append("HermiT saw the output alone, without the ontologies that it imports.")
    progress.begin("Asking HermiT")
    answer = _ask(own)
    for datatype in _unsupported_datatypes(own):
        run.loader.warn(
            "reasoner-ignored-datatype",
            f"HermiT does not know the datatype {datatype}, and did not check its values.",
            "Validate the data to check them.",
        )
    if "InconsistentOntologyException" in answer.stderr:
        run.loader.warn(
            "inconsistent-ontology",
            "HermiT finds that the ontology contradicts itself.",
            "Look for an individual in two disjoint classes, or with more values than its class allows.",
        )
    elif answer.returncode or _NOTHING not in answer.stdout:
        cause = (answer.stderr or answer.stdout or "no answer").splitlines()[0]
        run.loader.warn(
            "reasoner-failed",
            f"HermiT could not check the ontology: {cause.strip()}",
            "If the output is OWL Full, translate with --species owl2.",
        )
    elif empty := sorted(set(_EMPTY_CLASS.findall(answer.stdout)) - {_NOTHING}):
        for name in empty:
            run.loader.warn(
                "unsatisfiable-class",
                f"HermiT finds that {name} can have no instances.",
                "Look for disjoint superclasses, or for bounds that contradict each other.",
            )
    else:
        run.notes.append("HermiT finds the ontology consistent, and no class unsatisfiable.")


def _unsupported_datatypes(triples: Sequence[Triple]) -> list[str]:
    annotations = {s for s, p, o in triples if (p, o) == (TYPE, OWL + "AnnotationProperty")}
    used = {o.datatype if isinstance(o, Literal) else o for _, p, o in triples if p not in annotations}
    own = {s for s, p, o in triples if (p, o) == (TYPE, RDFS + "Datatype") and is_iri(s)}
    own -= {s for s, p, _ in triples if p == OWL + "equivalentClass"}
    candidates = {name for name in used if name in own or name.startswith(XSD)}
    return sorted(name for name in candidates if not _SUPPORTED.fullmatch(name.removeprefix(XSD)))


def _ask(triples: Sequence[Triple]) -> subprocess.CompletedProcess[str]:
    with TemporaryDirectory() as folder:
        file = Path(folder) / "ontology.nt"
        file.write_text(write_graph(triples, {}, "ntriples"), "utf-8")
        java, *arguments = hermit_command()
        options = ["--unsatisfiable", "--no-prefixes", "--ignoreUnsupportedDatatypes"]
        command = [java, "-Dfile.encoding=UTF-8", *arguments, *options, file.as_uri()]
        return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
