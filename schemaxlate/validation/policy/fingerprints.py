"""A name for each finding that outlasts a run. Baselines hold these, so the recipe must not change."""

import re
from collections.abc import Iterable
from hashlib import blake2b

from schemaxlate.reporting.records import Finding

_SEPARATOR = "\x1f"
# An identifier that was relative holds the address of its file, which differs from checkout to checkout.
_ADDRESS = re.compile(r"file:/[^\x1f\s#]*(?=#)|file:(?:/[^\x1f\s#/]*)*/")


def add_fingerprints(findings: Iterable[Finding]) -> None:
    """Of findings that are alike, the second has `-2` after the digest that they share, and so on."""
    seen: dict[str, int] = {}
    for finding in findings:
        text = f"{finding.code}{_SEPARATOR}{_SEPARATOR.join(finding.identity)}"
        if "file:/" in text:
            text = _ADDRESS.sub("", text)
        digest = blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()
        number = seen[digest] = seen.get(digest, 0) + 1
        finding.fingerprint = digest if number == 1 else f"{digest}-{number}"


def digest_of(finding: Finding) -> str:
    """What it shares with the findings that are like it."""
    return finding.fingerprint.partition("-")[0]
