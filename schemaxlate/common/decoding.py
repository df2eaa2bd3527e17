"""Turns the bytes of a document into text, the same way for every syntax."""

import codecs
import re
from collections.abc import Callable

from schemaxlate.common.diagnostics import Place, SchemaxlateError

Warn = Callable[[str, str, str, Place | None], None]

# UTF-32 comes first, because its little-endian mark starts like UTF-16's.
_UNICODE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_DECLARATION = re.compile(
    r"""\s*(?: <\?xml\s[^>]*?encoding\s*=\s*["'](?P<xml>[^"'>]*)["']
             | (?:%encoding|@)\s*"(?P<topic_map>[^"\n]*)" )""",
    re.VERBOSE,
)
_LATE_XML_DECLARATION = re.compile(r"(\s+)(<\?xml\s[^>]*>)")
_HEAD = 1024

# Files that say Latin-1 use its control range for the quotes and dashes of Windows-1252, as browsers know.
_WESTERN = {"ascii", "iso8859-1", "cp1252"}
_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def decode(data: bytes, name: str, warn: Warn) -> tuple[str, str]:
    """The text, with no byte-order mark and with LF whichever system saved it, and the line end it had."""
    return normalised(_characters(data, name, warn))


def normalised(text: str) -> tuple[str, str]:
    """The same for text that is decoded already."""
    text = text.lstrip("\ufeff")
    line_end = "\n" if "\r" not in text else "\r\n" if "\n" in text else "\r"
    if line_end != "\n":
        text = text.replace(line_end, "\n")
    if late := _LATE_XML_DECLARATION.match(text):
        # Moving the blank lines, rather than dropping them, keeps line numbers true.
        text = late[2] + late[1] + text[late.end() :]
    return text, line_end


def _characters(data: bytes, name: str, warn: Warn) -> str:
    if evident := _evident_encoding(data):
        text = _decode_strictly(data, evident, name)
        _refuse_contradiction(text, evident, name)
        return text
    if b"\0" in data[:_HEAD] and not data[:_HEAD].partition(b"\0")[0].strip().startswith((b"<", b"@", b"#")):
        if name.lower().endswith(".wpr"):
            raise SchemaxlateError(
                "unsupported-syntax",
                "This is a Wandora project, which schemaxlate does not read.",
                "Export it from Wandora as XTM, or unzip it and name the topicmap.xtm of each layer.",
                Place(name),
            )
        raise SchemaxlateError(
            "binary-input",
            "This is not a text file.",
            "If it is an archive, unpack it: only gzip is read directly.",
            Place(name),
        )
    declaration = _DECLARATION.match(data[:_HEAD].decode("latin-1"))
    declared = _codec(declaration, name) if declaration else "utf-8"
    # A declaration that could be read byte by byte is not in UTF-16 or UTF-32, whatever it says.
    if declared.startswith("utf-"):
        latin_by_default = not declaration and name.lower().endswith(".ltm")
        return _decode_utf8_or_western(data, name, None if latin_by_default else warn)
    if not data.isascii() and not _STRAY_BYTE.search(data.decode("utf-8", "surrogateescape")):
        warn(
            "doubtful-encoding",
            f"The file was read as {declared}, which it declares, but it looks like UTF-8.",
            "If accented letters come out wrong, declare utf-8.",
            Place(name, 1),
        )
    return _decode_western(data) if declared in _WESTERN else _decode_strictly(data, declared, name)


def _evident_encoding(data: bytes) -> str | None:
    """Told by a byte-order mark, or by the zero bytes around the ASCII that every syntax starts with."""
    for encoding in _UNICODE:
        if data.startswith("\ufeff".encode(encoding)):
            return encoding
    for encoding in _UNICODE[:-1]:
        width = len(" ".encode(encoding))
        if "\x01" <= data[:width].decode(encoding, "ignore") <= "\x7f":
            return encoding
    return None


def _codec(declaration: re.Match[str], name: str) -> str:
    label = declaration["xml"] or declaration["topic_map"] or ""
    try:
        b" ".decode(label, "ignore")  # Unlike a look-up, this refuses codecs that are not for text.
        return codecs.lookup(label).name
    except (LookupError, ValueError):
        raise SchemaxlateError(
            "unknown-encoding",
            f'The file declares the encoding "{label}", which is not a known one.',
            "Save it as UTF-8, and declare utf-8.",
            Place(name, 1),
        ) from None


def _refuse_contradiction(text: str, evident: str, name: str) -> None:
    """CTM and LTM make this an error. In XML the mark wins: editors add one and leave the declaration."""
    declaration = _DECLARATION.match(text[:_HEAD].lstrip("\ufeff"))
    if declaration and declaration["topic_map"] and not _codec(declaration, name).startswith("utf-"):
        raise SchemaxlateError(
            "contradictory-encoding",
            f'The file declares the encoding "{declaration["topic_map"]}", but it is saved as {evident}.',
            "Correct or remove the declaration.",
            Place(name, 1),
        )


def _decode_strictly(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise SchemaxlateError(
            "undecodable-input",
            f"The file is marked as {encoding}, but byte {error.start + 1} is not valid in that encoding.",
            "Save it again as UTF-8.",
            _place_after(data[: error.start].decode(encoding, "replace"), name),
        ) from None


def _decode_utf8_or_western(data: bytes, name: str, warn: Warn | None) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        place = _place_after(data[: error.start].decode(), name)
    patched, strays = _STRAY_BYTE.subn(
        lambda stray: _WINDOWS_1252[ord(stray[0]) - 0xDC00], data.decode("utf-8", "surrogateescape")
    )
    mostly_utf8 = len(patched) - len(patched.encode("ascii", "ignore")) > 2 * strays
    if warn:
        extent = "Some bytes are not UTF-8, and were" if mostly_utf8 else "The file is not UTF-8, and was"
        warn(
            "guessed-encoding",
            f"{extent} read as Windows-1252.",
            "Check the letter here, and save the file as UTF-8.",
            place,
        )
    return patched if mostly_utf8 else _decode_western(data)


def _decode_western(data: bytes) -> str:
    return data.decode("latin-1").translate(_WINDOWS_1252)


def _place_after(text: str, name: str) -> Place:
    return Place(name, text.count("\n") + 1, len(text) - text.rfind("\n"))
