"""Which encoding a text file is in."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from kype.warehouse.reading.problems import UnreadableError, shortened

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_UTF8_LETTER = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
# What other code pages look like when read as Western: symbols or capitals inside a word, and
# words of nothing but accents.
_GARBLED = re.compile(
    r"[\ufffd\x00]|[a-z][À-ÞŽŠŒŸ]|[A-Za-z][ƒ†‡ˆ‰‹›˜¡-¬¯³¶¸-¿‚„][a-z]|[À-ÿ]{4}|Ž[a-z]"  # noqa: RUF001
    r"|[\xa1-\xff]{4}|ƒ[@-Z]"
)
_WORD = re.compile(r"[^\s,;\"|]*[^\x00-\x7f][^\s,;\"|]*")
_REMEDY = "Save the file as CSV UTF-8, or name its encoding with --encoding"


def detect_encoding(path: Path, stated: str | None) -> tuple[str, str | None]:
    """The file's encoding and, where it is an assumption, a word by which to judge it."""
    with path.open("rb") as file:
        start = file.read(4096)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding, None
    if stated:
        return _known(stated), None
    if start.count(0) > len(start) // 4:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if min(even, odd) * 10 < max(even, odd):
            return ("utf-16-be" if even > odd else "utf-16-le"), None
    if b"\0" in start:
        raise not_text()
    return ("utf-8", None) if _is_utf8(path) else ("cp1252", _western_word(path))


def not_text() -> UnreadableError:
    return UnreadableError(
        "unreadable_file",
        "the file holds NUL bytes, so it is damaged or is not text",
        "Save it again as CSV, xlsx or Parquet.",
    )


def undecodable(encoding: str, error: UnicodeError) -> UnreadableError:
    near = ""
    if isinstance(error, UnicodeDecodeError):
        around = error.object[max(error.start - 20, 0) : error.end + 20]
        near = f' near "{shortened(around.decode("ascii", "replace").replace(chr(0), ""))}"'
    return UnreadableError("unknown_encoding", f"the text{near} is not {encoding}", f"{_REMEDY}.")


def _known(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, UnicodeError):
        raise UnreadableError(
            "unknown_encoding",
            f'"{encoding}" is not an encoding',
            "Give --encoding a name such as utf-8, cp1252, cp1250 or mac-roman.",
        ) from None
    return codecs.lookup(encoding).name


def _pieces(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while piece := file.read(1 << 20):
            yield piece


def _is_utf8(path: Path) -> bool:
    try:
        for _ in codecs.iterdecode(_pieces(path), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _western_word(path: Path) -> str:
    """The first accented word, provided that the whole file makes sense as Windows-1252."""
    word = ""
    lines = 1
    for piece in _pieces(path):
        if not piece.isascii():
            text = piece.decode("cp1252", "replace")
            if found := _UTF8_LETTER.search(piece) or _GARBLED.search(text):
                line = lines + piece.count(b"\n", 0, found.start())
                raise _ambiguous(piece, found.start(), line)
            first = re.search(r"[^\x00-\x7f]", text)
            if not word and first and (whole := _WORD.search(text, max(first.start() - 30, 0))):
                word = whole[0]
        lines += piece.count(b"\n")
    return shortened(word)


def _ambiguous(piece: bytes, position: int, line: int) -> UnreadableError:
    around = piece[max(position - 12, 0) : position + 14]
    readings = "; ".join(
        f'{encoding} gives "{shortened(around.decode(encoding, "replace"))}"'
        for encoding in ("cp1252", "cp1250", "cp1251", "cp850", "cp932", "mac-roman")
    )
    return UnreadableError(
        "unknown_encoding",
        "the file is not UTF-8 throughout, and does not read as Western Windows text",
        f"{_REMEDY}: {readings}.",
        line,
    )
