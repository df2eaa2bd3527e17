"""Puts the fields of each form in order, and those of a long one into groups."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from math import isfinite

from schemaxlate.common.namespaces import SH, SX
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Term, order
from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.hub.forms.captions import Captions
from schemaxlate.hub.forms.model import Field, Form, Group
from schemaxlate.hub.forms.ordering import Standing, place

LONG = 12
"""A form with more fields than this has groups."""

_ESSENTIALS, _OTHERS = SX + "essentials", SX + "others"
_TITLES = {_ESSENTIALS: "Essentials", _OTHERS: "More details"}


class Arranger:
    def __init__(self, facts: Database, captions: Captions, depths: Mapping[str, int]) -> None:
        self._captions, self._depths = captions, depths
        self._essential = {end for (end,) in facts["essential"]}
        rows = sorted(facts["stated-layout"], key=lambda row: order(row[2]), reverse=True)
        self._stated = {(term, predicate): value for term, predicate, value in rows}
        self._stated_groups = {value for _, predicate, value in rows if predicate == SH + "group"}

    def arranged(self, forms: Sequence[Form]) -> list[Form]:
        """One order holds for all forms, so that they can share their fields."""
        group_keys = [self._group_keys(form) for form in forms]
        placed = {
            pair
            for form, keys in zip(forms, group_keys, strict=True)
            for pair in zip(form.fields, keys, strict=True)
        }
        keys = sorted({key for _, key in placed if key}, key=self._place_of_group)
        groups = {key: Group(key, self._title(key), number) for number, key in enumerate(keys, 1)}

        @cache
        def position(field: Field, key: str) -> tuple[Term, ...]:
            return groups[key].order if key else 0, place(self._standing(field)), repr(field.path)

        numbers = {
            each: number for number, each in enumerate(sorted({position(*pair) for pair in placed}), 1)
        }
        final = {
            (field, key): replace(field, group=groups.get(key), order=numbers[position(field, key)])
            for field, key in placed
        }

        def in_order(form: Form, keys: Sequence[str]) -> Form:
            fields = (final[pair] for pair in zip(form.fields, keys, strict=True))
            return replace(form, fields=tuple(sorted(fields, key=lambda field: field.order)))

        return list(map(in_order, forms, group_keys))

    def _standing(self, field: Field) -> Standing:
        return Standing(
            field.label,
            field.is_name,
            field.least > 0,
            self._depths.get(field.owner, 1),
            field.owner,
            field.path in self._essential,
            self._order(("about-field", field.owner, field.path)),
        )

    def _group_keys(self, form: Form) -> list[str]:
        stated = [self._of_field(field, "group") for field in form.fields]
        # Groups of our own would break up an order that the source gives.
        is_ordered = any(self._of_field(field, "order") for field in form.fields)
        if not any(stated) and (len(stated) <= LONG or is_ordered):
            return [""] * len(stated)
        keys = [
            key if isinstance(key, str) else self._own_group(field, any(stated))
            for field, key in zip(form.fields, stated, strict=True)
        ]
        return keys if any(stated) or len(set(keys)) > 1 else [""] * len(keys)

    def _own_group(self, field: Field, is_beside_stated: bool) -> str:
        if field.is_name or field.least or (field.path in self._essential and not is_beside_stated):
            return _ESSENTIALS
        return _OTHERS if field.owner == EVERYTHING or is_beside_stated else field.owner

    def _place_of_group(self, key: str) -> tuple[int, float, str]:
        stated = self._order(key)
        tier = {_ESSENTIALS: 0, _OTHERS: 3}.get(key, 2 if stated is None else 1)
        return tier, -self._depths.get(key, 1) if stated is None else stated, key

    def _title(self, key: str) -> str:
        label = self._captions.label(key)
        return _TITLES.get(key) or (label if key in self._stated_groups else f"{label} details")

    def _of_field(self, field: Field, parameter: str) -> Term:
        return self._stated.get((("about-field", field.owner, field.path), SH + parameter))

    def _order(self, term: Term) -> float | None:
        value = self._stated.get((term, SH + "order"))
        with suppress(ValueError):
            if isinstance(value, Literal) and isfinite(number := float(value.text)):
                return number
        return None
