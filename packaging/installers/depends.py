"""The Debian packages that a bundle needs, from what its files link to."""

import re
import sys
from pathlib import Path

from installers import system
from installers.product import Layout

WAYLAND_PACKAGES = ["libwayland-client0", "libwayland-cursor0", "libwayland-egl1"]
# Qt passes over a plugin whose libraries are missing, and a desktop that can use one of these has them.
_OPTIONAL = re.compile(r"(?i)wayland|libqgtk3")


def of_bundle(layout: Layout) -> str:
    """The Depends field, with the least version of each package that has every symbol used."""
    binaries = [file for file in sorted(layout.bundle.rglob("*")) if _is_elf(file)]
    needed = [file for file in binaries if not _OPTIONAL.search(str(file.relative_to(layout.bundle)))]
    # dpkg-shlibdeps works in a source package, and takes the libraries under debian/PACKAGE for the package's own.
    source = system.emptied(layout.folder / "shlibdeps")
    (source / "debian").mkdir()
    (source / "debian/control").write_text("Source: bundle\n\nPackage: bundle\nArchitecture: any\n")
    own = [f"-l{folder}" for folder in sorted({file.parent for file in binaries})]
    found = system.output("dpkg-shlibdeps", "-O", "--ignore-missing-info", "--warnings=0", *own, *needed, folder=source)
    if not found.strip():
        sys.exit("dpkg-shlibdeps found no dependencies.")
    return found.strip().removeprefix("shlibs:Depends=")


def _is_elf(file: Path) -> bool:
    if not file.is_file():
        return False
    with file.open("rb") as content:
        return content.read(4) == b"\x7fELF"
