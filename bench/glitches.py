"""Plants glitches in a meter's readings, and counts the rows that each method gets wrong."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from ioos_qc import qartod
from numpy.typing import NDArray

import lcis

ROWS = 20_000
MOST_STEP = 60
RANDOM = np.random.default_rng(1)
KINDS: dict[str, tuple[int, Callable[[NDArray[np.float64], int], object]]] = {
    "One reading of 0": (1, lambda values, at: 0),
    "Eight readings of 0": (8, lambda values, at: 0),
    "Three readings ten times too large": (3, lambda values, at: 10 * values[at : at + 3]),
    "One stale reading": (1, lambda values, at: values[at - 2]),
    "Stuck for 60 readings": (60, lambda values, at: values[at - 1]),
}


def by_ioos_qc(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Its tests for a spike, a rate of change and a flat line, with readings a second apart."""
    times = np.arange(len(values)).astype("M8[s]")
    flags = [
        qartod.spike_test(values, MOST_STEP, 2 * MOST_STEP),
        qartod.rate_of_change_test(values, times, MOST_STEP),
        qartod.flat_line_test(values, times, 3, 5, 0.5),
    ]
    failed = np.isin(flags, [qartod.QartodFlags.SUSPECT, qartod.QartodFlags.FAIL])
    return np.asarray(failed.any(axis=0))


def by_rolling_median(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    median = pd.Series(values).rolling(7, center=True, min_periods=1).median()
    return np.asarray(np.abs(values - median) > 3 * MOST_STEP)


METHODS: dict[str, Callable[[NDArray[np.float64]], NDArray[np.bool_]]] = {
    "`lcis clean`": lambda values: ~lcis.clean(values).mask,
    "Running maximum": lambda values: values < np.maximum.accumulate(values),
    "Rolling median of 7": by_rolling_median,
    "`ioos_qc`": by_ioos_qc,
}

if __name__ == "__main__":
    print("| Glitch | Bad rows |", " | ".join(METHODS), "|\n|---|---|" + "---|" * len(METHODS))
    for kind, (size, reading) in KINDS.items():
        readings = 50_000 + RANDOM.integers(1, MOST_STEP, ROWS).cumsum().astype(float)
        bad = np.zeros(ROWS, bool)
        for start in RANDOM.choice(np.arange(100, ROWS - 100, 100), 100, replace=False):
            readings[start : start + size] = reading(readings, start)
            bad[start : start + size] = True
        verdicts = [method(readings) for method in METHODS.values()]
        cells = [f"{(bad & ~gone).sum():,} / {(gone & ~bad).sum():,}" for gone in verdicts]
        print(f"| {kind} | {bad.sum():,} |", " | ".join(cells), "|")
