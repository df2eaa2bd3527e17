"""Reports for the tests to render."""

from collections import Counter

from schemaxlate.common.diagnostics import Diagnostic, Place
from schemaxlate.reporting.comparison import Change, DiffReport
from schemaxlate.reporting.inference import Evidence, InferenceReport, NearMiss, Outlier
from schemaxlate.reporting.migration import MigrationReport
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import (
    BaselineComparison,
    BaselineEntry,
    ClassOutline,
    Difference,
    Element,
    Field,
    Finding,
    Form,
    FormField,
    Forms,
    TypeTally,
)
from schemaxlate.reporting.reports import TranslationReport, ValidationReport

EX = "http://example.org/"
SUBJECT = "http://psi.topicmaps.org/iso13250/model/subject"
UNCHECKABLE = "An occurrence points to an address, so the class of what is there cannot be checked."

AWKWARD = [
    "</script><!--<script><b>bold</b> &amp; \"quoted\" 'too'",
    "a | b \\| `c ``d`` *e* _f_ ~~g~~ $h$ \\",
    "[link](javascript:void(0)) ![image](x.png) <javascript:void(0)>",
    "[bold red]rich[/] {{ 7 * 7 }} :smile:",
    "# heading",
    "1. item",
    "- item",
    "---",
    "Ærø 東京 🎻",
]
CONTROLS = "a\x1b[31mb\x00\r\n\x9b\u202e\ud800z"
CONTROLS_SHOWN = r"a\x1b[31mb\x00\r\n\x9b\u202e\ud800z"


def element(name, construct, text, outcome, reason="It has no counterpart.", remedy="", statements=1):
    rule = None if outcome == "lost" else f"{construct.partition(':')[2].lower()}-rule"
    return Element(EX + name, construct, text, Outcome(outcome), statements, rule, reason, remedy)


def translation(elements=(), exact=0, target="tmcl", sources=("opera.ttl",), **rest):
    numbers = Counter({"exact": exact})
    for each in elements:
        numbers[each.outcome] += each.statements
    summary = {"statements": numbers.total()} | {str(outcome): numbers[outcome] for outcome in Outcome}
    return TranslationReport(target=target, sources=sources, summary=summary, elements=elements, **rest)


def outline(name, *superclasses, fields=(), checks=()):
    return ClassOutline(EX + name, name, tuple(EX + each for each in superclasses), tuple(fields), checks)


def field(name, kind="occurrence", minimum=0, maximum=None, *values):
    return Field(EX + name, name, kind, minimum, maximum, values)


def opera():
    remedy = "Map the property to an association."
    return translation(
        [
            element("partOf", "owl:TransitiveProperty", "partOf is transitive", "carried"),
            element("Duet", "owl:allValuesFrom", "A Duet is sung only by Singers", "residue", statements=4),
            element(
                "homepage", "rdfs:range", "A homepage is a Document", "approximated", UNCHECKABLE, remedy
            ),
            element("libretto", "rdfs:range", "A libretto is a Text", "approximated", UNCHECKABLE, remedy),
            element("Aria", "owl:Restriction", "A restriction on Aria has no property", "lost", statements=2),
        ],
        exact=91,
        notes=["Classes that are not disjoint may overlap."],
        warnings=[Diagnostic("missing-import", "Cannot find music.", "Add it.", Place("opera.ttl", 4, 2))],
        outline=lambda: [
            ClassOutline(SUBJECT, "subject", fields=(field("comment"),)),
            outline(
                "Person", fields=[field("name", "name", 1, 1), field("born", "occurrence", 0, 1, "date")]
            ),
            outline("Artist", fields=[field("homepage")], checks=("An Artist is a Person or a Band",)),
            outline("Composer", "Person", "Artist", fields=[field("wrote", "association", 1, None, "Opera")]),
            outline("Work"),
            outline("Opera", "Work"),
        ],
    )


def finding(number, severity="error", requirement="A Person has at most 1 birth date", code="too-many"):
    message = f"Person {number} has 2 birth dates"
    topic = f"{EX}p{number}"
    return Finding(code, severity, topic, message, EX + "c1", "cast.ctm", number, requirement, "Remove one.")


def validation(findings=(), valid=False, sources=("cast.ctm",), schemas=("opera.ctm",), **rest):
    return ValidationReport(valid=valid, sources=sources, schemas=schemas, findings=findings, **rest)


def cast():
    return validation(
        [
            finding(20_000, "warning"),
            *(finding(number) for number in range(1, 10_001)),
            Finding("query", "unchecked", None, "It uses FOR.", EX + "c2", None, None, "No one sings twice"),
        ],
        types=[TypeTally(EX + "Opera", "Opera", 30, 30), TypeTally(EX + "Person", "Person", 12_000, 2_000)],
    )


def saying(text):
    """A report of each kind with `text` wherever a user's text can stand."""
    warnings = [Diagnostic("code", text, text, Place(text, 1))]
    fields = (Field(text, text, "name", 0, 1, (text,)),)
    return [
        translation(
            [Element(text, text, text, Outcome.LOST, 1, text, text, text)],
            sources=[text],
            notes=[text],
            warnings=warnings,
            outline=lambda: [ClassOutline(iri, text, (), fields, (text,)) for iri in (text, SUBJECT)],
        ),
        validation(
            [Finding("code", "error", text, text, text, text, 1, text, text)],
            sources=[text],
            schemas=[text],
            warnings=warnings,
            types=[TypeTally(text, text, 1, 0)],
        ),
    ]


def swollen(number, text):
    """A report of each kind with `number` different texts in every list, and the sections for those."""
    words = [f"{n} {text}" for n in range(number)]
    fields = tuple(Field(each, each, "name", 0, 1, (each,)) for each in words)
    classes = [ClassOutline(iri, iri, (), fields, tuple(words)) for iri in (SUBJECT, words[0])]
    classes += [ClassOutline(each, each, (words[0],), fields[:1]) for each in words[1:]]
    forms = [Form(each, False, (0,), (n,) if n else tuple(range(number))) for n, each in enumerate(words)]
    warnings = [Diagnostic("code", each, each, Place(each, 1)) for each in words]
    common = {"sources": words, "warnings": warnings}
    translated = translation(
        [Element(each, each, each, Outcome.LOST, 1, each, each, each) for each in words],
        notes=words,
        outline=lambda: classes,
        forms=Forms(forms, [FormField(each, "name", False, False, (each,), each, each) for each in words]),
        **common,
    )
    outliers = tuple(Outlier(each, each, 1, each, 1) for each in words)
    inferred = InferenceReport(
        **vars(translated),
        evidence=[Evidence(each, each, each, 1, 1) for each in words],
        near_misses=[NearMiss(each, "lacking", each, 1, 2, outliers) for each in words],
    )
    validated = validation(
        [Finding("code", "error", each, each, each, each, 1, each, each) for each in words],
        types=[TypeTally(each, each, 1, 0) for each in words],
        baseline=BaselineComparison(text, tuple(BaselineEntry(each, each, each, 1) for each in words), False),
        **common,
    )
    migrated = MigrationReport(
        target="rdf",
        schemas=words,
        schema_origin="given",
        before=validated,
        after=validated,
        differences=[Difference("lost", each, each, each, each, each, each) for each in words],
        ledgers={"data.ttl": translated, "schema.ttl": translated},
        machinery=0,
        doubts=words,
        notes=words,
        **common,
    )
    impacts = ["breaking", "undecided", "compatible", "cosmetic"]
    changes = [
        Change(
            id=impact + str(n),
            subject=each,
            label=each,
            kind="requirement",
            text=each,
            impact=impact,
            witness=each * 20,
        )
        for impact in impacts
        for n, each in enumerate(words)
    ]
    of_translation = ["warnings", "notes", "groups", "classes", "forms"]
    return [
        (translated, of_translation),
        (inferred, [*of_translation, "near-misses", "evidence"]),
        (validated, ["warnings", "mended", "groups", "types"]),
        (migrated, ["warnings", "groups", "notes"]),
        (DiffReport(old=words, new=words, changes=changes, warnings=warnings), ["warnings", *impacts]),
    ]
