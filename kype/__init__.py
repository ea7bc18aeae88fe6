"""A data warehouse for Pacific salmon stock assessment."""

from pathlib import Path

__version__ = "0.3.0"

# A wheel holds `warehouse`, `analytics` and `expectations` within this package. In a checkout they
# are beside it.
if not Path(__file__).with_name("warehouse").is_dir():
    __path__.append(str(Path(__file__).resolve().parents[1]))
