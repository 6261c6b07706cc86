"""What a wheel says about its own licence, and about the Rust crates that are compiled into it."""

import json
import re
from importlib.metadata import Distribution

from installers.licences.component import Component, LicenceError, is_gpl_only
from installers.licences.table import wheel_fields

_LICENCE_FILE = re.compile(r"\.dist-info/(licenses/.*|(LICEN[CS]E|COPYING|NOTICE)[^/]*)$")
_GPL_IN_WORDS = re.compile(r"GNU (Affero )?General Public License")


def components_of(wheel: Distribution) -> list[Component]:
    name = f"{wheel.name} {wheel.version}"
    if fields := wheel_fields(wheel.name):
        return [Component(name, **fields), *_crates(wheel)]
    _refuse_gpl(wheel)
    return [Component(name, own_texts=licence_files(wheel)), *_crates(wheel)]


def licence_files(wheel: Distribution) -> tuple[str, ...]:
    files = [file for file in wheel.files or () if _LICENCE_FILE.search(file.as_posix())]
    return tuple(dict.fromkeys(file.read_binary().decode(errors="replace") for file in files))


def _refuse_gpl(wheel: Distribution) -> None:
    stated = [*(wheel.metadata.get_all("License-Expression") or ()), *(wheel.metadata.get_all("License") or ())]
    classes = [each for each in wheel.metadata.get_all("Classifier") or () if each.startswith("License ::")]
    by_name = any(is_gpl_only(each.replace("GPLv", "GPL-")) for each in stated if "\n" not in each)
    if by_name or (classes and all(map(_GPL_IN_WORDS.search, classes))):
        raise LicenceError(f"{wheel.name} is under the GPL, which would bind the whole program: leave it out")


def _crates(wheel: Distribution) -> list[Component]:
    bills = [json.loads(file.read_binary()) for file in wheel.files or () if file.match("sboms/*.cyclonedx.json")]
    return [
        Component(
            f"{crate['name']} {crate['version']} (Rust)",
            " AND ".join(" ".join(each["expression"].split()) for each in crate.get("licenses", ())),
            re.sub(r"\s*<[^>]*>", "", crate.get("author", "")),
        )
        for bill in bills
        for crate in bill["components"]
        if crate.get("purl", "").startswith("pkg:cargo/")
    ]
