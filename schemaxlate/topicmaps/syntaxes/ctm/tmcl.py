"""TMCL's templates, built in so that no schema needs the network."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from schemaxlate.common.namespaces import TMCL, TMDM
from schemaxlate.common.sources import Source

TEMPLATE_ADDRESSES = (
    "http://www.isotopicmaps.org/tmcl/templates.ctm",
    "http://www.topicmaps.org/tmcl/templates.ctm",
)
META_SCHEMA_ADDRESS = "http://www.isotopicmaps.org/tmcl/schema.ctm"
TEMPLATE_PREFIXES = {"tmcl": TMCL, "tmdm": TMDM}

_DEFINITION = re.compile(r"^def ([\w-]+)\(.*?^end$", re.MULTILINE | re.DOTALL)
_CALL = re.compile(r"^ +([\w-]+)\(", re.MULTILINE)


@cache
def templates_source() -> Source:
    file = Path(__file__).with_name("tmcl-templates.ctm")
    return Source(file.name, file.read_text("utf-8"), TEMPLATE_ADDRESSES[0])


def template_definitions(names: Iterable[str]) -> str:
    """The definitions of these templates and of those they call, each after those it calls.

    The document that holds them must declare `TEMPLATE_PREFIXES` first.
    """
    definitions = {match[1]: match[0] for match in _DEFINITION.finditer(templates_source().text)}
    wanted = list(set(names))
    for name in wanted:
        wanted += _CALL.findall(definitions[name])
    return "\n".join(f"{text}\n" for name, text in definitions.items() if name in wanted)
