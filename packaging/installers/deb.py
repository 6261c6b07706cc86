"""The Debian package: the bundle in /opt, and its command, menu entry, icons and licences in /usr."""

import hashlib
import os
import shutil
import sys
from pathlib import Path

from bootstrap import tell
from installers import depends, system
from installers.product import COMMAND, DEB, ICON, NAME, NOTICES, PACKAGING, PUBLISHER, ROOT, SUMMARY, Layout
from workbench import desktop
from workbench.version import VERSION

HOME = Path("/opt", NAME)
MENU_ENTRY = PACKAGING / "linux" / f"{NAME}.desktop"
# Every library that the bundle links to must be there, for its package to be found.
BUILD_PACKAGES = [
    *("binutils", "desktop-file-utils", "dpkg-dev", "xz-utils", "libexpat1", "libxcb-glx0"),
    *desktop.debian_packages(),
    *depends.WAYLAND_PACKAGES,
    *([f"libpython3.{sys.version_info.minor}"] if sys.base_prefix == "/usr" else []),  # Debian's Python comes without
]
_DESCRIPTION = """Takes an engineer from requirements to a checked, buildable transmission
 and on into CAD. Every edit rechecks the whole design, and every result
 shows its formula and its source. The package brings its own Python."""


def build(layout: Layout) -> Path:
    tell("Making the Debian package ...")
    system.run("desktop-file-validate", MENU_ENTRY)
    tree = system.emptied(layout.folder / "deb")
    _lay_out(tree, layout)
    files = sorted(file for file in tree.rglob("*") if file.is_file() and not file.is_symlink())
    sums = [f"{hashlib.md5(file.read_bytes()).hexdigest()}  {file.relative_to(tree)}\n" for file in files]
    _write(tree / "DEBIAN/md5sums", "".join(sums))
    _write(tree / "DEBIAN/control", _control(depends.of_bundle(layout), sum(file.stat().st_size for file in files)))
    system.run("chmod", "-R", "u=rwX,go=rX", tree)  # whatever the builder's umask
    DEB.parent.mkdir(exist_ok=True)
    system.output("dpkg-deb", "--root-owner-group", "-Zxz", "-z2", "--build", tree, DEB)
    return DEB


def _lay_out(tree: Path, layout: Layout) -> None:
    shutil.copytree(layout.bundle, tree / HOME.relative_to("/"), copy_function=os.link)
    (tree / "usr/bin").mkdir(parents=True)
    (tree / "usr/bin" / COMMAND).symlink_to(HOME / COMMAND)
    shared = {
        f"applications/{MENU_ENTRY.name}": MENU_ENTRY,
        f"doc/{NAME}/{NOTICES}": layout.bundle / NOTICES,
        f"icons/hicolor/scalable/apps/{NAME}.svg": ICON,
        **{f"icons/hicolor/{png.stem}x{png.stem}/apps/{NAME}.png": png for png in layout.icons.glob("*.png")},
    }
    for place, source in shared.items():
        (tree / "usr/share" / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, tree / "usr/share" / place)
    others = f"\nThe libraries in {HOME} have their own licences: see {NOTICES} in this folder.\n"
    _write(tree / "usr/share/doc" / NAME / "copyright", (ROOT / "LICENSE").read_text(encoding="utf-8") + others)


def _control(needs: str, size: int) -> str:
    fields = {
        "Package": NAME,
        "Version": VERSION,
        "Architecture": "amd64",
        "Maintainer": PUBLISHER,
        "Installed-Size": size // 1024,
        "Depends": f"{needs}, fonts-dejavu-core",
        "Recommends": ", ".join(depends.WAYLAND_PACKAGES),
        "Section": "science",
        "Priority": "optional",
        "Description": f"{SUMMARY}\n {_DESCRIPTION}",
    }
    return "".join(f"{name}: {value}\n" for name, value in fields.items())


def _write(file: Path, text: str) -> None:
    file.parent.mkdir(exist_ok=True)
    file.write_text(text, encoding="utf-8")
