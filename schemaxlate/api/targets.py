"""The schema languages that can be written, and the way from the hub to a result in one."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from schemaxlate.api import syntaxes
from schemaxlate.api.results import Result
from schemaxlate.common.namespaces import SX
from schemaxlate.reporting.ledger import account
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.reports import TranslationReport
from schemaxlate.schemas.hub import Hub, Output, Rendering, Run
from schemaxlate.schemas.outline import outline


class Target(NamedTuple):
    title: str
    syntaxes: tuple[str, ...]
    """The first is the default."""


TARGETS = {
    "tmcl": Target("TMCL", syntaxes.TOPIC_MAPS),
    "osl": Target("OSL", ("osl",)),
    "owl": Target("OWL", syntaxes.RDF),
    "shacl": Target("SHACL", syntaxes.RDF),
    "ontopoly": Target("Ontopoly", ("xtm",)),
}
"""Each has a function `schemas.NAME.writing.from_hub`."""


def into_target(
    hub: Hub,
    run: Run,
    target: str,
    trace: bool,
    reporter: Callable[..., TranslationReport] = TranslationReport,
    **for_editor: Any,
) -> Result:
    """The second half of a translation, for a hub from any source."""
    if run.options.get(SX + "closed") == "yes" and target not in ("osl", "shacl"):
        run.loader.warn(
            "option-ignored", f"--closed has no effect on {TARGETS[target].title}.", "Leave it out."
        )
    output: Output
    if target == "ontopoly":
        from schemaxlate.api.ontopoly import Editor

        editor = Editor(hub, run, **for_editor)
        output, reporter = editor.output, partial(editor.report, reporter)
    else:
        output = import_module(f"schemaxlate.schemas.{target}.writing").from_hub(hub, run)

    def report(rendering: Rendering, syntax: str) -> TranslationReport:
        # What TMCL needs a query for, another target may say in its own words. Its own rules tell.
        inward = [
            stage._replace(waived=None if target == "tmcl" else Outcome.RESIDUE) for stage in hub.stages
        ]
        summary, elements = account(hub.input, [*inward, *output.stages], rendering.harm, trace)
        return reporter(
            target=target,
            sources=hub.sources,
            summary=summary,
            elements=elements,
            species=output.species,
            warnings=[*run.loader.warnings, *rendering.warnings],
            notes=run.notes,
            outline=partial(outline, hub.facts),
        )

    return Result(
        TARGETS[target].title, TARGETS[target].syntaxes, output.render, report, hub.prefixes, run.loader.files
    )
