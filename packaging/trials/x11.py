"""A program's real window, on a virtual screen."""

import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from installers import system
from installers.product import LINUX, PACKAGING, TITLE
from installers.system import Command
from trials.driving import source_python
from trials.verdicts import PATIENCE_S, SETTLING_S, awaited, expect

PACKAGES = ["xvfb", "xdotool", "x11-utils", "fonts-dejavu-core"]


@contextmanager
def virtual_screen() -> Iterator[str]:
    """Gives its name, which is also in DISPLAY from then on."""
    options = ("-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset")
    with subprocess.Popen(["Xvfb", *options], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
        try:
            yield os.environ["DISPLAY"]
        finally:
            server.terminate()


def try_window(program: Command, menu_entry: Path, picture: Path) -> None:
    began = time.monotonic()
    with subprocess.Popen(program, stderr=subprocess.PIPE, text=True) as process:
        try:
            awaited(lambda: _window() or process.poll() is not None)
            window, seconds = _window(), time.monotonic() - began
            expect(window, f"the window opens, in {seconds:.1f} s", "" if window else process.communicate()[1])
            named = system.output("xprop", "-id", window, "WM_CLASS").split('"')[3]
            expect(f"\nStartupWMClass={named}\n" in menu_entry.read_text(), "the menu entry names its class", named)
            time.sleep(SETTLING_S)
            system.run(source_python(LINUX), PACKAGING / "trials" / "screenshot.py", picture)
            system.run("xdotool", "windowfocus", "--sync", window, "key", "ctrl+q")
            said = process.communicate(timeout=PATIENCE_S)[1]
            expect(process.returncode == 0 and not said, "Ctrl+Q ends it, and it has printed nothing", said)
        finally:
            process.kill()


def _window() -> str:
    search = ["xdotool", "search", "--onlyvisible", "--name", f"{TITLE}$"]
    return subprocess.run(search, capture_output=True, text=True).stdout.partition("\n")[0]
