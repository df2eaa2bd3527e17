"""Translate schemas between RDFS/OWL and Topic Maps, and learn exactly what did not carry over.

Only what this module exports is public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from schemaxlate.common.version import __version__

if TYPE_CHECKING:
    from schemaxlate.api.convert import convert
    from schemaxlate.api.diff import Diff, diff
    from schemaxlate.api.explain import explain
    from schemaxlate.api.infer import infer
    from schemaxlate.api.mapping import PropertyMapping, mapping
    from schemaxlate.api.migrate import Migration, migrate
    from schemaxlate.api.query import QueryResult, query
    from schemaxlate.api.results import Result
    from schemaxlate.api.rules import RuleInfo, rules
    from schemaxlate.api.translate import translate
    from schemaxlate.api.validate import Validation, Validator, validate
    from schemaxlate.common.diagnostics import SchemaxlateError
    from schemaxlate.reporting.explanation import Explanation
    from schemaxlate.reporting.reports import TranslationReport, ValidationReport

__all__ = [
    "Diff",
    "Explanation",
    "Migration",
    "PropertyMapping",
    "QueryResult",
    "Result",
    "RuleInfo",
    "SchemaxlateError",
    "TranslationReport",
    "Validation",
    "ValidationReport",
    "Validator",
    "__version__",
    "convert",
    "diff",
    "explain",
    "infer",
    "mapping",
    "migrate",
    "query",
    "rules",
    "translate",
    "validate",
]

_HOMES = {
    "api.convert": ["convert"],
    "api.diff": ["Diff", "diff"],
    "api.explain": ["explain"],
    "api.infer": ["infer"],
    "api.mapping": ["PropertyMapping", "mapping"],
    "api.migrate": ["Migration", "migrate"],
    "api.query": ["QueryResult", "query"],
    "api.results": ["Result"],
    "api.rules": ["RuleInfo", "rules"],
    "api.translate": ["translate"],
    "api.validate": ["Validation", "Validator", "validate"],
    "common.diagnostics": ["SchemaxlateError"],
    "reporting.explanation": ["Explanation"],
    "reporting.reports": ["TranslationReport", "ValidationReport"],
}

if not TYPE_CHECKING:
    # The first import of a subpackage binds its name here, where `query` must be the function. So we make
    # that import now, of a package that is empty, and take the name back.
    import_module(f"{__name__}.query")
    globals().pop("query", None)

    def __getattr__(name: str) -> object:
        """Each name is imported on first use, so that a command loads only what it needs."""
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
