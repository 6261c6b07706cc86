"""Build the installers into dist/, with nothing but Python. docs/installing.md has the details.

python packaging/build.py linux      a .deb and a portable archive; on Debian or Ubuntu
python packaging/build.py windows    an installer; on Linux, as root, a trial one that is built under Wine
"""

import sys
from pathlib import Path

sys.path.insert(1, str(Path(__file__).resolve().parents[1]))  # the product's version, and bootstrap.py

from installers import deb, freeze, nsis, portable, pythons, system, wine


def build_linux() -> list[Path]:
    if sys.platform != "linux":
        sys.exit("The Linux packages are built on Debian or Ubuntu.")
    system.install_packages(deb.BUILD_PACKAGES)
    python = pythons.native()
    freeze.freeze(python)
    return [deb.build(python.layout), portable.build(python.layout)]


def build_windows() -> list[Path]:
    compiler = nsis.compiler()
    python = pythons.native() if sys.platform == "win32" else wine.python()
    freeze.freeze(python)
    return [nsis.build(compiler, python.layout)]


def main(arguments: list[str]) -> int:
    builds = {"linux": build_linux, "windows": build_windows}
    if len(arguments) != 1 or arguments[0] not in builds:
        print(__doc__)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    for made in builds[arguments[0]]():
        print(f"{made}  {made.stat().st_size / 1e6:.0f} MB")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
