"""Fills the Jinja templates in reports/. Every value is escaped unless a template says otherwise."""

import marshal
import re
from base64 import b64encode
from collections.abc import Callable, MutableMapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import jinja2
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from schemaxlate.common.bundled import bundled
from schemaxlate.common.cache import remembered
from schemaxlate.common.version import __version__
from schemaxlate.reporting import abridging
from schemaxlate.reporting.escaping import clipped, markdown_code, markdown_text, visible
from schemaxlate.reporting.grouping import worst_first
from schemaxlate.reporting.hierarchy import hierarchy
from schemaxlate.reporting.overview import Overview
from schemaxlate.reporting.wording import counted

_CODE_SPAN = re.compile(r"(?<!`)`([^`]+)`(?!`)")
_LARGE_PAGE = 300_000
"""In characters. See page.css."""


def markdown(overview: Overview, report: object) -> str:
    template = _environment(_markdown_value).get_template(f"markdown/{overview.kind}.md.jinja")
    return template.render(overview=overview, report=report).rstrip() + "\n"


def html(overview: Overview, report: object) -> str:
    template = _environment(_html_value).get_template(f"html/{overview.kind}.html.jinja")
    page = template.render(overview=overview, report=report) + "\n"
    return page.replace("<body>", '<body class="large">', 1) if len(page) > _LARGE_PAGE else page


class _CompiledOnce(FileSystemLoader):
    """Compiling the templates would take longer than translating a small ontology."""

    def load(
        self, environment: Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> Template:
        source, file, _ = self.get_source(environment, name)
        code = remembered(
            name.replace("/", "-"),
            f"{jinja2.__version__} {Path(__file__).stat().st_mtime_ns} {source}",
            lambda: marshal.dumps(environment.compile(source, name, file)),
        )
        return Template.from_code(environment, marshal.loads(code), globals or {})


@cache
def _environment(finalize: Callable[[object], Markup]) -> Environment:
    environment = Environment(
        loader=_CompiledOnce(bundled("reports")),
        autoescape=True,
        finalize=finalize,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        version=__version__, abridging=abridging, hierarchy=hierarchy, worst_first=worst_first, assets=_assets
    )
    environment.filters.update(
        counted=counted,
        number="{:,}".format,
        code=lambda text: Markup(markdown_code(clipped(text))),
        markdown_prose=_markdown_prose,
        html_prose=_html_prose,
        code_block=_code_block,
        html_lines=_html_lines,
        embedded=lambda value: Markup(abridging.as_json(value)),
        digest=lambda text: b64encode(sha256(text.encode()).digest()).decode(),
    )
    return environment


def _markdown_value(value: object) -> Markup:
    return value if isinstance(value, Markup) else Markup(markdown_text(clipped(str(value), 600)))


def _html_value(value: object) -> Markup:
    return value if isinstance(value, Markup) else escape(visible(abridging.shortened(str(value))))


def _markdown_prose(text: str) -> Markup:
    """A reason or a remedy, which is our own sentence: backticks in it mark a command or a keyword."""
    pieces = _CODE_SPAN.split(clipped(text, 600))
    pieces[::2] = [words.replace(words.strip(" "), markdown_text(words), 1) for words in pieces[::2]]
    pieces[1::2] = map(markdown_code, pieces[1::2])
    return Markup("".join(pieces))


def _code_block(text: str, language: str, indent: str) -> Markup:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    lines = [fence + language, *map(visible, text.rstrip().split("\n")), fence]
    return Markup("\n".join(line and indent + line for line in lines))


def _html_lines(text: str) -> Markup:
    """An example, which is of use only if it is whole, and so may be longer than other texts."""
    lines = abridging.shortened(text.rstrip(), 10 * abridging.LONGEST_TEXT).split("\n")
    return Markup("\n").join(map(visible, lines))


def _html_prose(text: str) -> Markup:
    return Markup(_CODE_SPAN.sub(r"<code>\1</code>", str(_html_value(text))))


def _assets(*names: str) -> Markup:
    """Our own style sheets or scripts, to go inside the page."""
    return Markup("\n".join((bundled("reports") / "html" / name).read_text("utf-8") for name in names))
