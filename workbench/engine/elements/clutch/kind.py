"""The design kind `clutch`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from workbench.engine.core.checks import Check
from workbench.engine.core.inputs import fields_of
from workbench.engine.core.result import Result, Section
from workbench.engine.elements.clutch.capacity import Dogs, Lining, Ring, dogs_of, lining_of, ring_of
from workbench.engine.elements.clutch.engagement import Engagement, engagement_of
from workbench.engine.elements.clutch.spec import Clutch, EngagementSpec

DESIGN = Clutch
_OUTER, _FORCE, _SURFACES = "clutch.outer_diameter_mm", "lining.axial_force_n", "lining.surfaces"
_MORE_TORQUE = "more axial force, more surfaces or a larger diameter"
_MANY_SURFACES = 6
_ASSUMED = ("friction", "carrying_share", "allowed_pressure_mpa", "allowed_shear_mpa", "allowed_bending_mpa")


@dataclass(frozen=True)
class RatedClutch:
    ring: Ring
    lining: Lining | None = None
    engagement: Engagement | None = None
    dogs: Dogs | None = None


def solve(design: Clutch) -> Result[RatedClutch]:
    ring = ring_of(design)
    tables: tuple[str, ...]
    if ring.i is None:
        dogs = dogs_of(design, ring)
        rated, checks, tables = RatedClutch(ring, dogs=dogs), list(_dog_checks(design, dogs)), ("dogs",)
    else:
        lining = lining_of(design, ring, ring.i)
        rated = RatedClutch(ring, lining, engagement_of(design.engagement, lining, ring.d_o))
        checks, tables = list(_friction_checks(design, rated, lining)), ("lining", "engagement")
    groups, facts = tuple(filter(None, vars(rated).values())), {"held": design.engagement.driving_inertia_kg_m2 is None}
    section = Section("clutch", "Clutch", groups, ("clutch", "load", *tables), facts=facts, cad="clutch")
    return Result.of(design, [section], checks, _warnings(design, rated), rated)


def _ceiling(symbol: str, label: str, value: float, limit: float, unit: str, advice: str, *cures: str) -> Check:
    return Check(f"clutch.{symbol}", label, value, limit, advice, unit, True, cures, f"clutch.{symbol}")


def _dog_checks(design: Clutch, dogs: Dogs) -> Iterator[Check]:
    spec, cures = design.dogs, (_OUTER, "dogs.count", "dogs.height_mm")
    for symbol, label, limit, advice in (
        ("p", "Flank pressure", spec.allowed_pressure_mpa, "Use a larger clutch, or more or higher dogs."),
        ("tau", "Shear at the root", spec.allowed_shear_mpa, "Use a larger clutch or a wider ring."),
        ("sigma_b", "Bending at the root", spec.allowed_bending_mpa, "Use a larger clutch, or fewer or lower dogs."),
    ):
        yield _ceiling(symbol, label, getattr(dogs, symbol), limit, "MPa", advice, *cures)


def _friction_checks(design: Clutch, rated: RatedClutch, lining: Lining) -> Iterator[Check]:
    spec, e, cures, T_f = design.lining, rated.engagement, (_FORCE, _SURFACES, _OUTER), lining.T_f
    advice = f"The clutch slips: use {_MORE_TORQUE}."
    yield Check("clutch.T_f", "Friction torque", T_f, rated.ring.T_req, advice, "N·m", False, cures, "clutch.T_f")
    advice = "Use a larger lining, or more surfaces with less axial force."
    yield _ceiling("p_max", "Lining pressure", lining.p_max, spec.allowed_pressure_mpa, "MPa", advice, *cures)
    if alpha := rated.ring.alpha:
        limit, advice = math.degrees(math.atan(spec.friction)), "The cone sticks and does not release: make it blunter."
        label, method = "Cone's half angle", "The limit is the friction angle, atan(μ)."
        angle = ("lining.cone_angle_deg",)
        yield Check("clutch.alpha", label, alpha, limit, advice, "°", False, angle, "clutch.alpha", method=method)
    if e is None:
        return
    if e.T_lock:
        advice = f"The clutch never locks, or stalls with its load: use {_MORE_TORQUE}, or engage under less torque."
        inputs = (*cures, "engagement.driving_torque_nm", "engagement.load_torque_nm")
        held, method = (T_f, e.T_lock, advice, "N·m", False, inputs), "The friction torque, against the one that locks."
        yield Check("clutch.locks", "Torque for locking", *held, "clutch.T_lock", method=method)
    if e.t is not None and (longest := design.engagement.allowed_time_s):
        yield _ceiling("t", "Lock-up time", e.t, longest, "s", f"Use {_MORE_TORQUE}.", *cures)
    if e.q is not None and spec.allowed_work_j_mm2:
        advice = "Use a larger lining or more surfaces, or engage at a lower speed."
        yield _ceiling("q", "Heat on the area", e.q, spec.allowed_work_j_mm2, "J/mm²", advice, _OUTER, _SURFACES)


def _warnings(design: Clutch, rated: RatedClutch) -> Iterator[str]:
    table, e = design.dogs if rated.dogs else design.lining, rated.engagement
    assumed = [
        f"{field.declared.label.lower()} {field.default:g} {field.unit}".strip()
        for key, field in fields_of(type(table)).items()
        if key in _ASSUMED and key not in table.model_fields_set
    ]
    if assumed:
        yield f"Assumed, until you enter your own: {', '.join(assumed)}."
    if (rated.ring.i or 0) > _MANY_SURFACES:
        yield "Friction in the plates' splines is not counted: a pack this long carries less than the torque shown."
    if e and e.q is not None and design.lining.allowed_work_j_mm2 is None:
        yield f"The heat, {e.q:.3g} J/mm², is not checked: enter what the lining allows."
    if e and (absent := _absent_torques(design.engagement)):
        yield f"It engages with no {absent} torque, which gives the least time and heat: enter what acts, or 0."
    if e and e.epsilon is not None and e.epsilon < 0:
        yield "The load torque is above the driving torque: after lock-up both sides slow to a stop."


def _absent_torques(spec: EngagementSpec) -> str:
    """A driving side whose speed is held gives whatever torque that takes."""
    sides = ("driving", "load") if spec.driving_inertia_kg_m2 else ("load",)
    return " or ".join(side for side in sides if f"{side}_torque_nm" not in spec.model_fields_set)
