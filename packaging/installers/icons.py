"""Draws the program's icon at each size, as PNG files and as one Windows icon: icons.py SVG FOLDER."""

import struct
import sys
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

SIZES = (16, 24, 32, 48, 64, 128, 256)


def write_icons(drawing: Path, folder: Path) -> None:
    renderer, pictures = QSvgRenderer(str(drawing)), {}
    for size in SIZES:
        image, file = QImage(size, size, QImage.Format.Format_ARGB32), folder / f"{size}.png"
        image.fill(0)
        with QPainter(image) as painter:
            renderer.render(painter)
        image.save(str(file))
        pictures[size] = file.read_bytes()
    (folder / "workbench.ico").write_bytes(_windows_icon(pictures))


def _windows_icon(pictures: Mapping[int, bytes]) -> bytes:
    """Qt writes only one size to an icon. The format is a directory, in which 0 means 256, and then the pictures."""
    directory, offset = struct.pack("<3H", 0, 1, len(pictures)), 6 + 16 * len(pictures)
    for size, picture in pictures.items():
        directory += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(picture), offset)
        offset += len(picture)
    return directory + b"".join(pictures.values())


if __name__ == "__main__":
    write_icons(Path(sys.argv[1]), Path(sys.argv[2]))
