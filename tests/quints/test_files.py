"""`.q` files and the graph style, through `convert`."""

import os
import subprocess
import sys

import pytest

from schemaxlate import SchemaxlateError, convert
from tests.lossless import REAL_MAPS
from tests.support import shared


@pytest.mark.parametrize(("middle", "style"), [("map.q", "natural"), ("map.ttl", "graph")])
def test_a_map_goes_through_a_file_to_the_same_cxtm(middle, style, tmp_path):
    there = convert(shared(REAL_MAPS[1]), style=style)
    there.write(tmp_path / middle)
    back = convert(tmp_path / middle, style=style)
    assert back.text("cxtm") == convert(shared(REAL_MAPS[1])).text("cxtm")
    for summary in (there.report.summary, back.report.summary):
        assert summary["exact"] == summary["statements"] > 0


def test_graphs_merge_and_keep_their_blank_nodes_apart(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.ttl").write_text(f'[] <urn:p> "{name}"@en .')
        result = convert(tmp_path / f"{name}.ttl")
        result.write(tmp_path / f"{name}.q")
        assert result.report.summary["exact"] == 1
    merged = convert([tmp_path / "a.q", tmp_path / "b.q"]).text("ntriples")
    assert merged == convert([tmp_path / "a.ttl", tmp_path / "b.ttl"]).text("ntriples")
    assert len({line.split()[0] for line in merged.splitlines()}) == 2


def test_a_model_of_a_map_goes_to_rdf_through_the_style(tmp_path):
    (tmp_path / "a.ltm").write_text('[ann = "Ann" @"urn:ann"]')
    convert(tmp_path / "a.ltm").write(tmp_path / "a.q")
    assert "<urn:ann> " in convert(tmp_path / "a.q", style="graph").text("ntriples")


def test_a_q_file_without_its_version_is_told_so(tmp_path):
    (tmp_path / "a.q").write_text("a b _ U c\n")
    with pytest.raises(SchemaxlateError, match="q-version"):
        convert(tmp_path / "a.q")


@pytest.mark.parametrize("syntax", ["q", "ntriples"])
def test_the_hash_seed_changes_nothing(syntax, tmp_path):
    (tmp_path / "a.ltm").write_text('[a = "A" / b c d e] f(a : g, b : h) / e d c')
    script = f"import schemaxlate; print(schemaxlate.convert('a.ltm', style='graph').text('{syntax}'))"
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1
