"""The way from the hub to a result in a target language."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from schemaxlate.api.results import Result
from schemaxlate.common.namespaces import SX
from schemaxlate.hub.language import Language, Output, Rendering
from schemaxlate.hub.outline import outline
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages import LANGUAGES
from schemaxlate.reporting.ledger import Stage, account, summarise
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.reports import TranslationReport

TARGETS = tuple(LANGUAGES)


def write(hub: Hub, run: Run, target: Language, options: Mapping[str, Any]) -> Output:
    if run.options.get(SX + "closed") == "yes" and not target.can_be_closed:
        run.loader.warn("option-ignored", f"--closed has no effect on {target.title}.", "Leave it out.")
    return target.write(hub, run, **options)


def stages_to(target: Language, hub: Hub, output: Output) -> Sequence[Stage]:
    waived = None if target.has_residue else Outcome.RESIDUE
    return [*(stage._replace(waived=waived) for stage in hub.stages), *output.stages]


def result_of(
    hub: Hub,
    run: Run,
    target: Language,
    output: Output,
    trace: bool,
    reporter: Callable[..., TranslationReport] = TranslationReport,
) -> Result:
    def report(rendering: Rendering, syntax: str) -> TranslationReport:
        stages = stages_to(target, hub, output)
        summary, elements = account(hub.input, stages, rendering.syntax_losses, trace, output.engines)
        if earlier := run.lost_before_merging:
            elements = [*earlier, *elements]
            summary = summarise(summary["statements"] + sum(each.statements for each in earlier), elements)
        return output.amended(
            reporter(
                target=target.name,
                sources=hub.sources,
                summary=summary,
                elements=elements,
                warnings=[*run.loader.warnings, *rendering.warnings],
                notes=run.notes,
                outline=partial(outline, hub.facts),
            )
        )

    return Result(target.title, target.syntaxes, output.render, report, hub.prefixes, run.loader.files)
