"""The elements of a schema as parts of a finding's identity. They have no identifiers of their own."""

from schemaxlate.languages.osl.model import (
    Constraint,
    NameConstraint,
    OccurrenceConstraint,
    PlayingConstraint,
    Reference,
    RoleConstraint,
    ScopePattern,
    TypePattern,
    VariantConstraint,
)


def content_of(constraint: Constraint) -> str:
    """What it counts, and within which bounds."""
    parts: list[Reference | TypePattern] = []
    if isinstance(constraint, NameConstraint | VariantConstraint):
        parts += _entries(constraint.scope)
    if isinstance(constraint, OccurrenceConstraint | PlayingConstraint | RoleConstraint):
        parts.append(constraint.type)
    if isinstance(constraint, PlayingConstraint):
        parts += constraint.association_types
    return f"{' '.join(map(_address, parts))} {constraint.minimum} {constraint.maximum}"


def _entries(scope: ScopePattern) -> list[Reference | TypePattern]:
    return sorted(scope.entries, key=_address)


def _address(entry: Reference | TypePattern) -> str:
    reference = entry.reference if isinstance(entry, TypePattern) else entry
    return (reference.href or "any") if reference else "none"
