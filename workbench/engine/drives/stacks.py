"""Whether loose gears, their cages and their synchronizers stack on a shaft. Only faults are told."""

from collections.abc import Iterator

from workbench.engine.core.checks import COUNTED, Check
from workbench.engine.drives.buildability import AS_PLACED
from workbench.engine.drives.slots import hub_joint_in
from workbench.engine.drives.solved import Cage, SolvedTrain, TrainShaft, TrainSynchronizer
from workbench.engine.materials.treatments import SURFACE_HARDENED
from workbench.engine.shafts.joints import ShaftJoint

LEAST_SLEEVE_WALL = 2  # mm, this program's rule
_SAME = 1e-3  # mm


def stack_faults(solved: SolvedTrain) -> Iterator[Check]:
    for cage in solved.cages:
        yield from _cage(cage)
    for unit in solved.synchronizers:
        yield from _hub(solved.shafts[unit.shifter.shaft], unit)
        yield from _reach(solved, unit)
    for shaft in solved.shafts if solved.synchronizers else ():
        yield from (fault for joint in shaft.solved.joints for fault in _sliding_on(shaft, joint))


def _fault(
    holder: Cage | TrainSynchronizer | TrainShaft,
    name: str,
    label: str,
    value: float,
    limit: float,
    advice: str,
    unit: str = "mm",
) -> Check:
    slot = holder.part.slot
    inputs = (f"{slot.place}.{'bearing.designation' if isinstance(holder, Cage) else 'position_mm'}",)
    title, scale = f"{slot.title}: {label}", max(abs(limit), 1.0)
    held = (value, limit, advice, unit, value > limit, inputs)
    return Check(f"{slot.key}.{name}", title, *held, "", scale, (slot.key,), AS_PLACED if unit else COUNTED)


def _cage(cage: Cage) -> Iterator[Check]:
    (start, end), shaft, wall = cage.raceway, cage.shaft, cage.sleeve_wall
    left = shaft.placed.position_mm
    under = [each.d for each in shaft.solved.layout.sections_under(start - left, end - left)]
    if max(under) > min(under):
        advice = "Its gear stands over a shoulder: lengthen the seat."
        yield _fault(cage, "seat", "Step in the shaft under it", max(under) - min(under), 0, advice)
    smooth = not any(
        each.position_mm - each.length_mm / 2 < end - left and start - left < each.position_mm + each.length_mm / 2
        for each in shaft.placed.shaft.notches
        if each.length_mm
    )
    is_raceway = smooth and shaft.solved.material.treatment in SURFACE_HARDENED
    if wall < LEAST_SLEEVE_WALL and not (is_raceway and abs(wall) <= _SAME):
        advice = "Needles need a smooth, hard shaft of their own diameter, or a sleeve: choose a larger cage."
        yield _fault(cage, "sleeve", "Wall of its sleeve", wall, LEAST_SLEEVE_WALL, advice)


def _hub(shaft: TrainShaft, unit: TrainSynchronizer) -> Iterator[Check]:
    row, size = hub_joint_in(shaft.placed, unit.shifter), unit.rated.geometry
    if row is None:
        advice = f"Nothing passes its torque to the {shaft.name.lower()}: put a joint under its hub."
        yield _fault(unit, "joint", "Joints under its hub", 0, 1, advice, "")
        return
    joint = shaft.solved.joints[row]
    hub = joint.part.result.design.joint  # type: ignore[attr-defined]
    beyond = abs(shaft.placed.position_mm + joint.x - unit.shifter.x) + (hub.length_mm - float(size.l_hub)) / 2
    if beyond > _SAME:
        yield _fault(
            unit, "joint", "Joint beyond its hub", beyond, 0, "Shorten or move the joint, or lengthen the hub."
        )
    if (rated := hub.hub_outer_diameter_mm or joint.part.result.plain("joint")["D"]) > size.d_hub + _SAME:
        advice = "The joint is rated with a thicker boss than the hub has: enter the same diameter in both."
        yield _fault(unit, "boss", "Hub diameter of its joint", rated, size.d_hub, advice)


def _reach(solved: SolvedTrain, unit: TrainSynchronizer) -> Iterator[Check]:
    seats = {seat.link: seat for seat in solved.shafts[unit.shifter.shaft].seats}
    for cage in (cage for cage in solved.cages if cage.seat.link in unit.shifter.links):
        room = float(cage.tilt.b + unit.rated.geometry.l_gear) + max(unit.gap_to(cage.seat), 0)
        if room + _SAME < cage.bearing.B:
            yield _fault(cage, "width", "Width", cage.bearing.B, room, "Widen the gear, or choose a narrower cage.")
    for side, seat in enumerate(seats[link] for link in unit.shifter.links):
        gap, longest_neck = abs(unit.gap_to(seat)), max(seat.span[1] - seat.span[0], solved.train.clearance + 1)
        if gap > longest_neck:
            advice = f"The gear must stand by its {('left', 'right')[side]} end: move one of them, or size it again."
            yield _fault(unit, f"reach.{side}", f"Offset from {seat.name}", gap, longest_neck, advice)


def _sliding_on(shaft: TrainShaft, joint: ShaftJoint) -> Iterator[Check]:
    """A splined hub passes only what lies inside its teeth, or has the same spline."""
    if joint.part.slot.kind != "spline":
        return
    bore, layout = float(joint.part.result.detail.geometry.D_ii), shaft.solved.layout
    seat = layout.seat(joint.x)
    alike = [
        each
        for each in shaft.solved.joints
        if each.part.slot.kind == "spline" and each.designation == joint.designation
    ]
    others = [each.x for each in shaft.solved.joints if all(each is not own for own in alike)]
    splined = [
        (notch.position_mm - notch.length_mm / 2 - _SAME, notch.position_mm + notch.length_mm / 2 + _SAME)
        for notch in (*shaft.placed.shaft.notches, joint.notch)
        if notch.type == "spline" and notch.length_mm
    ]

    def in_the_way(start: float, end: float) -> float:
        runs_through = not any(start < x < end and layout.seat(x).d == seat.d for x in others)
        diameters = [
            each.d
            for each in layout.sections_under(start, end)
            if not (
                runs_through
                and each.d == seat.d
                and any(a <= max(each.x_start, start) and min(each.x_end, end) <= b for a, b in splined)
            )
        ]
        return max(diameters, default=0)

    if (thickest := min(in_the_way(0, joint.x), in_the_way(joint.x, layout.length))) > bore + _SAME:
        advice = "Its teeth cannot pass from either end: run the same spline through, or make the shaft thinner there."
        label = f"Diameter in the way of {joint.part.slot.title}"
        yield _fault(shaft, f"sliding.{joint.part.slot.key}", label, thickest, bore, advice)
