"""One piece of other people's software."""

import re
from dataclasses import dataclass

_STRONG_COPYLEFT = re.compile(r"A?GPL-")


class LicenceError(Exception):
    """Something may not be shipped, or not without a licence that is missing."""


@dataclass(frozen=True)
class Component:
    name: str
    licence: str = ""  # an SPDX expression, whose standard texts are printed once at the end
    holders: str = ""
    source: str = ""
    note: str = ""
    own_texts: tuple[str, ...] = ()  # the licence files that came with it

    @property
    def standard_texts(self) -> set[str]:
        """Of a choice between licences only the first is taken. The LGPL 3 is written as additions to the GPL 3."""
        named = set(re.findall(r"[\w.+-]+", re.sub(r"\s+OR\s+[\w.+-]+(\s+WITH\s+[\w.+-]+)?", "", self.licence)))
        return named - {"AND", "WITH"} | ({"GPL-3.0-only"} if "LGPL-3.0-only" in named else set())

    def refuse_unless_it_may_ship(self) -> None:
        if not (self.licence or self.own_texts):
            raise LicenceError(f"{self.name} comes with no licence: add it to licences.toml")
        if is_gpl_only(self.licence):
            raise LicenceError(f"{self.name} is under {self.licence}, which would bind the whole program: leave it out")


def is_gpl_only(expression: str) -> bool:
    """Whether every choice that an SPDX expression leaves includes the GPL with no exception."""
    while group := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(group[0], "GPL-" if is_gpl_only(group[1]) else "free")
    choices = [[term.strip() for term in choice.split(" AND ")] for choice in expression.split(" OR ")]
    return all(any(_STRONG_COPYLEFT.match(term) and " WITH " not in term for term in terms) for terms in choices)
