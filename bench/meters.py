"""How often `meter` is right, and how fast it is. Usage: meters.py BUILD_FOLDER [PART...]"""

import logging
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from end_to_end import MIB, RANDOM, measured, side_by_side
from numpy.typing import NDArray

import lcis

Floats = NDArray[np.float64]
DAY, ROWS = 86_400, 2400

# For each meter: the seconds between readings, its last digit, and the use in each interval.
METERS: dict[str, tuple[int, float, Callable[[Floats], Floats]]] = {
    "electricity": (1800, 0.001, lambda days: 0.05 + RANDOM.exponential(0.2, ROWS)),
    "solar": (
        900,
        0.01,
        lambda days: np.sin(2 * np.pi * (days - 0.25)).clip(0) * RANDOM.random(ROWS),
    ),
    "water": (600, 1, lambda days: RANDOM.binomial(1, 0.1, ROWS) * RANDOM.lognormal(2.5, 1, ROWS)),
    "rain": (
        3600,
        0.2,
        lambda days: RANDOM.binomial(1, 0.4, ROWS // 12).repeat(12) * RANDOM.random(ROWS),
    ),
    "odometer": (
        DAY,
        1,
        lambda days: RANDOM.binomial(1, 0.7, ROWS) * RANDOM.lognormal(3.3, 0.9, ROWS),
    ),
}
FAULTS = [
    "none", "zeros", "times ten", "garbage", "stale", "a wrong digit", "stuck", "resets",
    "a reset each day or month", "wraps", "a new meter", "a step down",
    "a reset each day or month, and zeros",
]  # fmt: skip


def with_fault(fault: str, days: Floats, total: Floats) -> Floats:
    """No fault touches the first or the last reading, so the true use is that of `total`."""
    values: Floats = total + round(total[-1] * RANDOM.uniform(1, 4))
    places = np.sort(RANDOM.choice(np.arange(60, ROWS - 60, 60), 8, replace=False))
    if "each day" in fault:
        period = days // (1 if days[1] - days[0] < 1 else 30)
        starts = np.flatnonzero(np.diff(period)) + 1
        values = (
            total - np.append(0, total[starts - 1])[starts.searchsorted(np.arange(ROWS), "right")]
        )
    for at in places:
        some = slice(at, at + RANDOM.integers(1, 3 if "each day" in fault else 25))
        if fault.endswith("zeros"):
            values[some] = 0
        elif fault == "times ten":
            values[some] *= 10
        elif fault == "garbage":
            values[at] = 2**31 - 1
        elif fault in ("stale", "stuck"):
            values[at if fault == "stale" else some] = values[at - (6 if fault == "stale" else 1)]
        elif fault == "a wrong digit":
            values[at] += RANDOM.choice([-1, 1]) * 10 ** (
                np.floor(np.log10(total[-1])) - RANDOM.integers(3)
            )
        elif fault == "resets" and at in places[::3]:
            values[at:] -= values[at - 1]
    if fault == "wraps":
        values %= 10 ** np.floor(np.log10(total[-1]))
    if fault in ("a new meter", "a step down"):
        values[places[4] :] += 2 * values[places[4]] if "new" in fault else -0.03 * total[-1]
    return values.round(6)


def by_rule(values: Floats, share: float) -> float:
    """The use, if a reading below such a share of the one before is taken for a reset."""
    return float(np.where(values[1:] < share * values[:-1], values[1:], np.diff(values)).sum())


def accuracy(_command: Path, _folder: Path) -> None:
    print("| Fault | `lcis meter` | Prometheus's rule | Home Assistant's rule |\n|---|---|---|---|")
    shares = []
    for fault in FAULTS:
        are_right = []
        for interval, digit, use in [*METERS.values()] * 20:
            days = 20_000 + np.arange(ROWS) * interval / DAY
            total = np.append(0, use(days)[1:].cumsum()) // digit * digit
            values = with_fault(fault, days, total)
            found = lcis.meter(values, (days * DAY).round()).use
            uses = np.array([found, by_rule(values, 1), by_rule(values, 0.9)])
            are_right.append(np.abs(uses / total[-1] - 1) <= 0.01)
        shares.append(np.mean(are_right, axis=0))
        print(f"| {fault.capitalize()} |", *(f"{share:.2f} |" for share in shares[-1]))
    print("| Mean |", *(f"{share:.2f} |" for share in np.mean(shares, axis=0)))


def readings(rows: int) -> Floats:
    values: Floats = (100 + RANDOM.exponential(0.04, rows).cumsum()).round(3)
    values[RANDOM.integers(rows, size=rows // 1000)] = 0
    return values


def speed(_command: Path, _folder: Path) -> None:
    values = readings(10**7)
    times = 1_400_000_000 + 30 * np.arange(len(values))
    ours, cleaning = side_by_side(
        [
            partial(lcis.meter, values, times),
            partial(lcis.clean, values, positions=times, max_rate=1),
        ],
        3,
    )
    print(f"10^7 readings: {ours:.2f} s, {ours / cleaning:.2f} times clean with a rate")
    rows = np.arange(5_000_000)
    few, many = side_by_side(
        [
            partial(
                lcis.meter, values[: 500 * count], times[: 500 * count], rows[: 500 * count] % count
            )
            for count in (1000, 10_000)
        ],
        3,
    )
    print(f"10,000 meters of 500 readings: {many:.2f} s, {many / few:.1f} times 1,000 meters")


def files(command: Path, folder: Path) -> None:
    rows = np.arange(10**7)
    seconds = 1_400_000_000 + 30 * rows
    path = folder / "meter.csv"
    for name, columns in {
        "dates": {"time": seconds.astype("M8[s]")},
        "seconds since 1970": {"time": seconds},
        "10,000 meters": {"meter": rows % 10_000, "time": seconds[rows // 10_000].astype("M8[s]")},
    }.items():
        pd.DataFrame({**columns, "kwh": readings(len(rows))}).to_csv(path, index=False)
        size = path.stat().st_size
        elapsed, peak = measured(f"$TIME {command} meter {path} > {folder}/out")
        print(
            f"{name}, {size / 1e6:.0f} MB: {elapsed:.1f} s, {peak * MIB / size:.2f} times its size"
        )


if __name__ == "__main__":
    logging.getLogger("lcis").setLevel("ERROR")
    with tempfile.TemporaryDirectory() as scratch:
        for part in (accuracy, speed, files):
            if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
                part(Path(sys.argv[1], "lcis").resolve(), Path(scratch))
