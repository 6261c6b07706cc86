"""The `manual_gearbox` kind."""

from typing import Any

from workbench.engine.core.result import Result
from workbench.engine.core.sizing import Alternative, Proposal
from workbench.engine.drives.manual.rating import solve_sized
from workbench.engine.drives.manual.spec import ManualGearbox
from workbench.engine.drives.sheets import further_sheets
from workbench.engine.drives.sizing.requirements import solve_or_size
from workbench.engine.drives.solver import refuse_bad_materials_or_oil

DESIGN = ManualGearbox
FURTHER_SHEETS = further_sheets


def solve(design: ManualGearbox) -> Result[Any]:
    return solve_or_size(design, solve_sized, size)


def size(design: ManualGearbox) -> Proposal:
    from workbench.engine.drives.manual.sizing.sizer import Sizer

    refuse_bad_materials_or_oil(design)
    sizer = Sizer(design)
    result = sizer.run()
    return Proposal(result.design, sizer.rated, (Alternative(("Shortest",), result),))
