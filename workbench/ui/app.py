"""Starting the window."""

import logging
import sys
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from workbench.engine.core.resources import resource_path
from workbench.ui import theme
from workbench.ui.main_window import MainWindow
from workbench.ui.models import settings
from workbench.ui.views.dialogs import APPLICATION
from workbench.version import VERSION


def run(window: MainWindow) -> int:
    """The exit status, once the window closes."""

    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, KeyboardInterrupt):
            window.workspace.recovery.write()
            QApplication.exit(130)
            return
        logging.getLogger(__name__).debug("Unexpected error", exc_info=error)
        window.statusBar().showMessage(f"⚠ The last step failed ({kind.__name__}: {error}). Your design is kept.")

    sys.excepthook = report
    return QApplication.exec()


def open_window(files: Sequence[Path] = ()) -> MainWindow:
    """With these files, or else with the last tabs. Needs a QApplication."""
    QApplication.setApplicationName(APPLICATION)
    QApplication.setApplicationVersion(VERSION)
    QApplication.setDesktopFileName("transmission-workbench")  # Wayland finds the icon by it
    QApplication.setWindowIcon(QIcon(str(resource_path("icons", "workbench.svg"))))
    choice = settings.setting("theme", "system")
    theme.apply_theme(choice if choice in theme.THEMES else "system")
    window = MainWindow()
    if files:
        window.workspace.open_files(files)
    else:
        window.workspace.restore_tabs()
    window.show()
    window.workspace.offer_recovery()
    return window
