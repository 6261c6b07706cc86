"""The archive that runs wherever it is unpacked."""

import os
import shutil
from pathlib import Path

from bootstrap import tell
from installers import system
from installers.deb import MENU_ENTRY
from installers.product import ARCHIVE, LIBRARIES, NAME, PACKAGING, Layout


def build(layout: Layout) -> Path:
    tell("Making the portable archive ...")
    tree = system.emptied(layout.folder / "portable")
    shutil.copytree(layout.bundle, tree / NAME, copy_function=os.link)
    shutil.copyfile(MENU_ENTRY, tree / NAME / LIBRARIES / MENU_ENTRY.name)
    Path(shutil.copy(PACKAGING / "linux" / "add-to-menu.sh", tree / NAME)).chmod(0o755)
    anonymous = ("--owner=0", "--group=0", "--numeric-owner", "--mode=u=rwX,go=rX", "--sort=name")
    # The usual preset takes three times as long, to save a tenth.
    packer = "--use-compress-program=xz --threads=0 --x86 --lzma2=preset=2"
    system.run("tar", "--create", "--file", ARCHIVE, packer, *anonymous, "--directory", tree, NAME)
    return ARCHIVE
