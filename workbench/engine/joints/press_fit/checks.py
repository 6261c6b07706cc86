"""The checks of a press fit, and the limits of its method."""

import math
from collections.abc import Iterator

from workbench.engine.core.cautions import about
from workbench.engine.core.checks import COUNTED, Check
from workbench.engine.joints.press_fit.assembly import is_steel
from workbench.engine.joints.press_fit.cylinders import IRONS
from workbench.engine.joints.press_fit.rating import Rating
from workbench.engine.joints.press_fit.search import LONGEST, why_none_works
from workbench.engine.joints.press_fit.seat import Seat
from workbench.engine.joints.press_fit.spec import PressFit
from workbench.engine.joints.spec import MEMBER_KEYS
from workbench.engine.joints.yielding import torsion_stress

_GRIP = ("joint.fit", "joint.length_mm", "joint.diameter_mm")
_HOT = 150  # °C


def safety_checks(design: PressFit, rating: Rating) -> Iterator[Check]:
    """Only those of the safeties that a load gives rise to."""
    grip, required = rating.grip, design.required
    advice = "Choose a tighter fit, or lengthen or enlarge the joint."
    if grip.S_r is not None:
        yield Check(
            "joint.slip", "Slip safety", grip.S_r, required.slip_safety, advice, inputs=_GRIP, result="joint.S_r"
        )
    if grip.S_gap is not None:
        yield Check("joint.gaping", "Safety against gaping", grip.S_gap, 1, advice, inputs=_GRIP, result="joint.S_gap")
    for key, wall in zip(MEMBER_KEYS, ("shaft_bore_mm", "hub_outer_diameter_mm"), strict=True):
        if (S_P := getattr(rating, key).S_P) is not None:
            yield Check(
                f"{key}.yield",
                f"{key.capitalize()} yield safety",
                S_P,
                required.yield_safety,
                f"Choose a looser fit, or a stronger material for the {key}.",
                inputs=("joint.fit", f"{key}.material.name", f"joint.{wall}"),
                result=f"{key}.S_P",
            )


def fit_checks(seat: Seat, rating: Rating) -> Iterator[Check]:
    if rating.grip.S_r is None:
        yield Check(
            "fit.interference",
            "Smallest interference",
            rating.fit.min_interference,
            seat.demand.U_req,
            "The hub can come loose: choose a tighter fit.",
            "µm",
            inputs=("joint.fit",),
            result="fit.min_interference",
            scale=max(seat.demand.U_req, 1.0),
        )
    if seat.assembly.theta_lim is not None:
        yield Check(
            "joint.joining_temperature",
            "Hub temperature for joining",
            rating.tightest.theta_A,
            seat.assembly.theta_lim,
            "Cool the shaft, choose a looser fit or press the hub on.",
            "°C",
            at_most=True,
            inputs=("assembly.shaft_temperature_c", "joint.fit", "assembly.method"),
            result="joint.theta_A",
        )


def no_fit_check(seat: Seat, nearest: str) -> Check:
    advice = f"{why_none_works(seat)} The results are those of the nearest fit, {nearest}."
    return Check("fit.found", "Number of fits that work", 0, 1, advice, inputs=_GRIP[1:], method=COUNTED)


def warnings_of(design: PressFit, seat: Seat, rating: Rating) -> Iterator[str]:
    size, losses = seat.dimensions, seat.losses
    if rating.fit.min_interference <= 0:
        yield f"{rating.fit.name} is no interference fit at {size.d:g} mm: parts within their limits can be loose."
    if size.l > LONGEST * size.d:
        yield f"Beyond {LONGEST} diameters, more length carries no more alternating torque: the hub's edge slips first."
    if design.load.bending_moment_nm and size.l < size.d / 2:
        yield "Under a tilting moment, a hub shorter than half its diameter can walk off: hold it axially."
    if abs(losses.U_n) > 0.1 * (rating.fit.max_interference - losses.G) > 0:
        yield "Rotation changes the largest pressure by over 10 %. The stresses leave out the centrifugal load."
    tau = torsion_stress(seat.demand.T_d, size.d, size.d_i)
    if math.sqrt(3) * tau > seat.shaft.yielding.sigma_S:
        yield f"The torque alone yields the shaft, with a shear stress of {tau:.0f} MPa: check it as a shaft."
    for key in MEMBER_KEYS:
        yield from (about(key.capitalize(), warning) for warning in _member_warnings(design, seat, key))


def _member_warnings(design: PressFit, seat: Seat, key: str) -> Iterator[str]:
    spec, material = getattr(design, key), getattr(seat, key).material
    if material.strength_estimated:
        yield f"the yield strength of {material.R_e:.0f} MPa may rest on an estimate: enter both strengths."
    if material.treatment == "GG" and key == "hub":
        yield "grey iron breaks without yielding. Keep its hoop stress well below half its tensile strength."
    ferrous = is_steel(material) or (material.treatment in IRONS and material.E >= 80_000)
    if not ferrous and None in (spec.expansion_um_m_k, spec.material.density_kg_m3):
        yield "its modulus is not that of steel or iron, whose expansion and density are the defaults: enter both."
    if spec.temperature_c > _HOT:
        yield f"modulus and strength are those at 20 °C, and both are lower at {spec.temperature_c:g} °C."
