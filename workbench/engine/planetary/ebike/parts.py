"""The stage and the ring's drive, with their loads. They share one ring, which has teeth inside and out."""

import json
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.engine.core.errors import InputError
from workbench.engine.core.kinds import KINDS
from workbench.engine.core.parts import design_in, origins_in, told_outside
from workbench.engine.core.result import Part, Result
from workbench.engine.core.slot import Slot
from workbench.engine.gears.pair import sound_geometry
from workbench.engine.planetary.duty import LEAST_SPEED
from workbench.engine.planetary.ebike.drive import Drive
from workbench.engine.planetary.ebike.figures import rating_speeds
from workbench.engine.planetary.ebike.spec import EBike, StoredPair, StoredStage

_SERVICE = {"load.life_h": "service.life_h", "load.application_factor": "service.application_factor"}
_RING_OUTSIDE = "ring.outer_diameter_mm"


def drive_of(design: EBike, eta_0: float) -> Drive:
    stage, gears = design.planetary, design.ring_gears
    return Drive(design, stage.ring.teeth / stage.sun.teeth, eta_0, gears.wheel.teeth / gears.pinion.teeth)


def peak_factor(drive: Drive) -> float:
    return max(drive.sun.T_P / drive.sun.T_N, drive.design.service.application_factor)


def clutch_torque(drive: Drive) -> float:
    return float(-drive.torques(drive.at_carrier_speed(0.0), drive.sun.T_N * peak_factor(drive)).T_c)


def stage_slot(drive: Drive, outside: float | None) -> Slot:
    """Of `drive`, only the speeds and the sun's motor count."""
    origins = origins_in("planetary", StoredStage) | _SERVICE
    origins |= {"load.sun_speed_rpm": "sun_motor.rated_speed_rpm", "load.torque_nm": "sun_motor.rated_torque_nm"}
    supplied = {
        "load.ring_speed_rpm": float(rating_speeds(drive).n_r),
        "load.peak_torque_nm": drive.sun.T_N * peak_factor(drive),
        _RING_OUTSIDE: outside,
        "ring.rim_thickness_mm": None,
    }
    return Slot("planetary", "planetary", "Planetary stage", "planetary", origins, supplied, cad="pl")


def ring_gears_slot(drive: Drive, bore: float) -> Slot:
    """The teeth carry the ring's torque, whatever its motor could give."""
    speeds = rating_speeds(drive)
    torque = float(drive.torques(speeds, drive.sun.T_N).T_r / drive.i)
    supplied = {
        "load.torque_nm": torque,
        "load.peak_torque_nm": torque * peak_factor(drive),
        "load.speed_rpm": max(float(np.abs(speeds.n_r) * drive.i), LEAST_SPEED),
        "pair.internal": False,
        "wheel.inner_diameter_mm": bore,
        "wheel.rim_thickness_mm": None,
        "wheel.web_width_mm": None,
    }
    origins = origins_in("ring_gears", StoredPair) | _SERVICE
    return Slot("gear_pair", "ring_gears", "Ring drive's gears", "ring_gears", origins, supplied, cad="rd")


def parts_of(design: EBike) -> tuple[Drive, Part, Part]:
    """Each set of teeth has the other's root circle for the edge of its rim."""
    lossless = drive_of(design, 1)
    solid = ring_gears_slot(lossless, 0)
    pair = design_in(solid, design)
    try:
        outside = float(sound_geometry(pair).wheel.circles.d_f)
    except InputError as error:
        raise told_outside(solid, error) from None
    slot = stage_slot(lossless, outside)
    try:
        stage = Part(slot, _remembered(slot.kind, json.dumps(slot.data(design))))
    except InputError as error:
        if all(problem.field != _RING_OUTSIDE for problem in error.problems):
            raise told_outside(slot, error) from None
        cause = f"the roots of the ring's outer teeth, at {outside:.4g} mm, cut into its inner teeth"
        raise InputError("ring_gears.pair.normal_module_mm", f"{cause}: use a larger module or more teeth") from None
    solved = stage.result.detail
    drive = drive_of(design, float(solved.duty.eta_0))
    return drive, stage, _solve(ring_gears_slot(drive, float(solved.geometry.ring.circles.d_f)), design)


def _solve(slot: Slot, design: EBike) -> Part:
    try:
        return Part(slot, _remembered(slot.kind, json.dumps(slot.data(design))))
    except InputError as error:
        raise told_outside(slot, error) from None


@lru_cache(maxsize=8)
def _remembered(kind: str, data: str) -> Result[Any]:
    """The parts take most of the time, and most edits of the bicycle leave them as they were."""
    return KINDS[kind].engine.solve(KINDS[kind].design.from_data(json.loads(data)))
