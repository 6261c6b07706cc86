"""Saves a picture of the whole screen: screenshot.py FILE."""

import sys

from PySide6.QtGui import QGuiApplication

if __name__ == "__main__":
    application = QGuiApplication()
    sys.exit(not application.primaryScreen().grabWindow(0).save(sys.argv[1]))
