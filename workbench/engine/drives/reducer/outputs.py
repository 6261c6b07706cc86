"""The results that only a reducer has."""

import math
from dataclasses import dataclass
from typing import Annotated, ClassVar

from workbench.engine.core.outputs import Output
from workbench.engine.drives.reducer.spec import InputSpec

_LOSSES = "After the estimated losses. The parts are rated without them."


@dataclass(frozen=True)
class Delivery:
    title: ClassVar[str] = "Input and output"
    source: ClassVar[str] = "The balance of power at the nominal load"

    T_in: Annotated[float, Output("Input torque", "N·m", note="As entered.")]
    n_in: Annotated[float, Output("Input speed", "rpm", note="As entered.")]
    u: Annotated[float, Output("Ratio of the teeth", source="The tooth counts", note="The product of the meshes'.")]
    eta: Annotated[float, Output("Efficiency", source="The summary", note="An estimate, with no churning or seals.")]
    n_out: Annotated[float, Output("Output speed", "rpm", "n_in / u", headline=True)]
    T_out: Annotated[float, Output("Output torque after losses", "N·m", "T_in * u * eta", note=_LOSSES, headline=True)]
    P_in: Annotated[float, Output("Input power", "kW", "pi * T_in * n_in / 30000", headline=True)]
    P_out: Annotated[float, Output("Output power", "kW", "P_in * eta", note=_LOSSES, headline=True)]


def delivery_of(given: InputSpec, u: float, eta: float) -> Delivery:
    T_in, n_in = given.torque_nm, given.speed_rpm
    P_in = math.pi * T_in * n_in / 30_000
    return Delivery(T_in, n_in, u, eta, n_in / u, T_in * u * eta, P_in, P_in * eta)
