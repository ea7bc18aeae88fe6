"""The kinds of file that can be exported."""

from enum import StrEnum

DEFAULT_SCHEMA = "kype"  # in PostgreSQL


class Format(StrEnum):
    PARQUET = "parquet"
    # For spreadsheets: text that would be taken for a formula is led by an apostrophe.
    CSV = "csv"
    # For programs: every value as it is.
    PLAIN_CSV = "plain-csv"
    # No folder, but one table for Coordinated Assessments.
    NOSA = "nosa"
