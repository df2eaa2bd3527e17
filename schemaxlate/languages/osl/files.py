"""The front door to OSL. Telling a schema from other input does not load lxml."""

from contextlib import suppress
from xml.parsers import expat

from schemaxlate.common.sources import Loader, Source
from schemaxlate.languages.osl.model import ROOT, Schema

_CHUNK = 2**16


def is_osl(source: Source) -> bool:
    """Whether the document begins as an OSL schema does. It may yet prove a bad one."""
    if ROOT not in source.text:
        return False
    tags: list[str] = []
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda tag, _attributes: tags.append(tag)
    text = source.text.lstrip()
    with suppress(expat.ExpatError):
        for start in range(0, len(text), _CHUNK):
            parser.Parse(text[start : start + _CHUNK])
            if tags:
                break
    return bool(tags) and tags[0].rpartition(":")[2] == ROOT


def read_osl(source: Source, loader: Loader | None = None) -> Schema:
    """Refuses a bad schema. What is in the file but has no effect gives a warning through `loader`."""
    from schemaxlate.languages.osl.parser import Parser

    return Parser(source, loader or Loader()).schema()
