"""The Python that gets frozen, with the pinned libraries in it."""

import os
import platform
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from bootstrap import succeeds, tell
from installers import system
from installers.product import NATIVE, PACKAGING, REQUIREMENTS, Layout
from installers.system import Command

CONSTRAINTS = PACKAGING / "constraints.txt"
WANTED = [*REQUIREMENTS, "pyinstaller"]
QUIETLY = ("--quiet", "--disable-pip-version-check")


@dataclass(frozen=True)
class Python:
    command: Command
    layout: Layout


def native() -> Python:
    if platform.machine().lower() not in ("x86_64", "amd64") or sys.maxsize < 2**32:
        sys.exit("The installers are for x86-64, and are built with a 64-bit Python on such a machine.")
    python = venv(NATIVE)
    tell(f"Installing the pinned libraries in {NATIVE.folder} ...")
    system.run(python, "-m", "pip", "install", *QUIETLY, "--only-binary=:all:", "--constraint", CONSTRAINTS, *WANTED)
    return Python([python], NATIVE)


def venv(layout: Layout) -> Path:
    """Made on first use, with pip and the wheel of licence texts."""
    python = interpreter(layout)
    if not succeeds(python, "-m", "pip", "--version"):
        if not succeeds(sys.executable, "-c", "import ensurepip") and shutil.which("apt-get"):
            system.install_packages([f"python3.{sys.version_info.minor}-venv"])
        system.run(sys.executable, "-m", "venv", "--clear", layout.folder / "venv")
    if not any(layout.licence_texts.glob("*.whl")):
        download = ("download", *QUIETLY, "--no-deps", "--only-binary=:all:", "--constraint", CONSTRAINTS)
        system.run(python, "-m", "pip", *download, "--dest", layout.licence_texts, "licensedcode-data")
    return python


def interpreter(layout: Layout) -> Path:
    return layout.folder / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
