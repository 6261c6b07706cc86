"""Where a file of the bundle comes from. This runs in the Python that is being frozen."""

import os
import sys
import sysconfig
from enum import Enum
from functools import cache
from importlib import metadata
from pathlib import Path

from installers.product import ROOT


class Origin(Enum):
    PRODUCT = "product"
    PYTHON = "Python"
    SYSTEM = "system"


def origin_of(source: str) -> Origin | metadata.Distribution:
    path = Path(_normal(source))
    if wheel := _wheel_files().get(str(path)):
        return wheel
    if path.name == "base_library.zip" or path.name.startswith("libpython") or _is_within(path, _python_folders()):
        return Origin.PYTHON
    own = [ROOT / name for name in ("workbench", "resources", "docs", "README.md", "packaging")]
    return Origin.PRODUCT if _is_within(path, own) else Origin.SYSTEM


@cache
def _wheel_files() -> dict[str, metadata.Distribution]:
    wheels = metadata.distributions()
    return {_normal(str(file.locate())): wheel for wheel in wheels for file in wheel.files or ()}


def _python_folders() -> list[Path]:
    """On Linux the prefix can be /usr, which holds the system's libraries too."""
    return [Path(sys.base_prefix if sys.platform == "win32" else sysconfig.get_path("stdlib"))]


def _is_within(path: Path, folders: list[Path]) -> bool:
    return any(path.is_relative_to(_normal(str(folder))) for folder in folders)


def _normal(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))
