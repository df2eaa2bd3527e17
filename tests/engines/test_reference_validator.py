"""What TMCL's reference validator and Ontopia 5.1.0's OSL validator said of our schemas.

The folder beside this file holds the schemas that they were given. If our output moves away from those, ask
the validators again and record their answers anew.
"""

import json
import tomllib
from pathlib import Path

import pytest

import schemaxlate
from tests.maps import assert_same_map, read_file
from tests.ontologies import ctm, turtle

RECORDED = Path(__file__).with_name("reference_validator")
CASES = tomllib.loads((RECORDED / "cases.toml").read_text("utf-8"))


def write_schema(name, folder):
    """The schema's file, and its companion map if it has one."""
    case = CASES[name]
    options = case.get("options", {})
    ontology = turtle(folder / f"{name}.ttl", case["ontology"])
    return schemaxlate.translate(ontology, **options).write(folder / f"{name}.{options.get('to', 'ctm')}")


def write_data(name, text, path):
    return ctm(path, CASES[name].get("templates", "") + text)


@pytest.mark.parametrize("name", CASES)
def test_we_still_write_the_schema_that_was_tried(name, tmp_path):
    for path in map(Path, write_schema(name, tmp_path)):
        tried = RECORDED / path.name
        if path.suffix == ".osl":
            assert path.read_text("utf-8") == tried.read_text("utf-8")
        else:
            assert_same_map(read_file(path), read_file(tried), item_identifiers="ignored")


@pytest.mark.parametrize("name", CASES)
def test_both_validators_give_the_verdict_but_for_the_known_bugs(name, tmp_path):
    errors = json.loads((RECORDED / "answers.json").read_text("utf-8"))[name]
    schema = write_schema(name, tmp_path)
    for each in CASES[name]["maps"]:
        data = write_data(name, each["ctm"], tmp_path / "data.ctm")
        assert schemaxlate.validate(data, schema=schema).valid == each["valid"], each
        they_pass_it = not errors[each["ctm"]]
        assert (they_pass_it != each["valid"]) == ("misjudged" in each), each


def test_what_is_added_for_the_reference_validator_does_not_outlive_an_edit(tmp_path):
    """The note is permitted again on types, and the class is under tmdm:subject for the bound."""
    ontology = ':Food a owl:Class ; :note "Edible." . :note a owl:DatatypeProperty , owl:FunctionalProperty .'
    text = schemaxlate.translate(turtle(tmp_path / "food.ttl", ontology)).text()
    bound = "has-occurrence(ex:note, 0, 1)"
    assert all(each in text for each in (bound, "(tmcl:topic-type, ex:note, 0, *)", "ako tmdm:subject"))
    edited = tmp_path / "edited.ctm"
    edited.write_text(
        text.replace(bound, "has-name(tmdm:topic-name, 0, *)") + "has-occurrence(ex:Food, ex:note, 0, *)"
    )
    back = schemaxlate.translate(edited, to="owl").graph()
    assert {(p.fragment, o.rpartition("/")[2]) for s, p, o in back if s.endswith("/note")} == {
        ("type", "owl#DatatypeProperty"),
        ("domain", "Food"),
    }
    assert not any(p.fragment == "subClassOf" for _, p, _ in back)
