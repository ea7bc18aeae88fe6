"""The tutorial's workbook, from drop to summary, by pointing alone."""

import shutil
import threading

import pytest
from werkzeug.serving import make_server

from kype.warehouse.project import TUTORIAL_WORKBOOK
from kype.warehouse.workbench.app import create_app
from tests.support.browser import browser  # noqa: F401
from tests.support.warehouses import Warehouse, request_for

MARTS = ("escapement", "mark_recapture", "assumption_tests", "age_composition", "mean_lengths")


@pytest.fixture
def address(tmp_path):
    server = make_server("127.0.0.1", 0, None, threaded=True)
    server.app = create_app(tmp_path / "creek.duckdb", "key", server.port)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}/key/"
    server.shutdown()


def test_from_drop_to_summary(browser, address, tmp_path, tmp_path_factory, build_warehouse):  # noqa: F811
    page = browser.new_page(viewport={"width": 1366, "height": 800})
    errors, requests = [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: requests.append(request.url))

    def choose(label, option):
        page.get_by_label(label).first.select_option(option)
        page.wait_for_selector("main:not([aria-busy])")
        assert page.inner_text("#alert") == ""

    def read_as(sheet, record_type):
        page.get_by_role("link", name=sheet).click()
        page.wait_for_load_state()
        choose("These records are", record_type)
        page.get_by_text(f"Other columns of {record_type}").click()
        choose("Column for Tag ID", "Floy")

    page.goto(address)
    shutil.copy(TUTORIAL_WORKBOOK, folder := tmp_path_factory.mktemp("crew"))
    mouse = page.context.new_cdp_session(page)
    dragged = {"items": [], "files": [str(folder)], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        mouse.send("Input.dispatchDragEvent", {"type": step, "x": 600, "y": 220, "data": dragged})
    read_as("Seine", "marks")
    assert {"title", "header", "record", "totals"} <= set(page.locator(".role").all_inner_texts())
    page.get_by_label("Population", exact=True).fill("Simulated Creek")
    page.keyboard.press("Tab")
    choose("Its species", "chinook")
    page.get_by_text("Fill down into blank cells").click()
    page.get_by_role("checkbox", name="Date").press("Space")
    page.wait_for_selector("main:not([aria-busy])")
    assert page.evaluate("document.activeElement.dataset.setting") == "fill_down"
    read_as("Dead Pitch", "recoveries")
    choose("Column for Marked", "Op Punch")
    for typed, meant in {"LOP": "yes", "none": "no", "no head": "unknown"}.items():
        choose(f"“{typed}” means", meant)
    page.evaluate("scrollTo(0, 0)")
    page.screenshot(path=tmp_path / "sheet.png")
    with page.expect_download() as download:
        page.get_by_text("Download the mapping").click()
    assert '"no head" = "unknown"' in download.value.path().read_text(encoding="utf-8")

    page.get_by_role("button", name="Load 1 file").click()
    page.wait_for_selector("[data-busy]")
    page.screenshot(path=tmp_path / "busy.png")
    page.wait_for_selector("[data-busy]", state="detached", timeout=600_000)
    page.screenshot(path=tmp_path / "loaded.png")
    page.get_by_role("link", name="2023", exact=True).first.click(timeout=120_000)
    assert "2,192" in page.inner_text("#result")
    page.screenshot(path=tmp_path / "summary.png")
    assert errors == []
    assert all(url.startswith(address) for url in requests)

    typed = TUTORIAL_WORKBOOK.with_name("mapping.toml").read_text(encoding="utf-8")
    by_command = build_warehouse(request_for(TUTORIAL_WORKBOOK, None, mapping=typed))
    by_pointing = Warehouse(tmp_path / "creek.duckdb")
    for mart in MARTS:
        query = f"from marts.{mart} order by all"
        assert by_pointing.rows(query) == by_command.rows(query) != []
