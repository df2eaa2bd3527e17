"""Why a term came out as it did, for the terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from textwrap import wrap

from schemaxlate.common.graphs import edges
from schemaxlate.reporting.escaping import visible
from schemaxlate.reporting.wording import counted

_WIDTH = 110
_LABEL = 11
_MOST_ALIKE = 3
_MOST_LINES = 6


@dataclass(frozen=True)
class ExplainedRule:
    name: str
    sentence: str
    sources: Sequence[str]


@dataclass(frozen=True)
class ExplainedStatement:
    text: str
    construct: str
    outcome: str
    rules: Sequence[ExplainedRule]
    hub: Sequence[str]
    written: str


@dataclass(frozen=True)
class Explanation:
    """The result of `explain`."""

    term: str
    statements: Sequence[ExplainedStatement]
    _heading: Sequence[str]
    _is_brief: bool

    def text(self) -> str:
        """Unless helpers were asked for, it leaves out most of many statements or lines that are alike."""
        lines = list(self._heading)
        described: set[str] = set()
        alike: Counter[tuple[str, ...]] = Counter()
        for each in self.statements:
            alike[key := (each.construct, *(rule.name for rule in each.rules))] += 1
            if alike[key] <= _MOST_ALIKE or not self._is_brief:
                lines += ["", *self._lines(each, described)]
        if left_out := sum(max(0, number - _MOST_ALIKE) for number in alike.values()) * self._is_brief:
            lines += ["", f"Not shown: {counted(left_out, 'statement')} like these. --helpers shows all."]
        return "".join(f"{visible(line)}\n" for line in lines)

    def _lines(self, statement: ExplainedStatement, described: set[str]) -> Iterator[str]:
        yield from wrap(f"{statement.text} [{statement.outcome}]", _WIDTH)
        for rule in statement.rules:
            works = edges(source.partition(":")[0].partition(", ")[::2] for source in rule.sources)
            cited = "; ".join(", ".join([work, *filter(None, sections)]) for work, sections in works.items())
            said = "" if rule.name in described else rule.sentence + (cited and f" ({cited})")
            described.add(rule.name)
            yield from _labelled("rule", wrap(f"{rule.name}: {said}" if said else rule.name, _WIDTH - _LABEL))
        yield from _labelled("hub", self._shortened(statement.hub))
        yield from _labelled("written", self._shortened(statement.written.splitlines()))

    def _shortened(self, lines: Sequence[str]) -> Sequence[str]:
        if not self._is_brief:
            return lines
        width = 2 * _WIDTH
        shown = [line if len(line) <= width else line[:width] + "..." for line in lines[:_MOST_LINES]]
        if len(lines) > _MOST_LINES:
            shown.append(f"... and {counted(len(lines) - _MOST_LINES, 'line')} more")
        return shown


def _labelled(label: str, lines: Iterable[str]) -> Iterator[str]:
    for number, line in enumerate(lines):
        yield f"  {'' if number else label}".ljust(_LABEL) + line
