"""The turntable's own checks and warnings. Those of the gears, the key and a thrust bearing come with the parts."""

from collections.abc import Iterator

from workbench.engine.core.assumptions import assumptions_warning
from workbench.engine.core.checks import Check
from workbench.engine.core.notation import format_number
from workbench.engine.joints.key.geometry import Geometry as KeyGeometry
from workbench.engine.planetary.turntable.solved import SolvedTurntable

_RATIO = ("motor.speed_rpm", "gears.pinion.teeth", "gears.wheel.teeth")
_NEGLIGIBLE_RADIAL = 0.1  # of the axial load (rothe erde)
_THIN_RESERVE = 0.05  # modules


def checks_of(solved: SolvedTurntable) -> Iterator[Check]:
    yield from _motor_checks(solved)
    yield from _requirement_checks(solved)
    ring, inputs = solved.ring, ("support.mean_diameter_mm", "platform.tilting_share")
    if ring.S is not None:
        label = _against("Slewing ring's static safety", solved.design.support.source)
        yield Check("support.static", label, ring.S, 1, "Choose a larger ring.", inputs=inputs, result="support.S")
    if ring.S is not None and solved.design.support.flange_mm:
        advice, inputs = "A thin flange warps the raceway: thicken it.", ("support.flange_mm", inputs[0])
        held, method = (ring.s_F, ring.s_Fmin, advice, "mm", False, inputs), "As entered, against the least thickness."
        yield Check("support.flange", "Flange thickness", *held, "support.s_Fmin", method=method)


def warnings_of(solved: SolvedTurntable, key: KeyGeometry) -> Iterator[str]:
    move, loads, geometry = solved.move, solved.loads, solved.pair.geometry
    yield from assumptions_warning(solved.assumptions)
    if abs(move.steps - round(move.steps)) > 1e-6:
        drift = format_number(abs(move.steps - round(move.steps)) * move.s_step, 2)
        yield (
            f"A station takes {move.steps:.2f} pulses. Rounded, each move puts the rim {drift} mm further out: "
            "carry the remainder over, or find the stations with a sensor."
        )
    yield from _stall_warnings(solved)
    if move.n_top < move.n:
        yield "The ramps are so long that the platform never reaches its speed between neighbouring stations."
    if 0 <= (reserve := geometry.pinion.flank.involute_reserve) < _THIN_RESERVE * geometry.mesh.m_n:
        yield (
            f"The ring's tips stop only {format_number(float(reserve), 2)} mm short of the pinion's fillet, and reach "
            "into it if the pinion's teeth are cut thicker. Shorten the ring's addendum, or shift the pinion."
        )
    if key.s_min <= key.s_hub < key.h:
        yield (
            f"The pinion's wall over the keyway is {key.s_hub:.1f} mm, less than the usual key's height of {key.h:g} "
            "mm. The teeth are rated on that rim, but not the keyway's notch: put it under a tooth, or in a longer hub."
        )
    if solved.design.slewing and loads.F_r > _NEGLIGIBLE_RADIAL * loads.F_a:
        yield (
            f"The mesh's radial load is {100 * loads.F_r / loads.F_a:.0f} % of the axial load, and a slewing ring's "
            f"limit curve neglects it, which holds up to {100 * _NEGLIGIBLE_RADIAL:.0f} %. Ask the maker."
        )
    if not solved.design.slewing and loads.M_k:
        yield (
            f"A thrust bearing takes no tilting moment: rollers under the rim must carry {format_number(loads.M_k, 3)} "
            "N·m. They are not rated."
        )


def _stall_warnings(solved: SolvedTurntable) -> Iterator[str]:
    """Every move passes the low speeds, where a stepper is stronger than at the speed that its shaft is checked for."""
    motor, T_po = solved.design.motor, solved.torques.T_po
    top = max([T_po, *(point.torque_nm for point in solved.design.pull_out if point.speed_rpm < motor.speed_rpm)])
    radial = solved.shaft.F_R * top / T_po
    axial = solved.shaft.F_A + float(solved.pair.rating.nominal.forces.F_a) * (top / T_po - 1)
    for name, running, stalled, limit in (
        ("radial", solved.shaft.F_R, radial, motor.radial_limit_n),
        ("axial", solved.shaft.F_A, axial, motor.axial_limit_n),
    ):
        if running <= limit < stalled:
            yield (
                f"Held up on its ramp, the motor gives {top:g} N·m and its shaft's {name} load is {stalled:.0f} N, "
                f"above the limit of {limit:g} N. The check holds only at speed: limit the current, or ask the maker."
            )


def _against(label: str, source: str) -> str:
    return label if source.strip() else f"{label} (assumed data)"


def _motor_checks(solved: SolvedTurntable) -> Iterator[Check]:
    motor, torques, least = solved.design.motor, solved.torques, solved.design.required.torque_safety
    stronger = "a larger ratio, less friction or a stronger motor."
    for name, symbol, advice, inputs in (
        ("starting", "S_start", f"The motor may lose steps: use a longer ramp, {stronger}", ("motor.ramp_s", *_RATIO)),
        ("running", "S_run", f"The motor may lose steps: use a lower speed, {stronger}", _RATIO),
    ):
        if (safety := getattr(torques, symbol)) is not None:
            label = _against(f"{name.capitalize()} torque safety", motor.source)
            yield Check(f"motor.{name}", label, safety, least, advice, inputs=inputs, result=f"motor.{symbol}")
    for name, symbol, limit, advice in (
        ("radial", "F_R", motor.radial_limit_n, "Use a larger pinion, or give it bearings of its own."),
        ("axial", "F_A", motor.axial_limit_n, "Use spur teeth, or give the pinion bearings of its own."),
    ):
        label, load = _against(f"Motor's {name} load", motor.source), getattr(solved.shaft, symbol)
        cures = (f"motor.{name}_limit_n", "gears.pinion.teeth")
        yield Check(f"motor.{name}", label, load, limit, advice, "N", True, cures, f"motor.{symbol}")


def _requirement_checks(solved: SolvedTurntable) -> Iterator[Check]:
    required, move = solved.design.required, solved.move
    if slowest := required.least_speed_rpm:
        advice = "Turn the motor faster, or lower the ratio."
        yield Check("platform.slowest", "Platform speed", move.n, slowest, advice, "rpm", False, _RATIO, "platform.n")
    if fastest := required.most_speed_rpm:
        advice = "Turn the motor slower, or raise the ratio."
        yield Check("platform.fastest", "Platform speed", move.n, fastest, advice, "rpm", True, _RATIO, "platform.n")
    if longest := required.index_time_s:
        advice, inputs = "Turn faster, or shorten the ramp.", ("motor.ramp_s", *_RATIO)
        yield Check("platform.time", "Time a station", move.t, longest, advice, "s", True, inputs, "platform.t")
    if space := required.ring_space_mm:
        outside, advice = solved.pair.geometry.wheel.blank.d_o, "Use a smaller module, fewer teeth or a thinner rim."
        cures = ("gears.wheel.outer_diameter_mm", "gears.wheel.teeth", "gears.pair.normal_module_mm")
        method = "The outside diameter of the ring gear, from the results of the gear pair."
        yield Check(
            "platform.ring_space", "Outside of the ring", outside, space, advice, "mm", True, cures, method=method
        )
