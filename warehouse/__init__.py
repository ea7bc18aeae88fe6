"""Reading files, the load ledger, builds, reports, exports, the commands and the workbench."""
