from pathlib import PurePosixPath, PureWindowsPath

import pytest

from schemaxlate.common.addresses import local_path
from schemaxlate.common.iris import resolve

SHARED_FOLDER = PureWindowsPath(r"\\Server\maps\opera")


@pytest.mark.parametrize("iri", ["http://example.invalid/a", "file://example.invalid/a", "urn:a", "file://["])
@pytest.mark.parametrize("windows", [False, True])
def test_only_this_machine_has_local_paths(iri, windows):
    assert local_path(iri, windows=windows) is None


def test_local_paths():
    assert local_path("file://localhost/a/%2E%2E/b%20c", windows=False) == PurePosixPath("/b c")
    assert local_path("file:///C:/a/b%20c", windows=True) == PureWindowsPath(r"C:\a\b c")


@pytest.mark.parametrize(
    "reference", ["../b%20c.ltm", "file://server/MAPS/b%20c.ltm", "file:////server/maps/b%20c.ltm"]
)
def test_a_map_on_a_windows_share_can_include_another(reference):
    iri = resolve((SHARED_FOLDER / "a.ltm").as_uri(), reference)
    assert local_path(iri, [SHARED_FOLDER], windows=True) == PureWindowsPath(r"\\Server\maps\b c.ltm")


@pytest.mark.parametrize(
    "iri",
    [
        "file://other/maps/a",
        "file://server/private/a",
        "file:////other/maps/a",
        "file:///%5Cother%5Cmaps%5Ca",
        "file://///other/maps/a",
        "file://./pipe/a",
        "file:///%3F%3F/UNC/other/maps/a",
    ],
)
def test_but_it_cannot_lead_to_another_share(iri):
    assert local_path(iri, [SHARED_FOLDER, PureWindowsPath("C:/work")], windows=True) is None
