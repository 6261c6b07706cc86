"""What splines and keys share: the yield strength of a part of its size."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

import numpy as np

from workbench.engine.core.arrays import Array
from workbench.engine.core.inputs import Input
from workbench.engine.core.outputs import Output
from workbench.engine.core.result import Section
from workbench.engine.joints.spec import MemberSpec
from workbench.engine.materials.material import Material
from workbench.engine.materials.section_size import size_curves, size_facts
from workbench.engine.materials.treatments import TREATMENTS

PRESSURE_OF_YIELD = 0.9  # the share of the yield strength that a flank may bear (DIN 6892, method C)


class BlankSpec(MemberSpec):
    blank_diameter_mm: Annotated[
        float | None,
        Input(
            "Blank diameter",
            "d_eff",
            least=1,
            most=20_000,
            group="Heat treatment",
            help="When heat treated: a thick blank reaches less strength. For a bored ring, about twice its wall.",
        ),
    ] = None


def torsion_stress(T: Array, d: Array, d_i: Array) -> Array:
    """At the surface of a tube, for T in N·m."""
    return 16_000 * T * d / (math.pi * (d**4 - d_i**4))


@dataclass(frozen=True)
class Yielding:
    title: ClassVar[str] = "Strength at this size"
    source: ClassVar[str] = "DIN 743-2"

    d_eff: Annotated[
        Array, Output("Diameter when heat treated", "mm", "d if part == 'shaft' else D if part == 'hub' else h")
    ]
    K_1S: Annotated[Array, Output("Size factor", "", "1 - k_S * log10(limit(d_eff, d_S1, d_S2) / d_S1)")]
    sigma_S: Annotated[Array, Output("Yield strength at this size", "MPa", "K_1S * R_e")]


def yielding_of(spec: BlankSpec, material: Material, size: Array) -> Yielding:
    d_eff, at = spec.blank_diameter_mm or size, size_curves(material)[1].at
    K_1S = np.vectorize(at)(d_eff) if np.ndim(d_eff) else at(d_eff)
    return Yielding(d_eff, K_1S, K_1S * material.R_e)


@dataclass(frozen=True)
class Grade:
    """The values of a material that a joint uses."""

    title: ClassVar[str] = "Material"
    source: ClassVar[str] = "See the source of the material data"

    material: Annotated[str, Output("Material")]
    treatment: Annotated[str, Output("Treatment", choices=TREATMENTS)]
    R_e: Annotated[float, Output("Yield strength, thin section", "MPa", note="Of the core.")]
    R_m: Annotated[float, Output("Tensile strength, thin section", "MPa", note="Of the core.")]
    HB: Annotated[float, Output("Flank hardness", "HB", note="Of the surface, where that is hardened.")]
    material_source: Annotated[str, Output("Source of the material data", source="Material library")]


def part_section(key: str, material: Material, *groups: Any) -> Section:
    """Of `shaft`, `hub` or `key`."""
    grade = Grade(
        material.material, material.treatment, material.R_e, material.R_m, material.HB, material.material_source
    )
    facts = {**size_facts(material), "part": key}
    return Section(key, key.capitalize(), (*groups, grade), (key, f"{key}.material"), "joint", facts=facts)


def estimate_warnings(materials: Mapping[str, Material]) -> Iterator[str]:
    for key, material in materials.items():
        if material.strength_estimated:
            yield f"The {key}'s strengths rest on an estimate (R_e = {material.R_e:.0f} MPa): enter the real ones."
