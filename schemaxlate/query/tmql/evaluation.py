"""Runs TMQL queries against a topic map."""

from collections.abc import Iterable

from schemaxlate.common.datatypes import Value
from schemaxlate.common.terms import Literal
from schemaxlate.engine.evaluation import evaluate
from schemaxlate.engine.model import Program
from schemaxlate.query.facts import RELATIONS, MapFacts
from schemaxlate.query.plan import NOTHING, Plan
from schemaxlate.query.tmql.builtins import BUILTINS
from schemaxlate.query.tmql.compiler import Compiler
from schemaxlate.query.tmql.syntax import Query
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Role, Topic, TopicMap

Item = Topic | Name | Occurrence | Association | Role | str | Literal
"""A `Literal` is a typed value other than a string, in the least of its spellings in the map."""


class Evaluator:
    def __init__(self, topic_map: TopicMap) -> None:
        self._facts = MapFacts(topic_map)

    def run(self, queries: Iterable[Query]) -> list[set[Item]]:
        """The result of each. Queries that are run together share what they have in common."""
        plan = Plan(Program(builtins=BUILTINS))
        compilers = {transitive: Compiler(self._facts, plan, transitive) for transitive in (False, True)}
        results = [compilers[query.transitive].compile(query.body) for query in queries]
        needed = (plan.reads() | {rows.relation for rows in results}) & RELATIONS.keys()
        database = evaluate(plan.program, {name: self._facts[name] for name in needed})
        brought = compilers[False].spellings | compilers[True].spellings

        def spelled(value: Value) -> Literal:
            in_map = (literal for _, literal in self._facts["spelling"].where(0, value).rows)
            return min(in_map, default=None) or brought[value]

        found = (() if rows == NOTHING else database[rows.relation] for rows in results)
        return [{spelled(item) if type(item) is Value else item for (item,) in rows} for rows in found]
