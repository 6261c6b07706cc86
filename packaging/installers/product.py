"""The product's names, and where a build puts things."""

import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

from workbench.version import VERSION

ROOT = Path(__file__).resolve().parents[2]
PACKAGING = ROOT / "packaging"
_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

TITLE = "Transmission Workbench"
NAME: str = _PROJECT["name"]
SUMMARY: str = _PROJECT["description"]
REQUIREMENTS: list[str] = [*_PROJECT["dependencies"], *_PROJECT["optional-dependencies"]["step"]]
COPYRIGHT = next(line for line in (ROOT / "LICENSE").read_text(encoding="utf-8").splitlines() if "(c)" in line)
PUBLISHER = COPYRIGHT.split(maxsplit=3)[3]

COMMAND = "workbench"
WINDOW_PROGRAM = NAME  # on Windows, where a program either has a console or has none
PROBE = "workbench-probe"
NOTICES = "THIRD-PARTY-LICENCES.txt"
RESOURCES = "workbench/_resources"  # inside the bundle's folder of libraries
LIBRARIES = "_internal"

ICON = ROOT / "resources" / "icons" / "workbench.svg"
DIST = ROOT / "dist"
DEB = DIST / f"{NAME}_{VERSION}_amd64.deb"
ARCHIVE = DIST / f"{NAME}-{VERSION}-linux-x86_64.tar.xz"
SETUP = DIST / f"{NAME}-{VERSION}-windows-x64-setup.exe"
WINE_SETUP = DIST / f"{NAME}-{VERSION}-wine-trial-NOT-FOR-USERS.exe"


@dataclass(frozen=True)
class Layout:
    """The scratch folder of one build."""

    folder: Path

    @property
    def bundle(self) -> Path:
        return self.folder / "frozen" / NAME

    @property
    def icons(self) -> Path:
        return self.folder / "icons"

    @property
    def licence_texts(self) -> Path:
        return self.folder / "licence-texts"

    @property
    def probe(self) -> Path:
        """Where PyInstaller leaves the programs. This one stays out of the bundle."""
        return self.folder / "work" / "workbench" / (PROBE if self == LINUX else f"{PROBE}.exe")


LINUX, WINDOWS, WINE = (Layout(ROOT / "build" / name) for name in ("linux", "windows", "wine"))
NATIVE = WINDOWS if sys.platform == "win32" else LINUX
