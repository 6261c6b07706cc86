"""From a Python with its libraries to a folder that runs by itself."""

import shutil

from bootstrap import tell
from installers import system
from installers.product import ICON, LIBRARIES, LINUX, NOTICES, PACKAGING, RESOURCES, ROOT
from installers.pythons import Python

# Modules that are stored as they are load faster, and the package around them then packs better.
_PYINSTALLER = (
    "import os; os.environ['PYINSTALLER_ZLIB_COMPRESSION_LEVEL'] = '0'; from PyInstaller.__main__ import run; run()"
)
# Not every library: stripping can break one that a wheel's tools have renamed.
_WITH_DEBUG_DATA = ("libpython*", "python3*/lib-dynload/*.so", "ezdxf/**/*.so", "fontTools/**/*.so")


def freeze(python: Python) -> None:
    layout = python.layout
    tell("Freezing the program ...")
    system.run(*python.command, PACKAGING / "installers" / "icons.py", ICON, system.emptied(layout.icons))
    work, frozen = (system.emptied(layout.folder / name) for name in ("work", "frozen"))
    options = ("--log-level", "ERROR", "--workpath", work, "--distpath", frozen)
    system.run(*python.command, "-c", _PYINSTALLER, *options, PACKAGING / "workbench.spec", "--", layout.folder)
    if layout == LINUX:
        unstripped = [file for pattern in _WITH_DEBUG_DATA for file in (layout.bundle / LIBRARIES).glob(pattern)]
        system.run("strip", "--strip-debug", *unstripped)
    shutil.copyfile(layout.bundle / LIBRARIES / RESOURCES / NOTICES, layout.bundle / NOTICES)
    shutil.copyfile(ROOT / "LICENSE", layout.bundle / "LICENSE.txt")
