"""Warnings: where a pair lies outside the range of a method, or needs a second look."""

from collections.abc import Iterator

import numpy as np

from workbench.engine.core.arrays import Array
from workbench.engine.core.cautions import Caution, about
from workbench.engine.gears.gear_spec import GEAR_KEYS
from workbench.engine.gears.geometry.involute import diameter_at
from workbench.engine.gears.geometry.pair import Gear, Geometry
from workbench.engine.gears.geometry.ring import InternalMesh
from workbench.engine.gears.geometry.tools import ShaperCut
from workbench.engine.gears.rating.dynamics import END_OF_RESONANCE, LARGEST_K_V, SUPERCRITICAL
from workbench.engine.gears.rating.pair import Rating, SpectrumRating
from workbench.engine.gears.spec import GearPair

_HIGH_SLIDING = 3
_HIGH_FACE_LOAD = 1.5


def warnings_of(design: GearPair, geometry: Geometry, rating: Rating) -> Iterator[str]:
    yield from _outside_iso_6336(design, geometry, rating)
    yield from _load_warnings(design, rating)
    if rating.spectrum:
        yield from _spectrum_warnings(design, rating.spectrum)
    if geometry.backlash.j_bn_min < geometry.backlash.j_rec / 4:
        yield (
            f"The least backlash is far below the {geometry.backlash.j_rec:.2f} mm that is usual at this size: "
            "heat and runout may jam the teeth."
        )
    for key, gear, section in zip(GEAR_KEYS, geometry.gears, rating.teeth.sections, strict=True):
        notes = [*gear.material.warnings, *_gear_warnings(design, geometry, gear)]
        if not 1 <= section.q_s < 8:
            notes.append(
                f"the notch parameter {section.q_s:.2f} is outside 1 to 8, the range of the stress correction factor."
            )
        yield from (about(key.capitalize(), note) for note in notes)


def barely_double_contact(geometry: Geometry) -> Array:
    """Without a full overlap the factors jump at a contact ratio of 2."""
    contact = geometry.contact
    return (contact.eps_alphan >= 2) & (contact.eps_alphan < 2.1) & (contact.eps_beta < 1)


def _outside_iso_6336(design: GearPair, geometry: Geometry, rating: Rating) -> Iterator[str]:
    pair, eps_alpha = design.pair, geometry.contact.eps_alpha
    if not 15 <= pair.pressure_angle_deg <= 25:
        yield "ISO 6336 is validated for pressure angles of 15° to 25°."
    if pair.helix_angle_deg > 30:
        yield "ISO 6336 is validated for helix angles up to 30°; confirm the rating by experience."
    if not 1 <= eps_alpha <= 2.5:
        yield f"The transverse contact ratio {eps_alpha:.2f} is outside 1 to 2.5, the range of ISO 6336."
    if barely_double_contact(geometry):
        yield "The rating counts on a contact ratio of 2, which tolerances and tip chamfers can take away here."
    if design.lubricant.viscosity_40_mm2s < 10:
        yield "The viscosity is below 10 mm²/s, the range of the lubricant factor."
    if not -0.5 <= geometry.mesh.x_sum <= 2 and not pair.internal:
        yield "The sum of the profile shifts is outside -0.5 to 2, the range of the stiffness formula."
    if pair.internal and design.rating.edition == 2006:
        yield "The ring's root is rated on the fillet of ISO 6336-3:2019, not on the substitute rack of 2006."
    if rating.nominal.forces.v < 1 and not all(gear.material.HB > 470 for gear in geometry.gears):
        yield "Below 1 m/s soft flanks often fail by wear, which ISO 6336 does not rate."


def _load_warnings(design: GearPair, rating: Rating) -> Iterator[str]:
    dynamics, face, given = rating.nominal.dynamics, rating.nominal.face, design.given.to_data()
    if dynamics.N_S < dynamics.N <= END_OF_RESONANCE:
        yield f"The mesh runs in its main resonance ({dynamics.n_E1:.0f} rpm): change the speed or the teeth."
    elif END_OF_RESONANCE < dynamics.N < SUPERCRITICAL:
        doubt = "where the dynamic factor is uncertain"
        yield f"The mesh runs just above its main resonance ({dynamics.n_E1:.0f} rpm), {doubt}."
    elif dynamics.K_V == LARGEST_K_V and "K_V" not in given:
        yield "The dynamic factor is held at 2, where the flanks begin to part: use a finer class or a narrower face."
    if rating.nominal.forces.w < 100:
        load, risk = f"{rating.nominal.forces.w:.3g} N/mm", "the teeth may rattle and the load factors are uncertain."
        text = f"The specific load is {load}. Below 100 N/mm {risk}"
        yield Caution(text, f"Below a specific load of 100 N/mm {risk}", load)
    if face.K_Hbeta > _HIGH_FACE_LOAD and "K_Hbeta" not in given:
        factor, cure = f"{face.K_Hbeta:.2f}", "narrow the face, modify the helix or use a finer class."
        yield Caution(f"The face load factor is {factor}: {cure}", f"The face load factor is high: {cure}", factor)
    shaft = design.rating.pinion_shaft
    if shaft.offset_mm and (shaft.span_mm is None or shaft.diameter_mm is None):
        yield "The pinion sits off mid-span on a shaft whose span or diameter is assumed: enter both."
    if shaft.arrangement != "a" and not shaft.offset_mm:
        yield "The shaft's arrangement has no effect while the gear's offset is 0."
    if shaft.offset_mm > (0.5 if shaft.arrangement == "c" else 0.3) * face.l:
        yield "The pinion's offset is beyond the range of method C: 0.3 of the bearing span, or 0.5 when overhung."


def _spectrum_warnings(design: GearPair, spectrum: SpectrumRating) -> Iterator[str]:
    bins, dynamics, life = spectrum.bins, spectrum.loaded.dynamics, design.load.life_h
    if abs(bins.repeats - 1) > 0.01:
        yield f"The spectrum lasts {life / bins.repeats:.4g} h, and is scaled to the life of {life:g} h."
    if design.load.application_factor > 1:
        yield "The application factor multiplies every torque of the spectrum; a measured spectrum needs none."
    if bins.torque.min() < 0 < bins.torque.max() and any(gear.reversed_bending_factor == 1 for gear in design.gears):
        yield "The torque changes sign. If it does so often, set the reversed bending factors."
    resonant = np.flatnonzero((dynamics.N > dynamics.N_S) & (dynamics.N < SUPERCRITICAL)) + 1
    if resonant.size:
        yield f"The mesh runs near resonance in {resonant.size} of the spectrum's rows, first in row {resonant[0]}."


def _gear_warnings(design: GearPair, geometry: Geometry, gear: Gear) -> Iterator[str]:
    mesh, circles, cut = geometry.mesh, gear.circles, gear.form.cut
    if gear.flank.zeta_f < -_HIGH_SLIDING:
        yield f"the specific sliding at the root is {gear.flank.zeta_f:.1f}; more profile shift would lessen the wear."
    in_scope = (
        5 <= circles.z <= 1000
        and 5 <= circles.d <= 15000
        and 0.5 <= mesh.m_n <= 70
        and 4 <= circles.b / mesh.helices <= 1200
        and design.pair.helix_angle_deg <= 45
        and (gear.spec.accuracy_class <= 11 or design.rating.edition == 2006)
    )
    if not in_scope:
        yield "its size or class is outside the scope of ISO 1328-1, so the tolerances are extrapolated."
    if gear.spec.root_rz_um > 40:
        yield "the root roughness is above 40 µm, the range of the relative surface factor."
    if gear.ring and isinstance(cut, ShaperCut):
        yield from _cutter_warnings(gear, cut)


def _cutter_warnings(ring: Gear, cut: ShaperCut) -> Iterator[str]:
    cutter, circles = f"a cutter of {ring.form.z_0} teeth", ring.circles
    if cut.rho_lowest > ring.form.rho_Fa:
        trimmed = diameter_at(cut.rho_lowest, circles.d_b)
        yield f"{cutter} trims the tips inside {trimmed:.2f} mm, which shortens the contact; use one with more teeth."
    shaping = InternalMesh(cut.r_M + cut.rho, cut.r_b0, circles.d_a / 2, circles.d_b / 2, cut.r_w - cut.r_w0)
    if ring.spec.tool.cutter_teeth and min(shaping.tip_gap(), shaping.assembly_gap()) < 0:
        yield f"{cutter} clips the tips as it feeds in or rolls out; use one with fewer teeth."
