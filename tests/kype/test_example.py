"""The worked season, run from the checkout as an editable install runs it."""

import os
import shutil
import subprocess
import sys

import psutil
import pytest

from kype.warehouse.project import PROJECT

# It ends with a warehouse still open, and names the dbt process that it has.
SCRIPT = """
import gc, logging, os, runpy, signal, warnings
import matplotlib, psutil

def settings():
    return {
        "gc": (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()),
        "environment": dict(os.environ),
        "logging": (logging.root.level, [*logging.root.handlers], warnings.showwarning),
        "plots": dict(matplotlib.rcParams),
        "signals": [signal.getsignal(number) for number in signal.valid_signals()],
        "folder": os.getcwd(),
    }

import polars  # which sets a variable of its own
matplotlib.use("pdf")
before = settings()
river = runpy.run_path("tagging_season.py")["river"]
river.export("marts")
river.run("creel")
print("Changed:", [name for name, value in settings().items() if value != before[name]])
print(*(child.pid for child in psutil.Process().children()))
"""


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    shutil.copy(PROJECT / "examples/python/tagging_season.py", folder)
    shutil.copytree(PROJECT / "examples/creel", folder / "creel")
    for name in ("analytics", "expectations", "warehouse"):
        (folder / f"{name}.py").write_text(f"raise SystemExit('Kype imported my {name}.py')")
    (folder / "script.py").write_text(SCRIPT)
    result = subprocess.run(
        [sys.executable, "script.py"],
        cwd=folder,
        env=os.environ | {"GX_ANALYTICS_ENABLED": "false"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def test_it_builds_the_marts_beside_the_users_own_modules(printed):
    assert "[('recoveries', 7, 'yse')]" in printed
    assert f"Alder 2023: {263 * 341 / 20 - 1:,.0f} " in printed
    assert "Wrote 1 summary of 1 population" in printed


def test_it_leaves_the_callers_process_as_it_was(printed):
    assert "Changed: []" in printed


def test_dbt_ends_with_python(printed):
    [worker] = printed.splitlines()[-1].split()
    assert not psutil.pid_exists(int(worker))
