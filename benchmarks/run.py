"""Times whole processes side by side, and prints ratios and peak memory. See docs/performance.md."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
SHARED = HERE.parent.parent / "shared"
BIN = Path(sys.executable).parent

Command = list[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(command: Command, repeats: int) -> Cost:
    """That of the quickest run. A command that fails stops the benchmark."""
    costs = []
    for _ in range(repeats):
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"This failed: {' '.join(map(str, command))}")
        costs.append(Cost(time.perf_counter() - started, usage.ru_maxrss / 1024))
    return min(costs)


def compare(work: str, ours: Command, beside: str, theirs: Command, repeats: int = 1) -> None:
    one, other = cost(ours, repeats), cost(theirs, repeats)
    times = f"{one.seconds:.2f} s / {other.seconds:.2f} s = {one.seconds / other.seconds:.2f}"
    memory = f"{one.megabytes:.0f} MB / {other.megabytes:.0f} MB = {one.megabytes / other.megabytes:.2f}"
    print(f"| {work} | {beside} | {times} | {memory} |", flush=True)


def schemaxlate(*arguments: str | Path) -> Command:
    return [BIN / "schemaxlate", *arguments, "--quiet"]


def python(code: str) -> Command:
    return [sys.executable, "-c", code]


def write_ontology(name: str, classes: int) -> None:
    with Path(name).open("wb") as file:
        subprocess.run(
            [sys.executable, SHARED / "tools/make_ontology.py", str(classes)], stdout=file, check=True
        )


def write_books(name: str, books: int) -> None:
    """Valid data for library.ttl, at about five triples a book."""
    people = books // 10
    lines = ["@prefix : <http://example.org/library/> ."]
    lines += [f":editor{n} a :Editor . :author{n} a :Person ." for n in range(people)]
    lines += [
        f':book{n} a :Book ; :title "Book {n}" ; :pages {n % 900 + 1} ; '
        f":contributor :editor{n % people}, :author{n * 7 % people} ."
        for n in range(books)
    ]
    Path(name).write_text("\n".join(lines), "utf-8")


def beside_peers() -> None:
    parse = "import rdflib; graph = rdflib.Graph().parse('large.ttl')"
    compare(
        "204,536 triples to CTM, with a JSON report",
        schemaxlate("translate", "large.ttl", "-o", "large.ctm", "--report", "large.json"),
        "rdflib parsing them",
        python(parse),
    )
    compare(
        "That TMCL back to Turtle",
        schemaxlate("translate", "large.ctm", "-o", "back.ttl"),
        "rdflib parsing and writing them",
        python(parse + "; graph.serialize('copy.ttl')"),
    )
    compare(
        "Validating 104,000 triples",
        schemaxlate("validate", "large-books.ttl", "--schema", HERE / "library.ttl"),
        "pySHACL",
        [BIN / "pyshacl", "-s", HERE / "library-shapes.ttl", "large-books.ttl"],
    )
    foaf = SHARED / "corpus/ontologies/foaf.rdf"
    compare(
        "FOAF to CTM, with an HTML report",
        schemaxlate("translate", foaf, "-o", "foaf.ctm", "--report", "foaf.html"),
        "importing rdflib",
        python("import rdflib"),
        repeats=5,
    )


def at_ten_times_the_size() -> None:
    works = {
        f"translate --to {target}": ["translate", "{}.ttl", "--to", target]
        for target in ("tmcl", "owl", "shacl", "osl", "ontopoly")
    } | {
        "convert": ["convert", "{}-books.ttl"],
        "validate": ["validate", "{}-books.ttl", "--schema", str(HERE / "library.ttl")],
        "infer": ["infer", "{}-books.ttl"],
    }
    for work, arguments in works.items():
        large, small = ([each.replace("{}", size) for each in arguments] for size in ("large", "small"))
        compare(f"`{work}`", schemaxlate(*large), "a tenth of the input", schemaxlate(*small))


def main() -> None:
    if not SHARED.is_dir():
        sys.exit("The benchmarks need the test corpus at ../shared.")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for size, number in (("large", 20_000), ("small", 2_000)):
            write_ontology(f"{size}.ttl", number)
            write_books(f"{size}-books.ttl", number)
        print("| Work | Beside | Time | Peak memory |\n|---|---|---|---|")
        beside_peers()
        at_ten_times_the_size()


if __name__ == "__main__":
    main()
