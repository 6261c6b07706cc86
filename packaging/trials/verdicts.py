"""Saying how a trial went, and waiting for one."""

import sys
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")
PATIENCE_S = 300
SETTLING_S = 5  # before a picture is taken


def expect(holds: object, claim: str, otherwise: object = "") -> None:
    """The first failure ends the check."""
    if not holds:
        sys.exit(f"FAILS  {claim}\n{otherwise}".rstrip())
    print(f"ok     {claim}", flush=True)


def awaited(look: Callable[[], T]) -> T:
    """What `look` gives once that is true, or what it gave last."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := look()) and time.monotonic() < deadline:
        time.sleep(0.02)
    return found
