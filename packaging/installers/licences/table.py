"""Reading licences.toml."""

import tomllib
from fnmatch import fnmatchcase
from functools import cache
from pathlib import PurePath
from typing import Any

from installers.licences.component import Component
from installers.product import PACKAGING


def libraries_in(place: str) -> list[Component]:
    """What a native library is, and what is linked into it."""
    name = PurePath(place).name.lower().removeprefix("lib")
    rows = [row for row in _table()["library"] if any(fnmatchcase(name, pattern) for pattern in row["files"].split())]
    return [Component(**{key: value for key, value in row.items() if key != "files"}) for row in rows]


def wheel_fields(name: str) -> dict[str, Any]:
    return _table()["wheel"].get(name.lower().replace("_", "-"), {})


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((PACKAGING / "licences.toml").read_text(encoding="utf-8"))
