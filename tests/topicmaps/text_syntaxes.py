"""Reading CTM and LTM from strings and files, for their tests."""

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from tests.maps import read_file, read_text

BASE = "http://example.org/map"


def read(text, syntax="ctm", loader=None):
    return read_text(text, syntax, BASE, loader)


def read_files(folder, files, syntax="ctm"):
    """Saves the files, and reads the first."""
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return read_file(folder / next(iter(files)), syntax)


def refusal(reader, *arguments):
    with pytest.raises(SchemaxlateError) as caught:
        reader(*arguments)
    return caught.value.diagnostic


def topic(topic_map, identifier):
    return topic_map.by_item_identifier[f"{topic_map.base}#{identifier}"]
