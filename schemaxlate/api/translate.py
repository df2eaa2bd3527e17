"""Translates a schema."""

from collections.abc import Iterable

from schemaxlate.api.inputs import Inputs, Path, Paths, new_loader
from schemaxlate.api.results import Result
from schemaxlate.api.targets import result_of
from schemaxlate.api.translation import run_translation


def translate(
    source: Inputs,
    *,
    to: str | None = None,
    only: str | Iterable[str] = (),
    mapping: "Inputs | None" = None,
    overlap: str = "exact",
    domains: str = "all",
    constraints: str | None = None,
    species: str = "auto",
    reason: bool = False,
    closed: bool = False,
    lean: bool = False,
    profile: str = "strict",
    language: str | None = None,
    system: Path | None = None,
    data: "Inputs | None" = None,
    keep_going: bool = False,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    confine: Path | None = None,
    rules: Paths = (),
    trace: bool = False,
) -> Result:
    """Translates a schema. `source` is a path, an open file, a Result or a graph, or several.

    The arguments are the options of `schemaxlate translate`; `from_syntax` is `--from`.
    Raises `SchemaxlateError` if the run cannot happen, as with a malformed file or a contradictory mapping.
    """
    of_targets = {
        "species": species != "auto" and species,
        "reason": reason,
        "lean": lean,
        "profile": profile != "strict" and profile,
        "language": language,
        "system": system,
        "data": data,
    }
    translation = run_translation(
        source,
        new_loader(base, fetch, catalog, confine),
        {name: value for name, value in of_targets.items() if value},
        to=to,
        mapping=mapping,
        overlap=overlap,
        domains=domains,
        constraints=constraints,
        closed=closed,
        from_syntax=from_syntax,
        rules=rules,
        keep_going=keep_going,
        only=[only] if isinstance(only, str) else list(only),
    )
    return result_of(*translation, trace)
