"""Turn files, as crews keep them, into typed rows.

`reader` takes a file through formats, tables, columns, cells and rows, and no stage imports a later
one. `notation` and `mapping` serve them all, and `proposing` only writes mappings to start from.
"""

from kype.warehouse.reading.files import find_files
from kype.warehouse.reading.reader import read_file

__all__ = ["find_files", "read_file"]
