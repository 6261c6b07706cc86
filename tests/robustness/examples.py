"""The examples, each solved once for all the tests that read it."""

from functools import cache

import workbench
from tests.robustness.changes import FULL
from workbench.files.examples import example_names

# Requirements alone take seconds to size, and come to the example that holds the sized design.
EXAMPLES = [name for name in example_names() if FULL or not name.endswith("-requirements")]


@cache
def result_of(name):
    return workbench.solve(workbench.example(name))
