"""The inputs of a reducer."""

from typing import Annotated, ClassVar

from workbench.engine.bearings.spec import BearingLubricant
from workbench.engine.core.inputs import Input, declared
from workbench.engine.core.spec import Spec
from workbench.engine.drives.spec import (
    Clearance,
    DriveDesign,
    GearRules,
    Gears,
    Lubricant,
    Parts,
    ShaftRules,
    Shafts,
    SizedParts,
)
from workbench.engine.gears.service_spec import LoadSpec

GOALS: dict[str | int, str] = {"lightest": "Lightest", "compact": "Most compact", "efficient": "Most efficient"}
_ROTATIONS: dict[str | int, str] = {"clockwise": "Clockwise", "anticlockwise": "Anticlockwise"}
_SPLITS: dict[str | int, str] = {"optimised": "Optimised", "rule": "By the classic rule"}
_FORCES, _MORE = "Forces on the output shaft", "Stages and clearance"


def _force(label: str, help: str) -> Input:
    return Input(label, least=-1e7, most=1e7, group=_FORCES, help=f"{help} It acts at the middle of the shaft's end.")


class InputSpec(Spec):
    torque_nm: Annotated[float, Input("Torque", "T_in", least=0.01, most=1e6)]
    speed_rpm: Annotated[float, Input("Speed", "n_in", least=1, most=50_000)]
    rotation: Annotated[str, Input("Rotation", choices=_ROTATIONS, help="As seen from the motor.")] = "clockwise"


class OutputSpec(Spec):
    ratio: Annotated[float, Input("Ratio", "i", least=1, most=1000, help="Input over output speed.")]
    tolerance_pct: Annotated[float, Input("Ratio tolerance ±", least=0.001, most=20, step=0.5)] = 1
    same_direction: Annotated[
        bool | None, Input("Turns like the input", empty="either", help="An even number of stages keeps the direction.")
    ] = None
    force_x_n: Annotated[float, _force("Axial force", "Away from the motor.")] = 0
    force_y_n: Annotated[float, _force("Vertical force", "Upwards.")] = 0
    force_z_n: Annotated[float, _force("Horizontal force", "Away from the input shaft.")] = 0
    moment_y_nm: Annotated[float, _force("Moment about y", "About the vertical.")] = 0
    moment_z_nm: Annotated[float, _force("Moment about z", "About the line of centres.")] = 0


class DutySpec(Spec):
    life_h: Annotated[float, declared(LoadSpec, "life_h", least=1, most=1e6)] = 20_000
    application_factor: Annotated[float, declared(LoadSpec, "application_factor")] = 1.25
    peak_factor: Annotated[
        float,
        Input(
            "Peak factor",
            least=1,
            most=20,
            step=0.1,
            help="The highest torque over the nominal; at least the application factor counts.",
        ),
    ] = 2


class LayoutSpec(Spec):
    total_centre_distance_mm: Annotated[
        float | None, Input("Total centre distance", least=10, most=20_000, empty="free", help="Input to output.")
    ] = None
    goal: Annotated[str, Input("Size for", choices=GOALS)] = "lightest"
    stages: Annotated[int | None, Input("Stages", least=1, most=4, empty="by the ratio", group=_MORE)] = None
    split: Annotated[str, Input("Split of the ratio", choices=_SPLITS, group=_MORE)] = "optimised"
    clearance_factor: Annotated[
        float, Input("Clearance factor", least=1, most=2, step=0.01, group=_MORE, help="Of the classic rule.")
    ] = 1.05
    clearance_mm: Clearance = 5


class Reducer(DriveDesign):
    kind: ClassVar[str] = "reducer"

    input: Annotated[InputSpec, Input("Input")]
    output: Annotated[OutputSpec, Input("Output")]
    duty: Annotated[DutySpec, Input("Duty")] = DutySpec()
    layout: Annotated[LayoutSpec, Input("Layout")] = LayoutSpec()
    gears: Gears = GearRules()
    shafts: Shafts = ShaftRules()
    lubricant: Lubricant = BearingLubricant()
    parts: SizedParts = Parts()
