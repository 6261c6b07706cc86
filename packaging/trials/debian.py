"""The .deb and the portable archive in a minimal Debian, used by somebody who is not root."""

from collections.abc import Callable
from pathlib import Path

from installers import deb, system
from installers.debian_root import CACHE, debian_root, inside, install
from installers.product import ARCHIVE, COMMAND, DEB, DIST, LINUX, NAME
from installers.system import Command
from trials import driving, x11
from trials.verdicts import expect

_USER = 1000
AsUser = Callable[[Path], Command]


def try_packages() -> None:
    expect(DEB.is_file() and ARCHIVE.is_file() and LINUX.probe.is_file(), "`build.py linux` has run")
    pristine = debian_root("debian", "bookworm")
    system.install_packages(x11.PACKAGES)
    root = system.emptied(CACHE / "debian-trial")
    system.run("cp", "--archive", f"{pristine}/.", root)
    with x11.virtual_screen() as display:

        def as_user(work: Path) -> Command:
            """With no locale, as in a cron job or a container."""
            system.run("chown", "--recursive", f"{_USER}:{_USER}", work)
            user = ("setpriv", f"--reuid={_USER}", f"--regid={_USER}", "--clear-groups")
            return [*inside(root, [work]), f"HOME={work}", f"XDG_RUNTIME_DIR={work}", f"DISPLAY={display}", *user]

        _try_deb(root, as_user)
        _try_archive(as_user)


def _try_deb(root: Path, as_user: AsUser) -> None:
    install(root, [DEB], [DIST])
    pythons = [*root.glob("usr/bin/python*"), *root.glob("usr/lib/**/libpython*")]
    expect(not pythons, f"{DEB.name} installs in Debian 12 with no Python", pythons)
    expect(not system.output(*inside(root), "dpkg", "--verify", NAME), "its files match their checksums")
    with driving.scratch() as work:
        program = [*as_user(work), COMMAND]
        x11.try_window(program, root / "usr/share/applications" / deb.MENU_ENTRY.name, LINUX.folder / "deb.png")
        driving.compare_with_source(program, work, LINUX)
        with driving.probe_in(root / deb.HOME.relative_to("/"), LINUX) as probe:
            driving.tour([*as_user(work), deb.HOME / probe.name], work, LINUX.folder / "tour")
    system.output(*inside(root), "apt-get", "remove", "--yes", NAME)
    left = [file for top in ("etc", "opt", "usr", "var/lib") for file in (root / top).rglob(f"*{COMMAND}*")]
    expect(not left, "removing the package leaves nothing", left)


def _try_archive(as_user: AsUser) -> None:
    """The libraries that the .deb needed are still there, as they are on a desktop."""
    with driving.scratch() as work:
        system.run("tar", "--extract", "--file", ARCHIVE, "--directory", work)
        folder, user = work / NAME, as_user(work)
        entry = work / ".local/share/applications" / deb.MENU_ENTRY.name
        system.output(*user, folder / "add-to-menu.sh")
        system.run("desktop-file-validate", entry)
        expect(f'Exec="{folder / COMMAND}" %F' in entry.read_text(), f"{ARCHIVE.name} adds itself to the menu")
        x11.try_window([*user, folder / COMMAND], entry, LINUX.folder / "portable.png")
        driving.compare_with_source([*user, folder / COMMAND], work, LINUX)
        with driving.probe_in(folder, LINUX) as probe:
            driving.tour([*user, probe], work, LINUX.folder / "tour")
        system.output(*user, folder / "add-to-menu.sh", "--remove")
        expect(not entry.exists(), "it takes itself out of the menu")
