"""Bytes as text, in the encodings that Excel, Notepad and PowerShell write."""

from charset_normalizer import CharsetMatch, from_bytes

from kype.warehouse.reading.problems import UnreadableError


def decoded(data: bytes) -> CharsetMatch:
    """Its `str` is the text, and its `encoding` says how that was read."""
    best = from_bytes(data, cp_isolation=["utf_8", "utf_16", "cp1252"]).best()
    if best is None:
        problem = "its text is not in UTF-8, UTF-16 or Windows-1252"
        raise UnreadableError("unknown_encoding", problem, "Save it as UTF-8.")
    return best
