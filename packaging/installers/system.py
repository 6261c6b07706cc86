"""Running tools, and installing those that are missing."""

import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from bootstrap import run_as_root
from workbench import desktop

Command = Sequence[str | Path]


def run(*command: str | Path, folder: Path | None = None) -> None:
    if status := subprocess.call(command, cwd=folder):
        sys.exit(f"This failed with status {status}:\n  {shlex.join(map(str, command))}")


def output(*command: str | Path, folder: Path | None = None) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        sys.exit(f"This failed with status {done.returncode}:\n  {shlex.join(map(str, command))}\n{done.stderr}")
    return done.stdout


def emptied(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def install_packages(packages: Sequence[str]) -> None:
    if not shutil.which("apt-get"):
        sys.exit("On Linux the installers are built and checked on Debian or Ubuntu, and this system has no apt-get.")
    # Asking apt rather than dpkg also counts a package that is installed under a newer name.
    plan = subprocess.run(["apt-get", "install", "--simulate", "--no-upgrade", *packages], capture_output=True)
    if plan.returncode or b"\nInst " in plan.stdout:
        commands = desktop.apt_commands(list(packages))
        if not run_as_root(commands):
            sys.exit(f"System packages are missing. Install them with:\n  {desktop.as_typed(commands)}")
