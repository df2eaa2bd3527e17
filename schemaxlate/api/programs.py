"""Every program of rules/, for laying the user's rules over and for listing."""

from schemaxlate.engine.library import ProgramSpec


def every_program() -> list[ProgramSpec]:
    from schemaxlate.comparison.programs import IMPACT, RENAMES, REQUIREMENTS
    from schemaxlate.data.programs import CHOICES, TO_GRAPH, TO_MAP
    from schemaxlate.hub.schema import NORMAL_FORM
    from schemaxlate.hub.shapes.programs import FROM_AXIOMS, TO_AXIOMS
    from schemaxlate.inference.programs import INFERENCE
    from schemaxlate.languages import LANGUAGES
    from schemaxlate.migration.programs import PROPOSAL

    of_languages = [spec for language in LANGUAGES.values() for spec in language.programs()]
    return [
        *of_languages,
        NORMAL_FORM,
        TO_AXIOMS,
        FROM_AXIOMS,
        INFERENCE,
        *TO_MAP.values(),
        TO_GRAPH,
        CHOICES,
        PROPOSAL,
        RENAMES,
        REQUIREMENTS,
        IMPACT,
    ]
