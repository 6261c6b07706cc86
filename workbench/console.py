"""Printing that survives a narrow encoding, a closed pipe, and a program with no console."""

import os
import sys
from typing import TextIO

from workbench.engine.core.errors import InputError
from workbench.export.spelling import spelled_for

_WARNING_SIGN, _IN_FRONT = 0x30, 0x10000


def say(text: str) -> None:
    """Write to standard output. A reader that has left is no error; a full disk is."""
    try:
        _write(sys.stdout, text)
    except OSError as error:
        # Otherwise Python tries the same output again as it exits, and prints a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError) and sys.platform != "win32":
            raise InputError("", f"the output cannot be written: {error.strerror}") from None


def complain(message: str) -> None:
    if sys.stderr is None:
        show_in_box(message)
    _write(sys.stderr, f"workbench: {message}\n")


def show_in_box(message: str) -> None:
    """For the Windows program that has no console. The box is the system's, since Qt may be what has failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "Transmission Workbench", _WARNING_SIGN | _IN_FRONT)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:  # a windowed program has no console
        return
    stream.write(spelled_for(stream.encoding or "utf-8", text))
    stream.flush()
