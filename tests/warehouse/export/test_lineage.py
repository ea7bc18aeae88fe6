import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from kype.warehouse.project import PROJECT
from tests.support.browser import browser, visit  # noqa: F401
from tests.support.commands import invoke

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def page_file(simulated, tmp_path_factory):
    path = tmp_path_factory.mktemp("docs") / "new folder" / "models.html"
    before = simulated.path.read_bytes()
    assert invoke("docs", "--db", simulated.path, "--out", path).exit_code == 0
    assert simulated.path.read_bytes() == before
    return path


def test_the_page_shows_columns_and_lineage_and_asks_for_nothing(browser, page_file):  # noqa: F811
    seen = visit(browser, page_file)
    page = seen.page
    expect(page.get_by_role("heading", name="Kype's models")).to_be_visible()
    page.get_by_role("link", name="escapement", exact=True).last.click()
    column = page.locator("tr.column-row", has_text="meets_cv_standard")
    expect(column).to_contain_text(re.compile(r"BOOLEAN.*CV is 15% or less", re.DOTALL))
    expect(page.locator("#depends_on ~ * a", has_text="int_escapement")).to_be_visible()
    page.locator(".launcher-btn a").click()
    expect(page.locator("#cy canvas").first).to_be_visible()
    assert (seen.errors, seen.outside_requests) == ([], [])


def test_the_page_holds_no_record_and_no_path_of_this_machine(page_file):
    text = page_file.read_text(encoding="utf-8")
    private = ["Simulated River", PROJECT.as_posix(), str(Path.home() / ".cache")]
    assert [word for word in private if word in text] == []


def test_only_a_page_is_overwritten(simulated):
    assert invoke("docs", "--db", simulated.path, "--out", simulated.path).exit_code == 2
