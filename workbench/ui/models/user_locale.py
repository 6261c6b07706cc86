"""Where the user's way of writing numbers matters. The window itself always shows a decimal point."""

import re

from PySide6.QtCore import QLocale

_DECIMAL = re.compile(r"[-+]?\d*\.\d+(?:[eE][-+]?\d+)?")


def writes_decimal_comma() -> bool:
    return QLocale.system().decimalPoint() == ","


def for_clipboard(cell: str) -> str:
    """An Italian or German spreadsheet would take a pasted 1.125 for 1125."""
    return cell.replace(".", ",") if _DECIMAL.fullmatch(cell) and writes_decimal_comma() else cell
