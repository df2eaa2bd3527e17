"""Tells which property the steps of a query lead to."""

from functools import cache

from schemaxlate.common.graphs import edges
from schemaxlate.engine.terms import Rows, Term, order
from schemaxlate.hub.expressions import kind
from schemaxlate.hub.residue.recovery.trees import Foreign, Steps
from schemaxlate.query.tmql import syntax as q


class Properties:
    """The properties of a schema, by the steps of rules/hub/paths.rules that lead to their values."""

    def __init__(self, steps: Rows, paths: Rows, uniform: Rows, terms: Rows) -> None:
        in_order = sorted(steps, key=lambda row: order(row[0]))
        self._by_step = edges((_bare(step), prop) for prop, step in in_order)
        self._paths = {prop: set(map(_bare, found)) for prop, found in edges(paths).items()}
        self._between_peers = edges(
            (step[1], step) for step in self._by_step if step[0] == "across" and step[2] == step[3]
        )
        self._terms: dict[str, str] = dict(terms)
        self._steps: dict[Steps, Term] = {}
        self.along = cache(self._along)
        self.datatypes = edges(uniform)
        """Of the properties whose values all have one."""

    def term(self, iri: str) -> str:
        return self._terms.get(iri, iri)

    def steps(self, prop: Term) -> set[Term]:
        return self._paths[prop]

    def step(self, written: Steps) -> Term:
        if not all(type(each) is q.Step for each in written):
            raise Foreign
        if (step := self._steps.get(written)) is None:
            step = self._steps[written] = self._read_step(written)
        return step

    def _read_step(self, written: Steps) -> Term:
        match written:
            case [q.Step(">>", "characteristics", q.TopicRef(kept_as)), *rest] if rest in (
                [],
                [q.Step(">>", "atomify")],
            ):
                return ("characteristics", self.term(kept_as))
            case [q.Step(">>", "values", q.TopicRef(kept_as))]:
                return ("characteristics", self.term(kept_as))
            case [q.Step(">>", "traverse", q.TopicRef(association))]:
                if found := self._between_peers.get(self.term(association)):
                    return found[0]
            case [
                q.Step("<<", "players", q.TopicRef(near)),
                q.Step("<<", "roles", q.TopicRef(association)),
                q.Step(">>", "roles", q.TopicRef(far)),
                q.Step(">>", "players"),
            ] if near != far:
                return ("across", *map(self.term, (association, near, far)))
        raise Foreign

    def _along(self, steps: tuple[Term, ...], is_unnamed: bool) -> tuple[Term, bool]:
        """The property whose own step is the first and that covers the rest, and whether it has no others."""
        taken = set(steps)
        fitting = [each for each in self._by_step.get(steps[0], ()) if self._paths[each] >= taken]
        if not fitting:
            raise Foreign
        prop = max(fitting, key=lambda p: (self._paths[p] == taken, (kind(p) == "inverse") == is_unnamed))
        return prop, self._paths[prop] == taken


def _bare(step: Term) -> Term:
    """A query does not tell names from occurrences."""
    return step if step[0] == "across" else ("characteristics", step[1])
