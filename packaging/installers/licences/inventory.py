"""From the files of a bundle to the software that they are."""

import platform
import re
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from installers import system
from installers.licences import table, wheels
from installers.licences.component import Component, LicenceError
from installers.origins import Origin, origin_of

_NATIVE = re.compile(r"\.(dll|so(\.[\d.]+)?)$", re.IGNORECASE)
_EXTENSION_MODULE = re.compile(r"\.(cpython-[^.]*|abi3)\.so$")


def inventory(entries: Iterable[tuple[str, str]]) -> list[Component]:
    """Each entry is a place in the bundle, or a module's name, with the file that it comes from."""
    found, shipped_wheels = [_python(), _launcher()], {}
    for place, source in entries:
        origin = origin_of(source) if source != "-" else Origin.PRODUCT  # a namespace package has no file
        if origin is Origin.SYSTEM:
            found.append(_system_package(source))
        elif is_native_library(place):
            found += table.libraries_in(place) or _refuse(place)
        if isinstance(origin, metadata.Distribution):
            shipped_wheels[origin.name] = origin
    found += [component for wheel in shipped_wheels.values() for component in wheels.components_of(wheel)]
    for component in found:
        component.refuse_unless_it_may_ship()
    return sorted(set(found), key=lambda component: component.name.lower())


def is_native_library(place: str) -> bool:
    """An extension module is covered by its wheel's licence. A library that rides along with it need not be."""
    return bool(_NATIVE.search(place)) and not _EXTENSION_MODULE.search(place)


def _refuse(place: str) -> list[Component]:
    raise LicenceError(f"the licence of {place} is unknown: add it to licences.toml, or leave the file out")


def _python() -> Component:
    files = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    texts = tuple(file.read_text(encoding="utf-8") for file in files if file.is_file())
    return Component(f"Python {platform.python_version()}", "" if texts else "Python-2.0", own_texts=texts)


def _launcher() -> Component:
    wheel = metadata.distribution("pyinstaller")
    note = "Only its launcher is shipped, which its exception lets any program carry."
    return Component(f"PyInstaller {wheel.version}", note=note, own_texts=wheels.licence_files(wheel))


def _system_package(source: str) -> Component:
    package = system.output("dpkg-query", "--search", f"*/{Path(source).name}").split(":")[0]
    version = system.output("dpkg-query", "--show", "--showformat=${Version}", f"{package}:amd64")
    terms = Path("/usr/share/doc", package, "copyright")
    return Component(f"{package} {version}", own_texts=(terms.read_text(encoding="utf-8"),) if terms.is_file() else ())
