"""Warnings that know whom they concern, so that a whole can tell those of many parts at once."""

from collections.abc import Iterable


class Caution(str):
    """Reads as its `text`. Among its like it is told as the sentence that they share, and its own `facts`."""

    shared: str
    facts: str
    owners: tuple[str, ...]

    def __new__(cls, text: str, shared: str = "", facts: str = "", owners: tuple[str, ...] = ()) -> "Caution":
        caution = super().__new__(cls, text)
        caution.shared, caution.facts, caution.owners = shared or text, facts, owners
        return caution


def about(owner: str, warning: str) -> Caution:
    """The warning after the name of the part that raises it."""
    own = _as_caution(warning)
    return Caution(f"{owner}: {warning}", own.shared, own.facts, (owner, *own.owners))


def merged(warnings: Iterable[str]) -> tuple[str, ...]:
    """One that several parts raise stands once, where the first stood, and names each with its facts."""
    alike: dict[object, list[Caution]] = {}
    for caution in map(_as_caution, warnings):
        alike.setdefault((caution.shared, bool(caution.owners)), []).append(caution)
    return tuple(
        text for group in alike.values() for text in ([_as_one(group)] if group[1:] and group[0].owners else group)
    )


def _as_caution(warning: str) -> Caution:
    return warning if isinstance(warning, Caution) else Caution(warning)


def _as_one(group: list[Caution]) -> str:
    shared = group[0].shared
    parts = (": ".join(filter(None, (", ".join(each.owners), each.facts))) for each in group)
    return f"{shared[0].upper()}{shared[1:]} This concerns {'; '.join(parts)}."
