"""The `kype` command, which is also `python -m kype`."""

import sys

from kype.warehouse.building.launch import start_early


def main() -> None:
    if sys.argv[1:2] in (["run"], ["demo"], ["build"]):
        start_early()
    from kype.warehouse import cli

    cli.main()


if __name__ == "__main__":
    main()
