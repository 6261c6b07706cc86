"""The unit's dimensions. What is not entered follows from plain proportions, which are estimates."""

import math
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from workbench.engine.core.arrays import Array
from workbench.engine.core.outputs import ESTIMATE, Output
from workbench.engine.synchronizers.spec import Synchronizer

RING = 2  # mm, radially from one cone to the next
WALL = 3  # mm, of the gear's cone, the blocker ring and the hub's rim
PLAY = 0.5  # mm, between parts that turn or slide on one another
BLOCKER = 3  # mm, the length of the blocker ring's teeth
WEAR_GAP = 1  # mm, from the rings to the dog ring
_SPREAD = f"{RING} * (max(n_left, n_right) - 1) + b * sin(alpha)"


@dataclass(frozen=True)
class Geometry:
    title: ClassVar[str] = "Dimensions (estimates, unless entered)"
    source: ClassVar[str] = ESTIMATE

    D: Annotated[Array, Output("Outside diameter", "mm", "d_C + h + 2 * s_sleeve", cad="d_outside", headline=True)]
    L: Annotated[
        Array, Output("Length between the gears", "mm", "l_hub + (2 if n_right > 0 else 1) * l_gear", cad="length")
    ]
    l_hub: Annotated[Array, Output("Hub length", "mm", "ceil(max(l_hubmin, 0.6 * d))", cad="l_hub")]
    l_gear: Annotated[
        Array,
        Output(
            "Length that each gear carries",
            "mm",
            f"{PLAY + BLOCKER + WEAR_GAP} + l_dog",
            note="From the hub's face to the gear's, and the sleeve's travel. The cone reaches on into the hub.",
            cad="l_gear",
        ),
    ]
    d_bore: Annotated[
        Array,
        Output(
            "Largest bore",
            "mm",
            f"d_m - ({_SPREAD}) - {2 * WALL}",
            note="Inside the gear's cone, which must clear the hub's boss and hold the gear's own bore.",
            cad="d_bore",
        ),
    ]
    d_hub: Annotated[float, Output("Boss diameter", "mm", "ceil(max(1.3 * d, d + 8))", cad="d_hub")]
    d_g: Annotated[float, Output("Bore of the loose gears", "mm", "d + 10")]
    n_left: Annotated[Array, Output("Cones on the left", note="As entered.", cad="n_left")]
    n_right: Annotated[Array, Output("Cones on the right", "", "n_left", cad="n_right")]
    d_m: Annotated[Array, Output("Mean diameter", "mm", cad="d_m")]
    b: Annotated[Array, Output("Ring width", "mm", cad="b")]
    alpha: Annotated[float, Output("Cone angle", "°", cad="alpha", radians=True)]
    d_C: Annotated[Array, Output("Pitch diameter of the dog teeth", "mm", "ceil(d_Cmin)", cad="d_dog")]
    z: Annotated[Array, Output("Dog teeth", "", "3 * floor(d_C / 7)", cad="z")]
    s: Annotated[Array, Output("Thickness of a dog tooth", "mm", "pi * d_C / (2 * z)", cad="s")]
    h: Annotated[float, Output("Height of a dog tooth", "mm", cad="h")]
    beta: Annotated[float, Output("Chamfer angle", "°", cad="beta", radians=True)]
    l_dog: Annotated[Array, Output("Length of a dog ring", "mm", "ceil(l + s / tan(beta / 2))", cad="l_dog")]
    d_Cmin: Annotated[
        Array, Output("Least pitch diameter over the rings", "mm", f"d_m + {_SPREAD} + {4 * WALL + 2 * PLAY:g} + h")
    ]
    l_hubmin: Annotated[
        Array,
        Output(
            "Least hub length",
            "mm",
            "max(2 * b + 1, l_gear + l)",
            note="Room for the rings and a web, and teeth left in the hub when the sleeve is engaged.",
        ),
    ]


def usual_boss(d: float) -> float:
    return float(math.ceil(max(1.3 * d, d + 8)))


def geometry_of(design: Synchronizer, n_left: Array, n_right: Array, d_m: Array, b: Array) -> Geometry:
    dogs, d = design.dogs, design.load.shaft_diameter_mm
    alpha, beta, h = math.radians(design.unit.cone_angle_deg), math.radians(dogs.chamfer_angle_deg), dogs.height_mm
    spread = RING * (np.maximum(n_left, n_right) - 1) + b * math.sin(alpha)
    d_Cmin = d_m + spread + (4 * WALL + 2 * PLAY) + h
    d_C = dogs.diameter_mm or np.ceil(d_Cmin)
    z = dogs.teeth or 3 * np.floor(d_C / 7).astype(int)
    s = math.pi * d_C / (2 * z)
    l_dog = np.ceil(dogs.length_mm + s / math.tan(beta / 2))
    l_gear = PLAY + BLOCKER + WEAR_GAP + l_dog
    l_hubmin = np.maximum(2 * b + 1, l_gear + dogs.length_mm)
    l_hub = design.hub.length_mm or np.ceil(np.maximum(l_hubmin, 0.6 * d))
    return Geometry(
        D=d_C + h + 2 * design.sleeve.wall_mm,
        L=l_hub + (1 + (n_right > 0)) * l_gear,
        l_hub=l_hub,
        l_gear=l_gear,
        d_bore=d_m - spread - 2 * WALL,
        d_hub=design.hub.diameter_mm or usual_boss(d),
        d_g=design.load.gear_bore_mm or d + 10,
        n_left=n_left,
        n_right=n_right,
        d_m=d_m,
        b=b,
        alpha=alpha,
        d_C=d_C,
        z=z,
        s=s,
        h=h,
        beta=beta,
        l_dog=l_dog,
        d_Cmin=d_Cmin,
        l_hubmin=l_hubmin,
    )
