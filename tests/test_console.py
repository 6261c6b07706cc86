import ctypes
import sys
from types import SimpleNamespace

import pytest

from workbench import console
from workbench.cli import main
from workbench.version import VERSION


@pytest.fixture
def boxes(monkeypatch):
    """Runs a command as the Windows program with no console, and gives its status and its message boxes."""

    def run(*arguments):
        shown = []
        user32 = SimpleNamespace(MessageBoxW=lambda _owner, text, _title, _style: shown.append(text))
        with monkeypatch.context() as patch:
            patch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
            patch.setattr(console, "sys", SimpleNamespace(platform="win32", stdout=None, stderr=None))
            patch.setattr(sys, "stdout", None)
            patch.setattr(sys, "stderr", None)
            try:
                return main(arguments), shown
            except SystemExit as end:
                return end.code, shown

    return run


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["run", "missing.toml"], 2, "missing.toml"),
        (["size"], 2, "arguments are required: FILE"),
        (["--version"], 0, VERSION),
        (["--help"], 0, "Exit status"),
    ],
)
def test_without_a_console_a_message_gets_one_box(boxes, arguments, status, words):
    found, (box,) = boxes(*arguments)
    assert found == status
    assert words in box


def test_a_command_that_works_does_not_wait_for_a_click(boxes):
    assert boxes("examples") == (0, [])
