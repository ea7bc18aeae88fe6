"""The `kype` command: reading files, the load ledger, builds, reports and exports."""

__version__ = "0.3.0"
