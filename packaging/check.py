"""Try what build.py made, beside the source that it was made from. Pictures of the window go to build/.

python packaging/check.py linux        install the .deb in a minimal Debian, and unpack the archive there; as root
python packaging/check.py windows      install, upgrade and uninstall; on Linux, as root, the trial under Wine
python packaging/check.py program DIR  only drive the program that is installed or unpacked in DIR
"""

import sys
from pathlib import Path

sys.path.insert(1, str(Path(__file__).resolve().parents[1]))  # the product's version, and bootstrap.py

from installers import product, system, wine
from trials import debian, driving


def try_windows() -> None:
    if sys.platform == "win32":
        from trials import windows

        windows.try_installer()
    else:
        system.run(*wine.python().command, Path(__file__).resolve(), "windows")


def main(arguments: list[str]) -> int:
    match arguments:
        case ["linux"]:
            debian.try_packages()
        case ["windows"]:
            try_windows()
        case ["program", folder]:
            driving.try_folder(Path(folder).resolve(), product.NATIVE)
        case _:
            print(__doc__)
            return 0 if arguments in (["-h"], ["--help"]) else 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
