"""A minimal Debian in a folder, and running commands inside it."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from bootstrap import tell
from installers import system
from installers.product import NAME
from installers.system import Command

CACHE = Path("/var/cache", NAME)  # shared by all checkouts, and safe to delete

# The mounts and the processes end with the command, so that deleting a root can never reach what was lent to it.
_ENTER = """set -e
root=$1; shift
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
mount -t tmpfs tmpfs "$root/tmp"
while [ "$1" != -- ]; do mkdir -p "$root$1"; mount --bind "$1" "$root$1"; shift; done; shift
chroot "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root DEBIAN_FRONTEND=noninteractive "$@"
"""


def debian_root(name: str, release: str, packages: Sequence[str] = ()) -> Path:
    """Made on first use. The stamp is written last, so one that was cut short is made again."""
    if sys.platform != "linux" or os.geteuid() != 0:
        sys.exit("This runs inside a Debian of its own, which only root can make and enter. Run it with sudo.")
    root = CACHE / name
    stamp, wanted = root / "made-of.txt", " ".join([release, *packages])
    if not (stamp.is_file() and stamp.read_text() == wanted):
        system.install_packages(["debootstrap", "debian-archive-keyring"])
        tell(f"Making a minimal Debian {release} in {root} ...")
        system.output("debootstrap", "--variant=minbase", release, system.emptied(root))
        if packages:
            install(root, packages)
        stamp.write_text(wanted)
    return root


def install(root: Path, packages: Sequence[str | Path], lent: Sequence[Path] = ()) -> None:
    system.output(*inside(root), "apt-get", "update")
    system.output(*inside(root, lent), "apt-get", "install", "--yes", "--no-install-recommends", *packages)


def inside(root: Path, lent: Sequence[Path] = (), isolated: bool = False) -> Command:
    """Follow it with any VARIABLE=VALUE, and then a command. The `lent` folders keep their paths.

    An `isolated` command has no network, and so its X server cannot clash with one of the host.
    """
    apart = ["unshare", "--mount", "--pid", "--fork", "--kill-child", *(["--net"] if isolated else [])]
    return [*apart, "sh", "-c", _ENTER, "sh", root, *lent, "--"]
