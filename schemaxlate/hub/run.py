"""One run of a command: its rules, its options, and what it has to tell the user."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.programs import Rules
from schemaxlate.reporting.records import Element


@dataclass
class Run:
    """What every step of one translation is given."""

    rules: Rules
    loader: Loader
    options: Mapping[str, str]
    """The user's choices, by the IRIs that the rules know them by."""
    notes: list[str] = field(default_factory=list)
    keeps_going: bool = False
    """Whether a faulty TMCL constraint is left out and reported, instead of stopping the run."""
    left_out: list[Element] = field(default_factory=list)
    """Those constraints, for a report whose ledger follows the data and not the schema."""
    lost_before_merging: list[Element] = field(default_factory=list)
    """What an ontology lost, wholly or in part, when it became TMCL to be merged with the user's."""
    planned: dict[str, list[Row]] = field(default_factory=dict)
    """The facts of rules/common/plan.rules."""
    planned_kinds: dict[Term, Place] = field(default_factory=dict)
    """Where the plan says how a property is kept."""

    def toward(self, target: str) -> "Run":
        """The same run, for a step that has another target."""
        return replace(self, options={**self.options, SX + "target": target})

    def evaluate(self, program: ProgramSpec, facts: Mapping[str, Collection[Row]]) -> Database:
        options = [(name, Literal(value)) for name, value in self.options.items()]
        return self.rules.run(program, {**facts, **self.planned, "option": options})

    def announce(
        self,
        facts: Database,
        spell: Callable[[Term], str],
        locate: Callable[[Items], Place | None] = lambda about: None,
    ) -> None:
        """Passes on the notes and warnings of a program, and raises the first of its errors."""

        def sentence(text: Term) -> str:
            pieces = text if type(text) is Items else [text]
            return "".join(piece.text if type(piece) is Literal else spell(piece) for piece in pieces)

        def problems(relation: str) -> list[tuple[str, str, str, Items]]:
            rows = facts[relation]
            found = [(code.text, sentence(cause), sentence(cure), about) for code, about, cause, cure in rows]
            return sorted(found, key=lambda problem: (problem[:3], order(problem[3])))

        for code, message, remedy, about in problems("error"):
            in_plan = self.planned_kinds.get(about[0]) if code == "mapping-unfit" else None
            raise SchemaxlateError(code, message, remedy, in_plan or locate(about))
        for code, message, remedy, about in problems("warning"):
            self.loader.warn(code, message, remedy, locate(about))
        self.notes += sorted(sentence(message) for (message,) in facts["note"])
