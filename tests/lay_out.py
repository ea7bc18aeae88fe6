"""`python -m tests.lay_out FOLDER` copies the source there, laid out as it is once installed."""

import shutil
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]

if __name__ == "__main__":
    package = Path(sys.argv[1], "kype")
    shutil.rmtree(package, ignore_errors=True)
    shutil.copytree(CHECKOUT / "kype", package)
    for name in ("warehouse", "expectations", "analytics"):
        shutil.copytree(CHECKOUT / name, package / name)
