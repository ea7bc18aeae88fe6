"""Every caution's code is in the manual with a remedy, and the manual has no other."""

import re

from kype.warehouse.project import PROJECT

# How a code is written where it is raised, by folder and kind of file.
PATTERNS = {
    ("analytics", "*.py"): r'[Cc]aution\(\s*"(\w+)"',
    ("models", "*.sql"): r"(?:^ *|%})\['(\w+)', (?!'\w+'[,\]])|\), '(\w+)'\),$",
}


def test_the_manual_lists_exactly_the_codes_in_use():
    raised = {
        found[found.lastindex]
        for (folder, name), pattern in PATTERNS.items()
        for path in (PROJECT / folder).rglob(name)
        for found in re.finditer(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)
    }
    page = (PROJECT / "docs" / "cautions.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| `(\w+)` \| \S.* \| \S.* \|$", page, re.MULTILINE)
    assert sorted(listed) == sorted(raised)
