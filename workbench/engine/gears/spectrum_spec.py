"""A duty cycle: bins of torque and speed, repeated until the life is filled."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import AfterValidator

from workbench.engine.core.arrays import Array
from workbench.engine.core.errors import InputError
from workbench.engine.core.inputs import Input
from workbench.engine.core.spec import Spec
from workbench.engine.gears.service_spec import LoadSpec

MOST_BINS = 1000
_DURATIONS = ("time_pct", "time_h", "cycles")
_SHARE_ROUNDING = 0.5
_TIME = ("time", "duration", "tempo", "durata", "zeit", "dauer")


class LoadBin(Spec):
    torque_nm: Annotated[
        float,
        Input(
            "Torque",
            "T",
            least=-1e8,
            most=1e8,
            help="On the pinion. A negative one loads the other flank.",
            headers=("pinion torque", "load", "moment", "coppia", "drehmoment", "couple"),
        ),
    ]
    speed_rpm: Annotated[
        float | None,
        Input(
            "Speed",
            "n",
            least=0,
            most=200_000,
            empty="nominal",
            headers=("pinion speed", "rpm", "velocità", "giri", "drehzahl", "vitesse"),
        ),
    ] = None
    time_pct: Annotated[
        float | None, Input("Share", least=0, most=100, headers=(*_TIME, "time share", "zeitanteil", "anteil", "quota"))
    ] = None
    time_h: Annotated[
        float | None, Input("Time", "t", least=0, most=1e7, headers=(*_TIME, "hours", "ore", "stunden"))
    ] = None
    cycles: Annotated[
        float | None,
        Input(
            "Turns",
            "N",
            least=0,
            most=1e13,
            help="Of the pinion.",
            headers=("load cycles", "revolutions", "cicli", "lastspiele", "zyklen"),
        ),
    ] = None


def _checked(bins: tuple[LoadBin, ...]) -> tuple[LoadBin, ...]:
    if not bins:
        return bins
    key = duration_key(bins)
    for number, row in enumerate(bins):
        if getattr(row, key) is None:
            raise InputError(f"{number}.{key}", "is required: every row needs the same one of share, time and turns")
        if row.speed_rpm == 0 and key == "cycles" and row.cycles:
            raise InputError(f"{number}.speed_rpm", "must be above 0 in a row that counts turns")
    total = sum(getattr(row, key) for row in bins)
    if key == "time_pct" and abs(total - 100) > _SHARE_ROUNDING:
        raise InputError(f"{len(bins) - 1}.time_pct", f"the shares add up to {total:g} %, not 100 %")
    if not total:
        raise InputError(f"0.{key}", "must be above 0 in at least one row")
    if not any(row.torque_nm and row.speed_rpm != 0 and getattr(row, key) for row in bins):
        raise InputError("0.torque_nm", "no row turns under load")
    return bins


Spectrum = Annotated[
    tuple[LoadBin, ...],
    Input("Load spectrum", most=MOST_BINS, folded=True, help="Give each row a share, a time or a number of turns."),
    AfterValidator(_checked),
]


@dataclass(frozen=True)
class Bins:
    torque: Array
    speed: Array
    hours: Array  # they add up to the life
    repeats: float  # how often a spectrum in hours or turns is run through


def duration_key(bins: Sequence[LoadBin]) -> str:
    """The column that gives the durations. Where a table holds several, the first governs."""
    return next((key for key in _DURATIONS if any(getattr(row, key) is not None for row in bins)), _DURATIONS[0])


def bins_of(spectrum: Sequence[LoadBin], load: LoadSpec) -> Bins:
    key = duration_key(spectrum)
    speed = np.array([load.speed_rpm if row.speed_rpm is None else row.speed_rpm for row in spectrum])
    duration = np.array([getattr(row, key) for row in spectrum], dtype=float)
    duration /= (longest := duration.max())  # so that the shares stay finite, however short the spectrum
    if key == "cycles":
        duration /= 60 * np.maximum(speed, 1e-100)
    to_hours = load.life_h / duration.sum()
    torque = np.array([row.torque_nm for row in spectrum])
    return Bins(torque, speed, duration * to_hours, 1.0 if key == "time_pct" else to_hours / longest)
