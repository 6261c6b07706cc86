"""Writing the file of third-party licences."""

import re
import textwrap
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from installers.licences.component import Component, LicenceError
from installers.licences.inventory import inventory
from installers.product import LIBRARIES, TITLE
from workbench.version import VERSION

_WIDTH = 100
_INTRODUCTION = (
    f"{TITLE} {VERSION} is under the MIT licence, and comes with the software below, each part under its own terms. "
    "Part 1 names each part with its licence. Part 2 has the licence files that came with them, and part 3 the "
    "standard licences that part 1 names, whose texts are from the ScanCode LicenseDB (nexB Inc., CC-BY-4.0). "
    "Where a part offers a choice of licences, it is used under the first.",
    "Qt, PySide, Open CASCADE Technology and the other libraries under the GNU Lesser General Public License are "
    f"unmodified, and are separate shared libraries in the folder {LIBRARIES} beside the program. You may replace any "
    "of them with a compatible build under the same file name, and may reverse engineer the program to debug such a "
    "change. The program's own source can also be run with any build of them. Their sources are at the addresses in "
    "part 1.",
)


def write_notices(file: Path, texts_folder: Path, entries: Iterable[tuple[str, str]]) -> None:
    file.write_text(notices(inventory(entries), standard_texts(next(texts_folder.glob("*.whl")))), encoding="utf-8")


def notices(components: Sequence[Component], texts: Mapping[str, str]) -> str:
    named = sorted({name for component in components for name in component.standard_texts})
    if unknown := [name for name in named if name not in texts]:
        raise LicenceError(f"there is no text of the licence {', '.join(unknown)}")
    blocks = [_heading("Third-party licences", "="), *(textwrap.fill(each, _WIDTH) for each in _INTRODUCTION)]
    blocks += [_heading("1. What is included", "="), *map(_entry, components)]
    blocks.append(_heading("2. Licence files", "="))
    for component in components:
        blocks += [_heading(component.name, "-"), *component.own_texts] if component.own_texts else []
    blocks.append(_heading("3. Standard licences", "="))
    blocks += [block for name in named for block in (_heading(name, "-"), texts[name])]
    return "\n\n".join(re.sub(r"[\r\f]", "", block).strip("\n") for block in blocks) + "\n"


def standard_texts(wheel: Path) -> dict[str, str]:
    """By SPDX identifier. Each file of the LicenseDB is a head between two rules, and then the text."""
    texts = {}
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if "/data/licenses/" in name and name.endswith(".LICENSE"):
                _, head, text = re.split(r"(?m)^---$", archive.read(name).decode(), maxsplit=2)
                if (key := re.search(r"(?m)^spdx_license_key: (\S+)", head)) and text.strip():
                    texts[key[1]] = text
    return texts


def _entry(component: Component) -> str:
    facts = {
        "Licence": component.licence or "see part 2",
        "Copyright": component.holders,
        "Source": component.source,
        "Note": component.note,
    }
    wrapper = textwrap.TextWrapper(_WIDTH, "    ", " " * 8, break_long_words=False, break_on_hyphens=False)
    return "\n".join([component.name, *(wrapper.fill(f"{label}: {fact}") for label, fact in facts.items() if fact)])


def _heading(title: str, rule: str) -> str:
    return f"{rule * _WIDTH}\n{title}\n{rule * _WIDTH}"
