"""Turn files, as crews keep them, into typed rows.

`reader` takes a file through the folders in this order: formats, tables, meaning, mapping, cells
and rows.
"""

from kype.warehouse.reading.files import find_files
from kype.warehouse.reading.reader import read_file

__all__ = ["find_files", "read_file"]
