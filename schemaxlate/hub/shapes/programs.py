"""The programs of rules/hub/shapes, which a schema without shapes never runs."""

from collections.abc import Collection
from dataclasses import replace

from schemaxlate.engine.library import ProgramSpec, Stand
from schemaxlate.engine.model import builtin
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.builtins import EXPRESSIONS
from schemaxlate.hub.expressions import ANYTHING, kind
from schemaxlate.hub.programs import HUB
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.hub.shapes import expansion, in_owl
from schemaxlate.hub.shapes.triples import blank_for, shape_triples
from schemaxlate.reporting.ledger import Stage

_GIVEN = {
    "given-name": "has-name",
    "given-occurrence": "has-occurrence",
    "given-role": "plays-role",
    "given-residue": "residue",
    "given-statement": "statement",
}
_PLACE_OF_PATH = {"all": 1, "unique-languages": 1, "min": 2, "max": 2, "compares": 2}


def _path_of(expression: Term) -> list[Term]:
    return [expression[_PLACE_OF_PATH[name]]] if (name := kind(expression)) in _PLACE_OF_PATH else []


def _counts_only(expression: Term) -> list[Term]:
    return [expression[3]] if kind(expression) in ("min", "max") and expression[3] != ANYTHING else []


def _blanks_under(owner: Term, terms: Items) -> list[Items]:
    label = blank_for((owner, terms))
    return [Items(f"{label}m{number}" for number in range(len(terms)))]


_BLANK_FOR = builtin(
    "blank-for(term; blank)", "The blank node stands for the term.", lambda term: [blank_for(term)]
)

TO_AXIOMS = ProgramSpec(
    "shapes-to-axioms",
    (*HUB, "hub/shapes", "hub/shapes/applying", "hub/shapes/to-axioms"),
    (
        *EXPRESSIONS,
        _BLANK_FOR,
        builtin(
            "blanks-for(terms; blanks)",
            "Each blank node stands for one of the terms.",
            lambda terms: [Items(map(blank_for, terms))],
        ),
        builtin(
            "each-conforms(shapes; classes)",
            "Each class is `conforms` of one shape.",
            expansion.each_conforms,
        ),
        builtin(
            "just-one(classes; class)", "The class has what is in exactly one of them.", expansion.just_one
        ),
        builtin(
            "expanded(class; whole, fidelity)",
            "Each `conforms` is replaced by what its shape asks. The fidelity is `sx:exact`, or why not.",
            lambda *facts: expansion.Expander(*facts).expanded,
            ["asks", "unsaid"],
        ),
        builtin(
            "as-in-owl(axiom; axiom-in-owl)", "OWL's grammar has the axiom, in this form.", in_owl.as_in_owl
        ),
        builtin(
            "whole-pattern(pattern; regexp)",
            "XML Schema's regular expression matches just the texts in which XPath finds the pattern.",
            in_owl.whole_pattern,
        ),
        builtin(
            "shape-triple(shape, parameter, value; subject, predicate, object)",
            "The triple is one of those that say the parameter, with its list or path.",
            lambda *fact: shape_triples([fact]),
        ),
    ),
    stand=Stand.BETWEEN,
)

FROM_AXIOMS = ProgramSpec(
    "axioms-to-shapes",
    (*HUB, "hub/shapes", "hub/shapes/from-axioms"),
    (
        _BLANK_FOR,
        builtin(
            "blanks-under(owner, terms; blanks)",
            "Each blank node stands for one of the terms, in this list of this owner.",
            _blanks_under,
        ),
        builtin("path-of(class; path)", "The class is a restriction on the path.", _path_of),
        builtin(
            "counts-only(class; filler)",
            "The class is a count of just the values in the filler.",
            _counts_only,
        ),
    ),
    stand=Stand.BETWEEN,
)


def with_axioms_for_shapes(hub: Hub, run: Run) -> Hub:
    return replace(_through(TO_AXIOMS, hub, run, consumed={"shape-has"}), with_shapes=hub)


def with_shapes_again(hub: Hub, run: Run) -> Hub:
    return _through(FROM_AXIOMS, hub, run, consumed={"advisory"})


def _through(program: ProgramSpec, hub: Hub, run: Run, consumed: Collection[str]) -> Hub:
    relations = [name for name in run.rules.hub_relations if name not in consumed]
    given = {name: rows for name, rows in hub.facts.items() if name not in _GIVEN.values()}
    made = run.evaluate(program, given | {own: hub.facts[name] for own, name in _GIVEN.items()})
    run.announce(made, str)
    facts = {**hub.facts, **{name: made[name] for name in relations}, **dict.fromkeys(consumed, ())}
    return replace(hub, facts=facts, stages=[*hub.stages, Stage(made, relations, renamed=_GIVEN)])
