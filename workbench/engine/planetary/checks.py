"""What a stage must meet beyond its meshes and its bearing, and its warnings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.engine.core.checks import COUNTED, Check
from workbench.engine.core.notation import format_number
from workbench.engine.core.result import Result
from workbench.engine.gears.gear_spec import GEAR_KEYS
from workbench.engine.planetary.geometry import StageGeometry
from workbench.engine.planetary.meshes import MESHES, SHIFT_ROUNDING, suggested_teeth, teeth_of
from workbench.engine.planetary.solved import SolvedStage
from workbench.engine.planetary.spec import MOST_PLANETS, Planetary
from workbench.engine.planetary.teeth import planet_gap, teeth_over

_AT_REST = 1e-3  # of the fastest member's speed
_MISFIT = 0.01  # in pitches: below the least that teeth can miss by, so that only a true fit passes
_TEETH = ("sun.teeth", "planet.teeth", "ring.teeth", "stage.planets")
_PAIR_WORDS = re.compile(r"\b(pinion|wheel)\b", re.IGNORECASE)


def clearance_check(design: Planetary, geometry: StageGeometry) -> Check:
    """On candidates too. A lone planet has no neighbour."""
    gap = planet_gap(geometry.mesh.a, geometry.planet.circles.d_a, geometry.planets)
    return Check(
        "stage.planet_clearance",
        "Gap between planets",
        np.where(geometry.planets > 1, gap, np.inf),
        design.required.planet_clearance * geometry.mesh.m_n,
        "Use fewer or smaller planets, or a larger sun.",
        "mm",
        inputs=_TEETH,
        result="stage.c_p",
    )


def checks_of(solved: SolvedStage) -> Iterator[Check]:
    design, geometry = solved.design, solved.geometry
    if design.stage.planets > 1:
        yield clearance_check(design, geometry)
    yield _assembly_check(design)
    a, a_ring = (mesh.mesh.a for mesh in geometry.meshes)
    x_r = teeth_of(design).shift_sums(a)[1] - geometry.planet.circles.x
    yield Check(
        "stage.centre_distances",
        "Difference of the centre distances",
        abs(a - a_ring),
        SHIFT_ROUNDING * geometry.mesh.m_n,
        f"The sun's mesh has {a:.3f} mm and the ring's {a_ring:.3f} mm: clear the ring's shift, or make it {x_r:.4f}.",
        "mm",
        at_most=True,
        inputs=("ring.profile_shift", "planet.profile_shift", "stage.centre_distance_mm"),
        method=f"Between that of the sun's mesh, {a:.3f} mm, and that of the ring's, {a_ring:.3f} mm.",
    )
    if design.stage.bearings_per_planet != 0:
        yield from _room_checks(solved)


def warnings_of(solved: SolvedStage) -> Iterator[str]:
    speeds, load = solved.duty.speeds, solved.bearing_load
    nothing = _AT_REST * max(abs(speeds.n_s), abs(speeds.n_r))
    if not nothing:
        yield "Nothing turns: the torques are those at rest, and only the static checks mean anything."
    elif abs(speeds.n_sc) <= nothing:
        yield (
            "The stage turns as a block. Its teeth and planet bearings hardly roll, so they see few load cycles; "
            "the fretting that this can cause is not rated."
        )
    elif abs(speeds.n_c) <= nothing:
        yield "The carrier is at rest: it holds its torque but passes no power, which all flows between sun and ring."
    elif speeds.n_s * speeds.n_c < 0:
        yield (
            "The ring's speed reverses the carrier, which turns against the sun. It stops at a ring speed of "
            f"{format_number(-speeds.n_s / solved.geometry.u, 4)} rpm."
        )
    if solved.design.stage.bearings_per_planet == 0:
        yield f"The planet's plain bearing is not rated. It carries {format_number(load.F_r, 4)} N."
    if solved.seat.M_tilt > 0 and not load.span:
        yield (
            f"The helix tilts each planet with {format_number(solved.seat.M_tilt, 3)} N·m, which loads the edges of a "
            "single bearing and is not in its life: use two bearings side by side, or double helical teeth."
        )
    if solved.design.stage.planets == 1:
        yield "A single planet leaves its tooth forces and its unbalance to the bearings of sun, ring and carrier."


def in_members_names(result: Result[Any]) -> Result[Any]:
    """The meshes' checks and warnings, with sun, planet and ring in place of pinion and wheel."""
    titles = {part.slot.title: part.slot.key for part in result.parts}

    def renamed(check: Check) -> Check:
        key = check.part[0] if check.part else ""
        return replace(check, label=reworded(check.label, key), advice=reworded(check.advice, key))

    warnings = (reworded(text, titles.get(text.partition(":")[0], "")) for text in result.warnings)
    return replace(result, checks=tuple(map(renamed, result.checks)), warnings=tuple(warnings))


@lru_cache(maxsize=512)
def reworded(text: str, mesh: str) -> str:
    def member(found: re.Match[str]) -> str:
        name = MESHES[mesh][GEAR_KEYS.index(found[0].lower())]
        return name.capitalize() if found[0].istitle() else name

    return _PAIR_WORDS.sub(member, text) if mesh in MESHES else text


def _assembly_check(design: Planetary) -> Check:
    z_s, z_r, planets = design.sun.teeth, design.ring.teeth, design.stage.planets
    over, advice = teeth_over(z_s, z_r, planets), ""
    if over:
        counts = " or ".join(str(count) for count in range(2, MOST_PLANETS + 1) if not teeth_over(z_s, z_r, count))
        advice = f"{planets} planets cannot be spaced equally, since {z_s} + {z_r} is no multiple of {planets}"
        advice += f"{f' (it is one of {counts})' if counts else ''}. {suggested_teeth(design)}."
    misfit = min(over, planets - over) / planets
    method = f"How far (sun's teeth + ring's teeth) / planets = ({z_s} + {z_r}) / {planets} lies from a whole number."
    return Check(
        "stage.assembly", "Misfit in assembly", misfit, _MISFIT, advice, "pitches", True, _TEETH, method=method
    )


def _room_checks(solved: SolvedStage) -> Iterator[Check]:
    seat, bearing, inputs = solved.seat, solved.bearing, ("bearing.designation", "stage.bearings_per_planet")
    if bearing is None:
        advice = (
            f"None fits within {format_number(max(seat.D_max, 0), 3)} mm by {seat.B_max:g} mm: enlarge the planet, "
            "enter a bearing of your own, or set 0 bearings a planet for a plain one."
        )
        yield Check("bearing.room", "Generic bearings that fit the planet", 0, 1, advice, inputs=inputs, method=COUNTED)
        return
    advice = "The planet needs a rim over it: choose a smaller bearing, or enlarge the planet or its entered bore."
    cures = (inputs[0], "planet.teeth", "planet.inner_diameter_mm")
    held = (bearing.D, seat.D_max, advice, "mm", True, cures)
    method = "That of the chosen bearing, against the room in the planet."
    yield Check("bearing.diameter", "Bearing's outside diameter", *held, "bearing.D_max", method=method)
    advice, width = "Use fewer or narrower bearings, or a wider planet.", solved.bearing_load.n_b * bearing.B
    held = (width, seat.B_max, advice, "mm", True, (*inputs, "planet.face_width_mm"))
    method = "The bearings of one planet side by side, against the room in it."
    yield Check("bearing.width", "Width of the planet's bearings", *held, "bearing.B_max", method=method)
