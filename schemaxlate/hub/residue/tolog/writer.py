"""Puts a twin together: its declarations, the rules that it calls, and the query."""

import re
from functools import lru_cache
from itertools import count

from schemaxlate.common.namespaces import LANGUAGE, SX, TMCL, TMDM, XTM
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import is_data_range, kind
from schemaxlate.hub.residue.abbreviations import Abbreviations
from schemaxlate.hub.residue.paths import Paths
from schemaxlate.hub.residue.stated import Stated
from schemaxlate.hub.residue.tolog import literals
from schemaxlate.hub.residue.tolog.clauses import NEVER, Clauses, finding, laid_out, string
from schemaxlate.hub.residue.tolog.scope import Holds, TologScope, TooLarge
from schemaxlate.hub.residue.tolog.shapes import TologShapeScope

# Ontopia reorders the clauses inside `not` and braces as if no variable had a value yet, and so runs a test
# before the clause that gives it something to test.
_AS_WRITTEN = "/* #OPTION: optimizer.reorder = false */"
_IMPORT = 'import "http://psi.ontopia.net/tolog/string/" as str'

_RESERVED = frozenset(
    {"as", "asc", "by", "count", "delete", "desc", "for", "from", "import", "insert", "limit", "merge", "not"}
    | {"offset", "order", "select", "str", "sx", "update", "using"}
)
"""No prefix can be one of tolog's keywords, or the name of a module."""

_OF_SCHEMA_TYPE = f"""\
schema-topic($X) :-
  instance-of($X, $Type), subject-identifier($Type, $IRI),
  {{ str:starts-with($IRI, "{TMCL}")
  | str:substring-after($Name, $IRI, "{SX}"),
    {{ $Name = "language" | $Name = "datatype-theme" | $Name = "term" }} }}."""

_OF_SCHEMA_TYPE_OR_VOCABULARY = f"""\
schema-topic($X) :-
  {{ $Type = $X | instance-of($X, $Type) }}, subject-identifier($Type, $IRI),
  {{ str:starts-with($IRI, "{TMCL}")
  | str:substring-after($Name, $IRI, "{SX}"),
    {{ $Name = "language" | $Name = "datatype-theme" | $Name = "term" }}
  | $Type = $X,
    {{ str:starts-with($IRI, "{TMDM}")
    | str:starts-with($IRI, "{XTM}")
    | str:starts-with($IRI, "{LANGUAGE}") }} }}."""

_STRING = re.compile(r'"[^"]*"')
_OUR_CALL = re.compile(r"(?<![\w-])sx:")


@lru_cache(maxsize=256)
def _using(*prefixes: tuple[str, str]) -> tuple[str, ...]:
    return tuple(f"using {name} for i{string(iri)}" for name, iri in sorted(prefixes))


class TologWriter:
    """For one query."""

    def __init__(self, paths: Paths, abbreviations: Abbreviations) -> None:
        self.paths = paths
        self.calls_our_functions = False
        """After `query`: whether the twin needs `sx:` predicates, which Ontopia does not have."""
        self.families: set[str] = set()
        """The datatypes of which the twin needs normal forms."""
        self._reads_literals = False
        self._abbreviations = abbreviations
        self._prefixes: dict[str, str] = {}
        self._rules: list[str] = []
        self._numbers = count(1)

    def query(self, violators: Term, may_find_schema: bool = True, shape: Stated | None = None) -> str:
        """Empty where a cardinality is too great for tolog to say. `shape` is as for the TMQL."""
        leading = violators[1] if kind(violators) in ("minus", "shares") else violators
        holds = Holds.TYPED_VALUE if is_data_range(leading) and not shape else Holds.TOPIC
        try:
            if shape:
                clauses = TologShapeScope(self, shape, "$X").violators(violators)
            else:
                clauses = TologScope(self, "$X", holds).of(violators)
        except TooLarge:
            return ""
        rules = []
        if NEVER in clauses:
            clauses = ["topic($X)", "$X /= $X"]
        elif holds is Holds.TYPED_VALUE:
            clauses = [self.call("sx:value", self.fresh("S"), "$X"), *clauses]
        elif not may_find_schema:
            clauses = finding(clauses, "$X")
        else:
            clauses = [*finding(clauses, "$X"), "not(schema-topic($X))"]
            # The vocabularies' own topics are in none of the schema's classes.
            is_of_class = type(clauses[0]) is str and clauses[0].startswith("instance-of(")
            rules = [_OF_SCHEMA_TYPE if is_of_class else _OF_SCHEMA_TYPE_OR_VOCABULARY]
        body = "\n".join([*self._rules, laid_out("select $X from", clauses, "?")])
        using = _using(*self._prefixes.items())
        if self._reads_literals:
            # The finished text tells what is called, since a clause that cannot matter is left out of it.
            code, families = _STRING.sub("", body), frozenset(self.families)
            rules += [
                literals.rule(step, families) for step, name in literals.RULES.items() if f"{name}(" in code
            ]
            self.calls_our_functions = _OUR_CALL.search(code) is not None
            using += _using(("sx", SX)) * self.calls_our_functions
        needs_strings = bool(rules) or self._reads_literals
        return "\n".join([_AS_WRITTEN, *using, *[_IMPORT] * needs_strings, *rules, body])

    def rule(self, clauses: Clauses, parameters: str = "$X", name: str = "") -> str:
        """The name of a new rule that holds of its parameters when the clauses do."""
        name = name or f"fits-{next(self._numbers)}"
        self._rules.append(laid_out(f"{name}({parameters}) :-", clauses, "."))
        return name

    def call(self, predicate: str, *arguments: str) -> str:
        """A predicate that reads a literal, and that the twin has to define or declare."""
        self._reads_literals = True
        return f"{predicate}({', '.join(arguments)})"

    def topic(self, iri: str) -> str:
        qname = self._abbreviations.qname(iri)
        if qname is None or qname.prefix.lower() in _RESERVED:
            return f"i{string(iri)}"
        self._prefixes[qname.prefix] = qname.namespace
        return qname.text

    def fresh(self, letter: str) -> str:
        return f"${letter}{next(self._numbers)}"
