"""The installer's life on Windows: install, use, upgrade and uninstall."""

import os
import subprocess
import sys
import time
from pathlib import Path

from installers import product, system
from installers.product import NAME, PACKAGING, TITLE, WINDOW_PROGRAM, Layout
from trials import driving, win32
from trials.verdicts import PATIENCE_S, SETTLING_S, awaited, expect
from workbench.version import VERSION

assert sys.platform == "win32"

_RUNNING = 3  # the installer's exit status


def try_installer() -> None:
    layout, setup = (product.WINE, product.WINE_SETUP) if win32.is_wine() else (product.WINDOWS, product.SETUP)
    expect(setup.is_file() and layout.probe.is_file(), "`build.py windows` has run")
    if win32.is_wine():
        _uninstall()  # what an interrupted trial has left
    expect(not win32.entry_in_apps(NAME), f"{TITLE} is not installed yet, so the trial replaces nothing of yours")
    with driving.scratch() as work:
        try:
            first = _try_installing(setup, layout)
            _try_window(first, setup, work, layout)
            _try_message_box(first, work)
            second = _try_upgrading(first, setup, work, layout)
            driving.try_folder(second, layout)
            _try_uninstalling(second)
        finally:
            _uninstall()


def _try_installing(setup: Path, layout: Layout) -> Path:
    folder = Path(os.environ["LOCALAPPDATA"], "Programs", TITLE)
    expect(_status(f'"{setup}" /S') == 0, f"{setup.name} installs silently")
    expect(_files_in(folder) == _files_in(layout.bundle) | {"uninstall.exe"}, "its files are in the user's own folder")
    expect(win32.entry_in_apps(NAME).get("DisplayVersion") == VERSION, "it is listed in Apps")
    expect(_shortcut().is_file(), "it is in the Start menu")
    return folder


def _try_window(folder: Path, setup: Path, work: Path, layout: Layout) -> None:
    process, window = _start(folder, work)
    try:
        expect(win32.text_in(window).strip().endswith(f" {TITLE}"), "the window opens", win32.text_in(window))
        time.sleep(SETTLING_S)
        system.run(driving.source_python(layout), PACKAGING / "trials" / "screenshot.py", layout.folder / "window.png")
        before = _files_in(folder)
        statuses = _status(f'"{setup}" /S'), _status(f'"{folder / "uninstall.exe"}" /S _?={folder}')
        refused = statuses == (_RUNNING, _RUNNING) and _files_in(folder) == before
        expect(refused, "while it runs, installer and uninstaller refuse and change nothing", statuses)
        win32.close(window)
        expect(process.wait(PATIENCE_S) == 0, "the window closes")
    finally:
        process.kill()


def _try_message_box(folder: Path, work: Path) -> None:
    for arguments, words in ((["run", "missing.toml"], "missing.toml"), (["size"], "required")):
        process, box = _start(folder, work, *arguments)
        try:
            text = awaited(lambda box=box: win32.text_in(box).partition("\n")[2])  # type: ignore[misc]
            win32.close(box)
            expect(words in text and process.wait(PATIENCE_S) == 2, f"`{' '.join(arguments)}` gets a message box", text)
        finally:
            process.kill()


def _try_upgrading(older: Path, setup: Path, work: Path, layout: Layout) -> Path:
    """In place, and then into another folder, where no file of the older version can pass for one of the new."""
    expect(_status(f'"{setup}" /S') == 0 and _files_in(older) >= _files_in(layout.bundle), "it installs over itself")
    folder = work / TITLE
    expect(_status(f'"{setup}" /S /D={folder}') == 0, "it installs in a folder with spaces and foreign letters")
    expect(not older.exists(), "nothing is left of the older installation", _files_in(older))
    return folder


def _try_uninstalling(folder: Path) -> None:
    (folder / "mine.toml").write_text("")
    _uninstall()
    awaited(lambda: _files_in(folder) == {"mine.toml"})
    expect(os.listdir(folder) == ["mine.toml"], "uninstalling leaves only the user's own file", _files_in(folder))
    expect(not _shortcut().exists() and not win32.entry_in_apps(NAME), "it is gone from the Start menu and from Apps")


def _start(folder: Path, work: Path, *arguments: str) -> tuple[subprocess.Popen[bytes], int]:
    """As from the Start menu, with no standard streams."""
    command = [str(folder / f"{WINDOW_PROGRAM}.exe"), *arguments]
    process = subprocess.Popen(command, env=driving.environment(work), creationflags=subprocess.DETACHED_PROCESS)
    awaited(lambda: win32.windows_of(process.pid) or process.poll() is not None)
    if not (windows := win32.windows_of(process.pid)):
        process.kill()
        expect(False, f"{WINDOW_PROGRAM}.exe shows a window", f"status {process.poll()}")
    return process, windows[0]


def _uninstall() -> None:
    """As Apps does it. The uninstaller returns at once, and a copy of it does the work."""
    if entry := win32.entry_in_apps(NAME):
        _status(entry["QuietUninstallString"])
        awaited(lambda: not win32.entry_in_apps(NAME))


def _status(line: str) -> int:
    """NSIS wants its folders at the end of the line, and without quotes."""
    return subprocess.call(line, timeout=4 * PATIENCE_S)


def _shortcut() -> Path:
    return win32.start_menu() / f"{TITLE}.lnk"


def _files_in(folder: Path) -> set[str]:
    return {file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()}
