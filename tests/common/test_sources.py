import gzip
import io

import pytest

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import PATHLESS_BASE, Loader, Source


def test_a_file_is_its_own_base_and_can_be_followed(tmp_path):
    file = tmp_path / "é b#.ttl"
    file.write_text("text")
    source = Loader().open(file)
    assert source.iri.endswith("/%C3%A9%20b%23.ttl")
    assert Loader().follow(source.iri, Place("x")) == source
    assert Loader(base="http://example.org/").open(file).iri == "http://example.org/"


def test_packed_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(gzip.compress("é".encode("utf-16")))))
    assert Loader().open("-") == Source("<stdin>", "é", PATHLESS_BASE, None)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"x" * 1001, "input-too-large"),
        (gzip.compress(b"x" * 1001), "input-too-large"),
        (gzip.compress(b"text")[:-6], "damaged-gzip"),
    ],
    ids=["large", "large-unpacked", "cut-short"],
)
def test_refused_content(tmp_path, monkeypatch, content, code):
    monkeypatch.setattr(limits, "MAX_INPUT_BYTES", 1000)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(SchemaxlateError, match=code):
        Loader().open(tmp_path / "file")


@pytest.mark.parametrize(("name", "cause"), [("absent", "no such file"), (".", "is a folder")])
def test_refused_paths(tmp_path, name, cause):
    with pytest.raises(SchemaxlateError, match=cause):
        Loader().open(tmp_path / name)


@pytest.mark.parametrize("name", ["absent", "", "%00", "x" * 300])
def test_following_a_dead_reference_blames_the_referrer(tmp_path, name):
    with pytest.raises(SchemaxlateError, match=r"^map\.ctm:3: .*missing-document"):
        Loader().follow(f"{tmp_path.as_uri()}/{name}", Place("map.ctm", 3))
