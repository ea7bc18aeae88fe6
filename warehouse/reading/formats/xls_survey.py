"""A look inside an xls file, for what the workbook library does not tell.

The file is a stream of records, each a type, a length and that many bytes ([MS-XLS] 2.1.4).
"""

import io
import struct
from collections.abc import Iterator

from kype.warehouse.reading.formats.xlsx_survey import SheetSurvey
from kype.warehouse.reading.notation.words import UNSAVED_FORMULA

_FORMULA, _DATE_1904, _BOUND_SHEET, _BEGINNING = 0x0006, 0x0022, 0x0085, 0x0809
_EMPTY_TEXT, _ZERO = b"\x03\x00\x00\x00\x00\x00\xff\xff", bytes(8)
_CALCULATE_ON_OPENING = 0b11


class XlsSurvey:
    def __init__(self, content: bytes) -> None:
        self.from_1904 = False
        starts: list[int] = []
        self._formulas: dict[int, list[tuple[int, int]]] = {}
        sheet, calculated = -1, False
        for offset, kind, data in _records(_workbook_stream(content)):
            if kind == _DATE_1904:
                self.from_1904 = data[:1] == b"\x01"
            elif kind == _BOUND_SHEET:
                starts.append(int.from_bytes(data[:4], "little"))
            elif kind == _BEGINNING and offset in starts:
                sheet = starts.index(offset)
            elif kind == _FORMULA and len(data) >= 16:
                row, column, result, flags = struct.unpack_from("<HH2x8sH", data)
                self._formulas.setdefault(sheet, []).append((row + 1, column))
                is_placeholder = result == _ZERO and flags & _CALCULATE_ON_OPENING
                calculated |= result != _EMPTY_TEXT and not is_placeholder
        # A program that does not calculate leaves every formula so.
        if calculated:
            self._formulas.clear()

    def sheet(self, index: int) -> SheetSurvey:
        survey = SheetSurvey()
        for row, column in self._formulas.get(index, ()):
            survey.shown.setdefault(column, {})[row] = UNSAVED_FORMULA
            survey.rows, survey.columns = max(survey.rows, row), max(survey.columns, column + 1)
        survey.check_size()
        return survey


def _workbook_stream(content: bytes) -> bytes:
    import olefile

    with olefile.OleFileIO(io.BytesIO(content)) as file:
        name = next(filter(file.exists, ("Workbook", "Book")), None)
        return bytes(file.openstream(name).read()) if name else b""


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    offset = 0
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        yield offset, kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size
