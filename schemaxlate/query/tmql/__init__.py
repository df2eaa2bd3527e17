"""The subset of TMQL that docs/reference/residue.md describes. The tree's classes are in `syntax`."""

from schemaxlate.query.tmql.evaluation import Evaluator, Item, TooManyRows
from schemaxlate.query.tmql.parser import parse
from schemaxlate.query.tmql.syntax import Query
from schemaxlate.query.tmql.tokens import Unsupported

__all__ = ["Evaluator", "Item", "Query", "TooManyRows", "Unsupported", "parse"]
