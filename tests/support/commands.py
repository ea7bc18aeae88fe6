"""Running a command in this process, which spares each test the second that imports take."""

from typer.testing import CliRunner

from kype.warehouse.cli import app


def invoke(*arguments):
    """Wrong usage gives exit_code 2; a refusal is raised as its KypeError."""
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)
