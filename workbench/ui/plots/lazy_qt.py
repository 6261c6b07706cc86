"""Halves the import of pyqtgraph.

PySide builds each class when it is first asked for, and pyqtgraph asks for all of them, to fill its own copies of Qt's
modules. Here those copies are made beforehand, and hand on each request as it comes. Should pyqtgraph rename its
function, it gets the real classes again and is merely slower.
"""

import sys
from types import ModuleType
from typing import Any

from PySide6 import QtCore, QtGui, QtWidgets

_COPIER = "_copy_attrs"


def mirror_qt_lazily() -> None:
    """Before pyqtgraph is imported; after that it does nothing."""
    for original in (QtCore, QtGui, QtWidgets):
        name = original.__name__.replace("PySide6", "pyqtgraph.Qt")
        sys.modules.setdefault(name, _Mirror(name, original))


class _Mirror(ModuleType):
    def __init__(self, name: str, original: ModuleType) -> None:
        super().__init__(name)
        self._original = original

    def __getattr__(self, name: str) -> Any:
        if sys._getframe(1).f_code.co_name == _COPIER:
            return None  # it only asks whether the name is there already
        value = getattr(self._original, name)
        setattr(self, name, value)
        return value
