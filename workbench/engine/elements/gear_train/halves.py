"""Trains cut in two, so that the halves that fit each other are found by bisection.

A free train is a set of drivers and a set of driven gears, each known by its product. In a coaxial one the
sum of teeth ties each driver to its mate, so it is cut between its stages.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from workbench.engine.core import progress
from workbench.engine.core.arrays import Array

_BLOCK = 16_384


@dataclass(frozen=True)
class Block:
    """A left half and a right one make a train whose ratio is off by `offered / wanted - 1`."""

    left: Array  # rows of tooth counts
    wanted: Array
    right: Array
    offered: Array  # rising
    join: Callable[[Array, Array], tuple[Array, Array]]  # rows of both halves to drivers and driven gears
    fewest_teeth: float  # no exact train of this block or a later one has fewer


def free_blocks(teeth: Array, stages: int, ratio: float) -> Iterator[Block]:
    sets = _selections(teeth, stages)
    progress.report(0, f"Sorting {len(sets)} sets of gears")
    sets, products = _sorted_by(sets, sets.prod(axis=1, dtype=float))
    for start in range(0, len(sets), _BLOCK):
        rows = slice(start, start + _BLOCK)
        # Of all numbers with one product, equal ones have the least sum.
        fewest = stages * products[start] ** (1 / stages) * (1 + ratio ** (1 / stages))
        yield Block(sets[rows], ratio * products[rows], sets, products, _in_order_of_size, fewest)


def coaxial_blocks(teeth: Array, stages: int, ratio: float, largest: float) -> Iterator[Block]:
    for total in range(2 * int(teeth[0]), 2 * int(teeth[-1]) + 1):
        mates = total - teeth
        drivers = teeth[np.isin(mates, teeth) & (mates <= largest * teeth) & (teeth <= largest * mates)]
        if drivers.size:
            left, right = _selections(drivers, stages // 2), _selections(drivers, math.ceil(stages / 2))
            right, offered = _sorted_by(right, (total / right - 1).prod(axis=1))
            wanted = ratio / (total / left - 1).prod(axis=1)
            yield Block(left, wanted, right, offered, partial(_with_mates, total), stages * total)


def _selections(teeth: Array, count: int) -> Array:
    """Every choice of `count` gears with repeats, each as a rising row."""
    rows = teeth[:, None]
    for _ in range(count - 1):
        starts: Array = np.searchsorted(rows[:, 0], teeth)
        tails = [rows[start:] for start in starts]
        rows = np.concatenate([np.insert(tail, 0, first, axis=1) for first, tail in zip(teeth, tails, strict=True)])
    return rows


def _sorted_by(rows: Array, keys: Array) -> tuple[Array, Array]:
    order = np.argsort(keys)
    return rows.take(order, axis=0), keys[order]


def _in_order_of_size(drivers: Array, driven: Array) -> tuple[Array, Array]:
    """Meshing the smallest with the smallest, and so on, gives the most even stages."""
    return drivers, driven


def _with_mates(total: int, left: Array, right: Array) -> tuple[Array, Array]:
    drivers = np.hstack([left, right])[left[:, -1] <= right[:, 0]]  # other orders repeat these trains
    return drivers, total - drivers
