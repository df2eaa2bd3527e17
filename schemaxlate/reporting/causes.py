"""What a validation report opens with: the counts, and the few causes that explain most findings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from schemaxlate.reporting.escaping import clipped
from schemaxlate.reporting.records import BaselineComparison, Cause, Finding
from schemaxlate.reporting.wording import CATEGORIES, SEVERITIES, counted, listed

LEADING = 5
"""How many causes a report opens with."""


class Explained(NamedTuple):
    """The findings of one severity that have one cause, or failing that, one code and requirement."""

    findings: Sequence[Finding]
    cause: Cause | None

    @property
    def severity(self) -> str:
        return self.findings[0].severity

    @property
    def text(self) -> str:
        return self.cause.text if self.cause else self.findings[0].requirement or self.findings[0].code

    @property
    def headline(self) -> str:
        number = len(self.findings)
        if self.cause:
            return f"{number:,} {'follows' if number == 1 else 'follow'} from {clipped(self.text)}"
        return f"{clipped(self.text)} ({counted(number, 'finding')})"

    @property
    def remedy(self) -> str:
        return (self.cause or self.findings[0]).remedy

    @property
    def codes(self) -> list[str]:
        return [code for code, _ in Counter(map(attrgetter("code"), self.findings)).most_common()]


@dataclass(frozen=True, kw_only=True)
class Summary:
    """It leaves out what the baseline accepts, and the schema's own findings unless they are asked for."""

    causes: Sequence[Explained]
    """Errors first, and then the largest."""
    categories: Mapping[str, Mapping[str, int]]
    """For errors and for warnings, the number in each category that has any."""
    numbers: Mapping[str, int]
    """By severity."""
    accepted: int
    """By the baseline."""
    unlisted: int
    """The findings about the schema's own individuals that are only counted."""

    @property
    def leading(self) -> Sequence[Explained]:
        return self.causes[:LEADING]

    def by_category(self) -> str:
        return " ".join(
            f"{severity.capitalize()}s: {', '.join(f'{n:,} {name}' for name, n in numbers.items())}."
            for severity, numbers in self.categories.items()
            if numbers
        )

    def coverage(self) -> str:
        """How much the leading causes explain, if there are errors that they do not."""
        of_errors = sum(each.severity == "error" for each in self.causes)
        if of_errors <= LEADING:
            return ""
        explained = sum(len(each.findings) for each in self.leading)
        return (
            f"The largest {LEADING} of {of_errors:,} causes explain "
            f"{explained:,} of the {self.numbers['error']:,} errors."
        )

    def about_the_schema(self) -> str:
        if not self.unlisted:
            return ""
        amount, them = (
            ("1 warning is", "it") if self.unlisted == 1 else (f"{self.unlisted:,} warnings are", "them")
        )
        return f"{amount} about the schema itself, not the data; --schema-findings lists {them}."


def summary_of(findings: Sequence[Finding], unlisted: int) -> Summary:
    members: dict[tuple[object, ...], list[Finding]] = defaultdict(list)
    fresh = [finding for finding in findings if not finding.is_baselined]
    for each in fresh:
        key = (each.severity, each.cause) if each.cause else (each.severity, each.code, each.requirement)
        members[key].append(each)
    order = list(SEVERITIES)
    causes = [Explained(alike, alike[0].cause) for alike in members.values()]
    causes.sort(key=lambda each: (order.index(each.severity), -len(each.findings), each.text))
    pairs = Counter(map(attrgetter("severity", "category"), fresh))
    return Summary(
        causes=causes,
        categories={
            severity: {name: pairs[severity, name] for name in CATEGORIES if pairs[severity, name]}
            for severity in ("error", "warning")
        },
        numbers={name: sum(n for (severity, _), n in pairs.items() if severity == name) for name in order},
        accepted=len(findings) - len(fresh),
        unlisted=unlisted,
    )


def other_profiles(profile: str, errors: Mapping[str, int], has_baseline: bool) -> str:
    """As in: --profile practical would leave 3 errors, and --profile owl none."""
    others = [(name, number) for name, number in errors.items() if name != profile]
    if all(number == errors[profile] for _, number in others):
        return ""
    (name, number), *rest = others
    parts = [f"--profile {name} would leave {counted(number, 'error') if number else 'no errors'}"]
    parts += [f"--profile {name} {f'{number:,}' if number else 'none'}" for name, number in rest]
    sentence = ", and ".join(parts) + "."
    return f"Without the baseline, {sentence}" if has_baseline else sentence


def about_the_baseline(baseline: BaselineComparison, accepted: int) -> str:
    mended = baseline.number_mended
    if baseline.is_updated:
        parts = [f"now accepts {counted(accepted, 'error')}"]
        parts += [f"has lost {mended:,} that {'is' if mended == 1 else 'are'} mended"] if mended else []
        return f"The baseline {baseline.file} {listed(parts)}."
    sentence = f"The baseline {baseline.file} accepts {counted(accepted, 'error')}."
    if mended:
        verb, them = ("is", "it") if mended == 1 else ("are", "them")
        sentence += f" {mended:,} more {verb} mended, and --update-baseline takes {them} out."
    return sentence


def without_schemas_own(findings: Iterable[Finding]) -> list[Finding]:
    """What decides the verdict is never left out."""
    return [each for each in findings if not (each.is_schemas_own and each.severity == "warning")]
