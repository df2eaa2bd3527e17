"""Takes from a schema the part that some classes need, for `translate --only`."""

from collections.abc import Sequence
from dataclasses import replace

from schemaxlate.hub.names import term_called
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.selection.cutting import cut
from schemaxlate.hub.selection.needs import part_for
from schemaxlate.hub.selection.statements import StatementsOfPart
from schemaxlate.hub.selection.terms import Terms
from schemaxlate.reporting.wording import counted


def select(hub: Hub, names: Sequence[str], run: Run) -> Hub:
    """The hub of the named classes and what they need. Its ledger knows nothing of the rest."""
    terms = Terms(hub.facts)
    chosen = {term_called(name, terms.classes, hub.prefixes, terms.names, "class") for name in names}
    part = part_for(chosen, hub.facts, terms)
    kept, narrowed = cut(hub.facts, part)
    statements = StatementsOfPart(hub, kept, narrowed, part.dropped)
    classes, properties = terms.classes & part.dropped, terms.properties & part.dropped
    run.notes.append(
        f"--only left out {len(classes):,} of {counted(len(terms.classes), 'class', 'classes')}, "
        f"{len(properties):,} of {counted(len(terms.properties), 'property', 'properties')} and "
        f"{hub.input.size - statements.size:,} of {counted(hub.input.size, 'statement')}. "
        "This report is about the rest."
    )
    *earlier, last = hub.stages
    return replace(
        hub,
        facts={**kept, "chosen-class": [(each,) for each in sorted(chosen)]},
        input=statements,
        stages=[*earlier, last._replace(passed_on_as=narrowed)],
    )
