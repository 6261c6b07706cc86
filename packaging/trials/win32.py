"""Looking at other programs' windows, and at what Windows knows of an installation."""

import ctypes
import sys
import winreg
from contextlib import suppress
from ctypes import wintypes
from pathlib import Path

assert sys.platform == "win32"

_USER32 = ctypes.windll.user32
_VISITOR = ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.HWND, wintypes.LPARAM)
_WM_CLOSE, _CSIDL_PROGRAMS = 0x10, 2


def windows_of(process: int) -> list[int]:
    owner, found = wintypes.DWORD(), []
    for window in _children(None):
        _USER32.GetWindowThreadProcessId(window, ctypes.byref(owner))
        if owner.value == process and _USER32.IsWindowVisible(window):
            found.append(window)
    return found


def text_in(window: int) -> str:
    """Its title, and the text of its controls."""
    text, texts = ctypes.create_unicode_buffer(2000), []
    for each in (window, *_children(window)):
        _USER32.GetWindowTextW(each, text, len(text))
        texts.append(text.value)
    return "\n".join(texts)


def close(window: int) -> None:
    _USER32.PostMessageW(window, _WM_CLOSE, 0, 0)


def start_menu() -> Path:
    folder = ctypes.create_unicode_buffer(wintypes.MAX_PATH)
    ctypes.windll.shell32.SHGetFolderPathW(None, _CSIDL_PROGRAMS, None, 0, folder)
    return Path(folder.value)


def entry_in_apps(name: str) -> dict[str, str]:
    path = rf"Software\Microsoft\Windows\CurrentVersion\Uninstall\{name}"
    with suppress(FileNotFoundError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, path) as key:
        return dict(winreg.EnumValue(key, index)[:2] for index in range(winreg.QueryInfoKey(key)[1]))
    return {}


def is_wine() -> bool:
    return hasattr(ctypes.windll.ntdll, "wine_get_version")


def _children(parent: int | None) -> list[int]:
    found: list[int] = []

    def visit(window: int, _: int) -> bool:
        found.append(window)
        return True

    if parent is None:
        _USER32.EnumWindows(_VISITOR(visit), 0)
    else:
        _USER32.EnumChildWindows(parent, _VISITOR(visit), 0)
    return found
