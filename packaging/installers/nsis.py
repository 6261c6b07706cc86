"""The Windows installer."""

import os
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path, PurePath, PureWindowsPath

from bootstrap import tell
from installers import product, system
from installers.product import Layout
from workbench.version import VERSION


def compiler() -> str:
    if sys.platform != "win32":
        system.install_packages(["nsis"])
    elif not _installed_compiler() and shutil.which("winget"):
        system.run("winget", "install", "--exact", "--id", "NSIS.NSIS", "--silent")
    return _installed_compiler() or sys.exit("NSIS 3 is missing. Install it, and run this again.")


def build(makensis: str, layout: Layout) -> Path:
    tell("Making the installer ...")
    trial = layout == product.WINE
    setup = product.WINE_SETUP if trial else product.SETUP
    setup.parent.mkdir(exist_ok=True)
    files = [file for file in sorted(layout.bundle.rglob("*")) if file.is_file()]
    removal = layout.folder / "remove-files.nsh"
    removal.write_text(removal_script([file.relative_to(layout.bundle) for file in files]), encoding="utf-8")
    values = {
        "TITLE": product.TITLE,
        "NAME": product.NAME,
        "VERSION": VERSION,
        "REMARK": " (trial built under Wine, not for users)" if trial else "",
        "PUBLISHER": product.PUBLISHER,
        "COPYRIGHT": product.COPYRIGHT,
        "WINDOW_PROGRAM": f"{product.WINDOW_PROGRAM}.exe",
        "COMMAND": f"{product.COMMAND}.exe",
        "BUNDLE": layout.bundle,
        "ICON": layout.icons / "workbench.ico",
        "REMOVAL": removal,
        "SIZE_KB": sum(file.stat().st_size for file in files) // 1024,
        "SETUP": setup,
        # NSIS for Windows comes with the 32-bit stub alone, and a Wine without its 32-bit half needs the other.
        "STUB": "amd64-unicode" if trial else "x86-unicode",
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    system.run(makensis, "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, product.PACKAGING / "windows/installer.nsi")
    if trial:
        tell("This installer holds an unofficial Python. It proves the build, and must not be given to users.")
    return setup


def removal_script(files: Sequence[PurePath]) -> str:
    """Each file by name, then each folder if it is empty: what the user has put there stays."""
    folders = sorted({folder for file in files for folder in file.parents if folder.parts}, reverse=True)
    lines = [*(f"Delete {_quoted(file)}" for file in files), *(f"RMDir {_quoted(folder)}" for folder in folders)]
    return "\n".join([*lines, ""])


def _quoted(path: PurePath) -> str:
    return '"$INSTDIR\\{}"'.format(str(PureWindowsPath(path)).replace("$", "$$"))


def _installed_compiler() -> str | None:
    usual = os.path.join(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    return shutil.which("makensis") or shutil.which("makensis", path=usual)
