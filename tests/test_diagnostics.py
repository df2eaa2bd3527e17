"""docs/reference/diagnostics.md has a row for each code that can be given."""

import ast
import re

from schemaxlate.languages import LANGUAGES
from tests.support import ROOT

CODE = r"[a-z][a-z0-9]*(?:-[a-z0-9]+)*"
TAKES_A_CODE = re.compile(
    r"Error$|^Diagnostic$|warn|error|refuse|fail|fault|finding|violation", re.IGNORECASE
)


def documented():
    return re.findall(
        rf"^\| `({CODE})` \|", (ROOT / "docs/reference/diagnostics.md").read_text("utf-8"), re.MULTILINE
    )


def codes_in_python():
    for path in (ROOT / "schemaxlate").rglob("*.py"):
        is_checker = "validation" in path.parts
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and TAKES_A_CODE.search(ast.unparse(node.func).rpartition(".")[2]):
                texts = (str(each.value) for each in node.args if isinstance(each, ast.Constant))
                yield from (text for text in texts if re.fullmatch(CODE, text) and "-" in text)
            elif (
                is_checker and isinstance(node, ast.Constant) and re.fullmatch(f"osl-{CODE}", str(node.value))
            ):
                yield node.value  # The OSL checker hands its codes on through helpers of many names.


def codes_in_rules():
    for path in (ROOT / "rules").rglob("*.rules"):
        yield from re.findall(rf'(?:error|warning)\(\s*"({CODE})"', path.read_text("utf-8"))


def test_every_code_has_a_row():
    codes = {*codes_in_python(), *codes_in_rules()}
    assert {"missing-file", "missing-import", "mapping-unfit"} <= codes
    assert sorted(codes - set(documented())) == []


def test_every_row_has_a_code_and_no_code_two_rows():
    files = [*(ROOT / "schemaxlate").rglob("*.py"), *(ROOT / "rules").rglob("*.rules")]
    source = "".join(path.read_text("utf-8") for path in files)
    rows = documented()

    def is_given(code):
        return f'"{code}"' in source or code in (
            f"option-needs-{name}" for name, each in LANGUAGES.items() if each.options
        )

    assert [code for code in rows if not is_given(code) or rows.count(code) > 1] == []
