"""The code that the manual shows, so that tests can run it."""

import re

from kype.warehouse.project import PROJECT


def code_blocks(page, language):
    text = (PROJECT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, flags=re.DOTALL | re.MULTILINE)
