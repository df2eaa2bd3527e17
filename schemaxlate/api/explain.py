"""Explains what a translation makes of one term."""

from schemaxlate.api.inputs import Inputs, Path, Paths, new_loader
from schemaxlate.api.targets import stages_to
from schemaxlate.api.translation import run_translation
from schemaxlate.hub.explaining import explanation
from schemaxlate.reporting.explanation import Explanation


def explain(
    term: str,
    source: Inputs,
    *,
    to: str | None = None,
    helpers: bool = False,
    mapping: "Inputs | None" = None,
    overlap: str = "exact",
    domains: str = "all",
    constraints: str | None = None,
    closed: bool = False,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
) -> Explanation:
    """For each statement about `term`: the rules that decided, what the hub holds, and the text written.

    The other arguments are those of `translate`. With `helpers`, every rule on the way is named.
    """
    hub, _, target, output = run_translation(
        source,
        new_loader(base, fetch, catalog, confine),
        {},
        to=to,
        mapping=mapping,
        overlap=overlap,
        domains=domains,
        constraints=constraints,
        closed=closed,
        from_syntax=from_syntax,
        rules=rules,
    )
    return explanation(term, hub, output, stages_to(target, hub, output), helpers)
