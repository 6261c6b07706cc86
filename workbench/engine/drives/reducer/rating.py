"""A reducer that has its parts: the train's results, held against the requirements."""

from collections.abc import Iterator

from workbench.engine.core.checks import COUNTED, Check
from workbench.engine.core.errors import InputError
from workbench.engine.core.result import Result, Section
from workbench.engine.drives.losses import losses_of
from workbench.engine.drives.reducer.model import train_of
from workbench.engine.drives.reducer.outputs import delivery_of
from workbench.engine.drives.reducer.spec import Reducer
from workbench.engine.drives.report import ratio_check, ratio_section, result_of
from workbench.engine.drives.solved import SolvedTrain
from workbench.engine.drives.solver import solve_train

_SAME_DISTANCE = 0.01  # mm


def solve_sized(design: Reducer) -> Result[SolvedTrain]:
    stages = len(design.parts.meshes)
    if not 1 <= stages <= 4:
        raise InputError("parts.meshes", f"a reducer has one to four meshes, not {stages}: size it again")
    solved = solve_train(train_of(design, stages))
    actual, losses = abs(solved.flow.ratio(solved.train, 0)), losses_of(solved)
    ratio = ratio_section(0, "Total ratio", design.output.ratio, actual)
    delivery = delivery_of(design.input, actual, float(losses.delivered[0] / losses.supplied[0]))
    checks = [ratio_check(ratio, design.output.tolerance_pct, ("output.ratio", "output.tolerance_pct"))]
    sections = [ratio, Section("delivery", "Input and output", (delivery,))]
    return result_of(solved, sections, [*checks, *_layout_faults(design, solved)])


def _layout_faults(design: Reducer, solved: SolvedTrain) -> Iterator[Check]:
    stages, wanted, again = len(solved.meshes), design.layout.total_centre_distance_mm, "Size the gearbox again."
    if design.output.same_direction not in (None, stages % 2 == 0):
        advice, inputs = f"The output turns the other way. {again}", ("output.same_direction",)
        yield Check(
            "layout.direction", "Number of outputs that turn as required", 0, 1, advice, inputs=inputs, method=COUNTED
        )
    if design.layout.stages not in (None, stages):
        error, inputs = abs(stages - (design.layout.stages or 0)), ("layout.stages",)
        yield Check(
            "layout.stages",
            "Error in the number of stages",
            error,
            0,
            again,
            "",
            True,
            inputs,
            scale=1.0,
            method=COUNTED,
        )
    if wanted and (error_mm := abs(abs(solved.shafts[-1].axis) - wanted)) > _SAME_DISTANCE:
        label, inputs = "Error in the total centre distance", ("layout.total_centre_distance_mm",)
        path = "summary.total_centre_distance"
        held, method = (error_mm, _SAME_DISTANCE, again, "mm", True, inputs), "Its difference from the one required."
        yield Check("layout.distance", label, *held, path, 0.01 * wanted, method=method)
