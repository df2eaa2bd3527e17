"""The targets other than TMCL, and validation, on the ontologies that are hardest for them."""

import random
from collections.abc import Callable, Iterator
from pathlib import Path

import inputs
from processes import Cost, cost, schemaxlate, side_by_side

_CLASSES = 20_000


def individuals(size: int) -> Iterator[str]:
    """For `obo`. Each lacks most of the links that its classes require, which gives many findings."""
    pick = random.Random(1).randrange
    yield "@prefix o: <http://example.org/o/> ."
    for n in range(size):
        yield f":item{n} a o:C{pick(_CLASSES)} ; o:r{n % 8} :item{pick(size)} ."


def _factors(ours: Cost, theirs: Cost) -> list[str]:
    return [f"{one:.1f} / {other:.1f} = {one / other:.2f}" for one, other in zip(ours, theirs, strict=True)]


def _megabytes(*patterns: str) -> float:
    return sum(file.stat().st_size for pattern in patterns for file in Path().glob(pattern)) / 1e6


def hard_ontologies(write_with: Callable[..., None]) -> Iterator[list[str]]:
    yield ["Work", "Beside", "Seconds", "Peak memory in MB", "Output in MB"]
    write_with("make_input.py", "obo.ttl", "obo", str(_CLASSES))
    inputs.write("individuals.ttl", individuals, 2_000)
    to_tmcl = schemaxlate("translate", "obo.ttl", "-o", "obo.ctm")
    cost([*to_tmcl, "--report", "obo.html"], statuses=(0,))
    yield ["The HTML report of `obo 20000`", "", "", "", f"{_megabytes('obo.html'):.1f}"]
    works = {
        "`obo 20000` to SHACL": schemaxlate("translate", "obo.ttl", "--to", "shacl", "-o", "shapes.ttl"),
        "Validating 2,000 individuals by it": schemaxlate(
            "validate", "individuals.ttl", "--schema", "obo.ttl"
        ),
    }
    for work, command in works.items():
        yield [work, "the same to TMCL", *_factors(*side_by_side(command, to_tmcl, 3, (0, 1))), ""]
    for sizes in ("2000", "200"), ("20000", "2000"):
        for size in sizes:
            write_with("make_input.py", f"source-{size}.ttl", "no-domain", size)
        large, small = (schemaxlate("translate", f"source-{size}.ttl", "-o", f"{size}.osl") for size in sizes)
        costs = side_by_side(large, small, 3)
        after, before = (_megabytes(f"{size}.osl", f"{size}.types.xtm") for size in sizes)
        output = f"{after:.1f} / {before:.1f} = {after / before:.2f}"
        yield [f"`no-domain {sizes[0]}` to OSL", "a tenth of it", *_factors(*costs), output]
