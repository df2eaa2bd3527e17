"""Prints the tables of docs/reference/performance.md. The arguments name the tables wanted: see `TABLES`."""

import compileall
import os
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterator
from functools import partial
from pathlib import Path

import inputs
from processes import BIN, Command, Cost, cost, in_turn, python, schemaxlate, side_by_side
from targets import hard_ontologies

HERE = Path(__file__).resolve().parent
SHARED = HERE.parent.parent / "shared"
LIBRARY = HERE / "library.ttl"
BAKERY = HERE.parent / "ontologies/bakery.ttl"
TARGETS = {"tmcl": "ctm", "owl": "ttl", "shacl": "ttl", "osl": "osl", "ontopoly": "xtm"}

Table = Iterator[list[str]]


def write_with(tool: str, name: str, *arguments: str) -> None:
    with Path(name).open("wb") as file:
        subprocess.run([sys.executable, str(SHARED / "tools" / tool), *arguments], stdout=file, check=True)


def write_ontology(name: str, classes: int) -> None:
    write_with("make_ontology.py", name, str(classes))


def parse_with_rdflib(name: str, then: str = "") -> Command:
    return python(f"import rdflib; graph = rdflib.Graph().parse('{name}'); {then}")


def ratios(ours: Cost, theirs: Cost) -> list[str]:
    return [
        f"{ours.seconds:.2f} s / {theirs.seconds:.2f} s = {ours.seconds / theirs.seconds:.3g}",
        f"{ours.megabytes:.0f} MB / {theirs.megabytes:.0f} MB = {ours.megabytes / theirs.megabytes:.2f}",
    ]


def beside_peers() -> Table:
    yield ["Work", "Beside", "Time", "Peak memory"]
    write_ontology("large.ttl", 20_000)
    foaf = schemaxlate(
        "translate", SHARED / "corpus/ontologies/foaf.rdf", "-o", "f.ctm", "--report", "f.html"
    )
    rows: list[tuple[str, Command, str, Command, int]] = [
        (
            "204,536 triples to CTM, with a JSON report",
            schemaxlate("translate", "large.ttl", "-o", "large.ctm", "--report", "large.json"),
            "rdflib parsing them",
            parse_with_rdflib("large.ttl"),
            5,
        ),
        (
            "That TMCL back to Turtle",
            schemaxlate("translate", "large.ctm", "-o", "back.ttl"),
            "rdflib parsing and writing them",
            parse_with_rdflib("large.ttl", then="graph.serialize('copy.ttl')"),
            5,
        ),
        ("FOAF to CTM, with an HTML report", foaf, "importing rdflib", python("import rdflib"), 11),
        (
            "The same with no cache",
            ["env", "XDG_CACHE_HOME=none", *foaf],
            "importing rdflib",
            python("import rdflib"),
            11,
        ),
    ]
    for work, ours, beside, theirs, rounds in rows:
        yield [work, beside, *ratios(*side_by_side(ours, theirs, rounds))]


def validators() -> Table:
    yield ["Data", "Beside", "Time", "Peak memory"]
    shapes = str(HERE / "staff-shapes.ttl")
    ours = schemaxlate("validate", "staff.ttl", "--schema", HERE / "staff.ttl")
    peers: dict[str, Command] = {
        "pySHACL": [BIN / "pyshacl", "-s", shapes, "staff.ttl"],
        "`shacl`": python(
            f"import shacl; assert shacl.Shapes.from_file({shapes!r}).validate_file('staff.ttl').conforms"
        ),
        "`shacl-rust`": python(
            f"import shacl_rust; assert shacl_rust.conforms_file('staff.ttl', {shapes!r})"
        ),
    }
    for data, employees in (("100,000 triples", 16_700), ("1,000,000 triples", 167_000)):
        inputs.write("staff.ttl", inputs.staff, employees)
        for name, theirs in peers.items():
            if name != "pySHACL" or employees < 100_000:
                yield [data, name, *ratios(*side_by_side(ours, theirs, 1 if name == "pySHACL" else 5))]
    for name in ("burnt", "loaves"):
        write_with("make_input.py", f"{name}.ttl", name, "50000")
    faulty, valid = (
        schemaxlate("validate", f"{name}.ttl", "--schema", BAKERY) for name in ("burnt", "loaves")
    )
    faulty.remove("--quiet")
    costs = side_by_side(faulty, valid, 5, statuses=(0, 1))
    yield ["400,000 triples with 100,000 errors", "the same without them", *ratios(*costs)]


def lean_shapes() -> Table:
    """It loads pySHACL, and a child's peak memory is never less than ours. So this table comes last."""
    from direct_shapes import beside_direct_shapes

    return beside_direct_shapes(SHARED / "corpus")


def bytes_written(output: str) -> int:
    """With the map of types that goes with an OSL schema."""
    files = (Path(output), Path(output).with_suffix(".types.xtm"))
    return sum(file.stat().st_size for file in files if file.exists())


def growth(*arguments: str | Path) -> list[str]:
    """Of a command whose files are named `{}...`, from the small ones to the large."""
    large, small = ([str(each).replace("{}", size) for each in arguments] for size in ("large", "small"))
    before, after = side_by_side(schemaxlate(*small), schemaxlate(*large), rounds=3)
    output = bytes_written(large[-1]) / bytes_written(small[-1])
    factors = (after.seconds / before.seconds, after.megabytes / before.megabytes, output)
    return [f"{after.seconds:.1f} s", *(f"{factor:.1f}" for factor in factors)]


def growth_for_data() -> Table:
    yield ["`convert`", *growth("convert", "{}.ttl", "--schema", LIBRARY, "-o", "{}.xtm")]
    yield ["`convert` back", *growth("convert", "{}.xtm", "--schema", LIBRARY, "-o", "{}.nt")]
    yield ["`validate`", *growth("validate", "{}.ttl", "--schema", LIBRARY, "--report", "{}.json")]
    yield ["`infer`", *growth("infer", "{}.ttl", "-o", "{}.ctm")]


def growth_for_schemas(targets: Collection[str] = TARGETS) -> Table:
    for target in targets:
        output = f"{{}}-{target}.{TARGETS[target]}"
        yield [f"`--to {target}`", *growth("translate", "{}.ttl", "--to", target, "-o", output)]
    if "tmcl" in targets:
        yield ["TMCL back to OWL", *growth("translate", "{}-tmcl.ctm", "-o", "{}-back.ttl")]


def at_ten_times_the_size() -> Table:
    yield ["Command", "On the large input", "Time", "Peak memory", "Output"]
    write_ontology("small.ttl", 2_000)
    write_ontology("large.ttl", 20_000)
    yield from growth_for_schemas()
    inputs.write("small.ttl", inputs.books, 2_000)
    inputs.write("large.ttl", inputs.books, 20_000)
    yield from growth_for_data()


def awkward_shapes() -> Table:
    """For each shape, the worst of all commands."""
    yield ["Shape", "Slowest on the large input", "Time", "Peak memory", "Output"]
    all_but_osl = partial(growth_for_schemas, [target for target in TARGETS if target != "osl"])
    shapes = [
        ("5,000 sibling classes", inputs.siblings, 5_000, growth_for_schemas),
        ("The same, all disjoint", inputs.disjoint_siblings, 5_000, growth_for_schemas),
        ("The same, each disjoint with the next", inputs.disjoint_neighbours, 5_000, growth_for_schemas),
        ("A chain of 5,000 classes, each with a bound, not to OSL", inputs.deep_chain, 5_000, all_but_osl),
        ("A chain of 1,000 such, to OSL", inputs.deep_chain, 1_000, partial(growth_for_schemas, ["osl"])),
        ("One topic in 100,000 associations", inputs.one_editor, 100_000, growth_for_data),
        ("A chain of 50,000 merges", inputs.merge_chain, 50_000, growth_for_data),
    ]
    for shape, lines, size, commands in shapes:
        inputs.write("small.ttl", lines, size // 10)
        inputs.write("large.ttl", lines, size)
        rows = list(commands())
        worst = [max(rows, key=lambda row, at=column: float(row[at].split()[0])) for column in range(1, 5)]
        yield [shape, *(f"{row[column]} ({row[0]})" for column, row in enumerate(worst, 1))]


def comparisons() -> Table:
    yield ["Work", "Beside", "Time", "Peak memory"]
    pairs = {
        "gist 13 to 14": ("versions/gist-v13.0.0.ttl", "versions/gist-v14.0.0.ttl"),
        "Brick 1.2 to 1.4": ("conformance/brick-1.2.ttl", "conformance/brick-1.4.ttl"),
    }
    for name, paths in pairs.items():
        files = [SHARED / "corpus" / each for each in paths]
        translations = in_turn(*(schemaxlate("translate", each, "-o", "translated.ctm") for each in files))
        costs = side_by_side(schemaxlate("diff", *files), translations, 3)
        yield [name, "translating both to CTM", *ratios(*costs)]


def moving_loaves(loaves: int) -> dict[str, Command]:
    write_with("make_input.py", "loaves.ttl", "loaves", str(loaves))
    return {
        "to XTM": schemaxlate("convert", "loaves.ttl", "--schema", BAKERY, "-o", "loaves.xtm"),
        "back to Turtle": schemaxlate("convert", "loaves.xtm", "--schema", BAKERY, "-o", "back.ttl"),
    }


def a_million_triples() -> Table:
    yield ["Work", "Beside", "Time", "Peak memory"]
    for work, ours in moving_loaves(125_000).items():
        costs = side_by_side(ours, parse_with_rdflib("loaves.ttl"), 3)
        yield [f"A million triples {work}", "rdflib parsing them", *ratios(*costs)]


def ten_million_triples() -> Table:
    yield ["Work", "Time", "Peak memory"]
    validation = {"validated": schemaxlate("validate", "loaves.ttl", "--schema", BAKERY)}
    for work, command in (validation | moving_loaves(1_250_000)).items():
        seconds, megabytes = cost(command, [0])
        yield [f"Ten million triples {work}", f"{seconds:.0f} s", f"{megabytes:,.0f} MB"]


TABLES = {
    "peers": beside_peers,
    "data": a_million_triples,
    "validators": validators,
    "growth": at_ten_times_the_size,
    "shapes": awkward_shapes,
    "diff": comparisons,
    "targets": partial(hard_ontologies, write_with),
    "huge": ten_million_triples,
    "lean": lean_shapes,
}


def main(names: list[str]) -> None:
    if not SHARED.is_dir():
        sys.exit("The benchmarks need the test corpus at ../shared.")
    if unknown := set(names) - set(TABLES):
        sys.exit(f"There is no table {min(unknown)}. Choose among {', '.join(TABLES)}.")
    compileall.compile_dir(HERE.parent / "schemaxlate", quiet=1)  # As pip does, and did for the peers.
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["XDG_CACHE_HOME"] = folder
        for name in names or [name for name in TABLES if name != "huge"]:
            rows = TABLES[name]()
            heading = next(rows)
            print(f"\n| {' | '.join(heading)} |\n{'|---' * len(heading)}|")
            for row in rows:
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
