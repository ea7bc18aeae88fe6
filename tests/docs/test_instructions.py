"""The commands in the README and the tutorial, and the manual's Python, run as written.

After a block of code, each line of a `text` block must be among what that printed.
"""

import re
import shlex
import shutil

import pytest

from kype.warehouse.cli.escapement import escapement_table
from kype.warehouse.project import PROJECT
from tests.support.warehouses import kype

BLOCKS = re.compile(r"(?:<!-- exit (\d) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").rglob("*.md"))]


def blocks(page):
    return BLOCKS.findall((PROJECT / page).read_text(encoding="utf-8"))


def assert_shown(promised, printed):
    for line in promised.splitlines():
        assert " ".join(line.split()) in " ".join(printed.split()), printed


def follow(steps, folder):
    """Run the `kype` commands among the blocks, and give how many there were."""
    commands, printed = 0, ""
    for status, language, text in steps:
        if language == "text":
            assert_shown(text, printed)
            continue
        printed = ""
        for line in re.findall(r"^kype (.*)", text, re.MULTILINE):
            result = kype(*shlex.split(line, comments=True), cwd=folder)
            assert result.returncode == int(status or 0), f"{line}\n{result.stderr}"
            printed += result.stdout + result.stderr
            commands += 1
    return commands


def test_the_tutorial(tmp_path):
    folder = shutil.copytree(PROJECT / "examples/tutorial", tmp_path / "tutorial")
    assert follow(blocks("docs/tutorial.md"), folder) == 7
    assert "2,192" in (folder / "reports/index.html").read_text(encoding="utf-8")
    assert (folder / "estimates.xlsx").exists()


def test_the_readme(tmp_path, demo):
    make, table, *steps = blocks("README.md")
    assert make[2].startswith("make demo")
    assert_shown(table[2], escapement_table(demo.path))
    shutil.copytree(PROJECT / "examples/creel", tmp_path / "field-data")
    assert follow(steps, tmp_path) >= 5


def test_the_queries_on_the_marts_page(tmp_path, demo):
    shutil.copy(demo.path, tmp_path / "kype.duckdb")
    assert follow(blocks("docs/marts.md"), tmp_path) == 3


def test_the_python_page(tmp_path, monkeypatch, capsys):
    shutil.copytree(PROJECT / "examples/creel", tmp_path / "field-data")
    monkeypatch.chdir(tmp_path)
    names = {}
    for _, language, text in blocks("docs/python.md"):
        if language == "python":
            exec(text, names)
        else:
            assert_shown(text, capsys.readouterr().out)
    assert {"marts.xlsx", "reports"} <= {path.name for path in tmp_path.iterdir()}


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(PROJECT).as_posix())
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    targets = [(page.parent / (path or page.name), anchor) for path, anchor in links]
    broken = [
        (target, anchor)
        for target, anchor in targets
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []
