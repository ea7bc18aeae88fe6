"""The `kype` command, which is also `python -m kype`."""

from kype.warehouse.cli import main

if __name__ == "__main__":
    main()
