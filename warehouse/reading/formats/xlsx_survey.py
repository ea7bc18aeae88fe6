"""A look inside an xlsx file before it is opened.

The workbook library makes room for every cell up to the farthest one, and gives blanks for
errors and unsaved formulas, and 207 for a number shown as 0207. This finds all of those.
"""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from xml.etree import ElementTree
from zipfile import ZipFile

from kype.warehouse.reading import limits
from kype.warehouse.reading.formats.sheet import column_letters
from kype.warehouse.reading.notation.words import UNSAVED_FORMULA

_OPEN = rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d+)"'
_FILLED = re.compile(rb'<(?:\w+:)?c (?:[^>]*? )??r="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>(?!</)')
_SHARED = re.compile(rb' t="s"[^>]*><(?:\w+:)?v>(\d+)<')
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(?!\2")\d+"')
_VALUE = rb"(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]+)</v>"
_ERROR = re.compile(_OPEN + rb'[^>]* t="e"[^>]*>' + _VALUE)
# A cell with a formula: its attributes, and what follows the formula.
_FORMULA = re.compile(
    rb"<(?:\w+:)?c( [^>]*)(?<!/)>\s*<(?:\w+:)?f(?: [^>]*)?(?:/>|>[^<]*</(?:\w+:)?f>)"
    rb"(.*?)</(?:\w+:)?c>",
    re.DOTALL,
)
_PLACE = re.compile(rb' r="([A-Z]{1,3})(\d+)"')
_RESULT = re.compile(rb"<(?:\w+:)?[vt](?: [^>]*)?(?:/>|>([^<]*)<)")
_YES = ("1", "true")


@dataclass
class SheetSurvey:
    rows: int = 0
    columns: int = 0
    # A workbook stores a text once, however many cells hold it.
    text_bytes: int = 0
    # The column index and first row of each cell that is merged with those below it.
    merged: list[tuple[int, int]] = field(default_factory=list)
    # The text that a cell shows, by column index and then row number, where the library's differs.
    shown: dict[int, dict[int, str]] = field(default_factory=dict)

    def check_size(self) -> None:
        limits.check_columns(self.columns)
        if self.rows * self.columns > limits.SHEET_CELLS:
            raise limits.past_limit(
                f"the sheet reaches to cell {column_letters(self.columns - 1)}{self.rows}, and the "
                f"limit is {limits.SHEET_CELLS:,} cells",
                "Delete any stray cell far from the table, or save the sheet as CSV.",
            )
        if self.text_bytes > limits.WORKBOOK_BYTES:
            raise limits.past_limit(
                f"the sheet holds over {limits.WORKBOOK_BYTES // limits.MEGABYTE} MB of text",
                "Clear any long text that was copied down a column, or save the sheet as CSV.",
            )


class WorkbookSurvey:
    def __init__(self, archive: ZipFile) -> None:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.WORKBOOK_BYTES:
            raise limits.past_limit(
                f"the workbook unpacks to {unpacked // limits.MEGABYTE:,} MB, and the limit is "
                f"{limits.WORKBOOK_BYTES // limits.MEGABYTE:,} MB",
                "Save its sheets as CSV.",
            )
        self._archive = archive
        links = {
            link.get("Id"): posixpath.join("/xl", link.get("Target", ""))[1:]
            for link in self._elements("xl/_rels/workbook.xml.rels", "{*}Relationship")
        }
        self._members = {
            sheet.get("name"): links.get(value, "")
            for sheet in self._elements("xl/workbook.xml", "{*}sheets/{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        }
        settings = self._elements("xl/workbook.xml", "{*}workbookPr")
        self.from_1904 = any(one.get("date1904") in _YES for one in settings)
        # A program that cannot calculate stores 0 for each result, and asks the next one to.
        self._has_placeholders = any(
            one.get("fullCalcOnLoad") in _YES or one.get("calcCompleted") in ("0", "false")
            for one in self._elements("xl/workbook.xml", "{*}calcPr")
        )
        self._padded = self._padded_styles()
        self._long_texts = self._long_shared_texts()

    def _long_shared_texts(self) -> dict[bytes, int]:
        """The size of each shared text that would matter if it filled a sheet, by its number."""
        texts = (
            text
            for xml in self._pieces("xl/sharedStrings.xml", b"</si>")
            for text in xml.split(b"</si>")
        )
        return {str(n).encode(): len(text) for n, text in enumerate(texts) if len(text) > 80}

    def _elements(self, member: str, path: str) -> list[ElementTree.Element]:
        if member not in self._archive.namelist():
            return []
        if self._archive.getinfo(member).file_size > 30 * limits.MEGABYTE:
            raise limits.past_limit(f"{member} in the workbook is over 30 MB", "Save it as CSV.")
        return ElementTree.fromstring(self._archive.read(member)).findall(path)

    def _padded_styles(self) -> dict[bytes, str]:
        """The styles that show a number with zeros added, such as 0000 or 0.00."""
        codes: dict[str | None, str] = {"2": "0.00"}
        for code in self._elements("xl/styles.xml", "{*}numFmts/{*}numFmt"):
            codes[code.get("numFmtId")] = code.get("formatCode", "")
        return {
            str(index).encode(): codes[style.get("numFmtId")]
            for index, style in enumerate(self._elements("xl/styles.xml", "{*}cellXfs/{*}xf"))
            if re.fullmatch(r"00+|0+\.0+", codes.get(style.get("numFmtId"), ""))
        }

    def sheet(self, name: str) -> SheetSurvey:
        survey = SheetSurvey()
        for xml in self._pieces(self._members.get(name, ""), b"row>"):
            if self._long_texts:
                survey.text_bytes += sum(self._long_texts.get(n, 0) for n in _SHARED.findall(xml))
            if b"mergeCell" in xml:
                survey.merged += [(_index(at), int(row)) for at, row in _MERGED_DOWN.findall(xml)]
            if cells := _FILLED.findall(xml):
                letters, rows = zip(*cells, strict=True)
                survey.rows = max(survey.rows, *map(int, set(rows)))
                survey.columns = max(survey.columns, *(_index(one) + 1 for one in set(letters)))
                survey.check_size()
            for column, row, text in self._shown(xml):
                survey.shown.setdefault(_index(column), {})[int(row)] = text
        return survey

    def _pieces(self, member: str, end: bytes) -> Iterator[bytes]:
        if member not in self._archive.namelist():
            return
        with self._archive.open(member) as file:
            rest = b""
            while piece := file.read(4 * limits.MEGABYTE):
                whole, found, rest = (rest + piece).rpartition(end)
                if len(rest) > 10 * limits.LINE_BYTES:
                    raise limits.long_cell(None)
                if found:
                    yield whole
            yield rest

    def _shown(self, xml: bytes) -> Iterator[tuple[bytes, bytes, str]]:
        if b't="e"' in xml:
            yield from ((column, row, text.decode()) for column, row, text in _ERROR.findall(xml))
        if self._padded:
            styled = _OPEN + rb' s="(' + b"|".join(self._padded) + rb')"(?: t="n")?>' + _VALUE
            for column, row, style, value in re.findall(styled, xml):
                code = self._padded[style]
                text = f"{float(value):0{len(code)}.{len(code.partition('.')[2])}f}"
                # Never a rounded value; and 4.0 would turn a total age into a European one.
                if float(text) == float(value) and not ("." in code and float(text).is_integer()):
                    yield column, row, text
        for attributes, rest in _FORMULA.findall(xml) if b"f>" in xml or b"f " in xml else ():
            if self._lacks_result(attributes, rest) and (place := _PLACE.search(attributes)):
                yield place[1], place[2], UNSAVED_FORMULA

    def _lacks_result(self, attributes: bytes, after_formula: bytes) -> bool:
        if not (stored := _RESULT.search(after_formula)):
            return True
        result = (stored[1] or b"").strip()
        if self._has_placeholders:
            return result in (b"", b"0", b"0.0") and b't="s"' not in attributes
        # A calculated formula may give empty text, as =IF(A2="","",A2) does.
        return not result and b't="str"' not in attributes


def _index(letters: bytes) -> int:
    return reduce(lambda number, letter: number * 26 + letter - 64, letters, 0) - 1
