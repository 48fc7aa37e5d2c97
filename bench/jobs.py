"""Cleaning and moves beside other tools. Usage: jobs.py BUILD_FOLDER [PART...]"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from end_to_end import MIB, RANDOM, measured, side_by_side, write
from numpy.typing import NDArray
from rapidfuzz.distance import LCSseq

import lcis


def meter(rows: int) -> NDArray[np.float64]:
    """A running total in which one reading in a hundred is 0, ten times too large, or stale."""
    values: NDArray[np.float64] = 5000 + RANDOM.random(rows).cumsum()
    bad = RANDOM.choice(np.arange(2, rows), rows // 100, replace=False)
    values[bad] = np.choose(bad % 3, [0, 10 * values[bad], values[bad - 2]])
    return values


def rolling_median(values: NDArray[np.float64]) -> object:
    return np.abs(values - pd.Series(values).rolling(7, center=True).median()) < 5


def arrays(_command: Path, _folder: Path) -> None:
    unrounded = meter(10**7)
    for name, values in (("floats", unrounded), ("two decimals", unrounded.round(2))):
        maximum, plain, median, rates, tolerance = side_by_side(
            [
                partial(lambda own: own >= np.maximum.accumulate(own), values),
                partial(lcis.clean, values),
                partial(rolling_median, values),
                partial(lcis.clean, values, max_rate=2),
                partial(lcis.clean, values, tolerance=1),
            ],
            3,
        )
        print(
            f"10^7 readings, {name}: {plain:.3f} s, {plain / maximum:.1f} times a running maximum; "
            f"rates {rates / median:.2f} and a tolerance {tolerance / median:.2f} times "
            f"a rolling median ({median:.2f} s)"
        )
    falling = np.arange(10**6, 0, -1)
    for name, shift in (("one above the other", 10**6), ("overlapping", 10**5)):
        runs = np.concatenate([falling, falling + shift])
        seconds = side_by_side([partial(lcis.clean, runs)], 3)[0]
        print(f"two falling runs of 10^6, {name}: {seconds:.2f} s")


def files(command: Path, folder: Path) -> None:
    rows = 3_000_000
    times = pd.date_range("2025-01-01", periods=rows, freq="s")
    table = pd.DataFrame({"time": times, "site": "A7", "kwh": meter(rows).round(2)})
    path = folder / "meter.csv"
    table.to_csv(path, index=False)
    size = path.stat().st_size
    theirs = side_by_side([lambda: pd.read_csv(path).to_csv(folder / "copy.csv", index=False)], 1)[
        0
    ]
    for more in ("", "--sort-by time", "--within site", "--sort-by time --max-rate 2/s"):
        seconds, peak = measured(f"$TIME {command} clean {path} --column kwh {more} > {folder}/out")
        print(
            f"clean {more} on {size / 1e6:.0f} MB: {seconds / theirs:.2f} of the {theirs:.1f} s "
            f"that pandas takes to read and write it, in {peak * MIB / size:.2f} times its size"
        )


def texts(command: Path, folder: Path) -> None:
    def words() -> NDArray[np.int64]:
        return RANDOM.zipf(1.2, 100_000) % 20_000

    first = words()
    for name, second in (
        ("unrelated", words()),
        ("one word in ten changed", np.where(RANDOM.random(len(first)) < 0.1, words(), first)),
    ):
        both = [[f"w{word}" for word in text] for text in (first, second)]
        ours, theirs = side_by_side(
            [partial(lcis.common_order, both, repeats="all"), partial(LCSseq.editops, *both)], 3
        )
        paths = [
            write(folder / f"text{s}", text.tolist()) for s, text in enumerate((first, second))
        ]
        peak = measured(f"$TIME {command} order --list --repeats all {paths[0]} {paths[1]}")[1]
        print(
            f"two texts of 100,000 words, {name}: {ours:.2f} s, {ours / theirs:.2f} times "
            f"RapidFuzz; the command takes {peak:.0f} MiB"
        )
    paths = [write(folder / f"list{s}", RANDOM.permutation(10**6).tolist()) for s in (0, 1)]
    line = [str(command), "moves", "--format", "json", *map(str, paths)]
    seconds = side_by_side(
        [partial(subprocess.run, line, check=True, stdout=subprocess.DEVNULL)], 3
    )[0]
    print(f"moves between two shuffles of 10^6 items: {seconds:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for part in (arrays, files, texts):
            if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
                part(Path(sys.argv[1], "lcis").resolve(), Path(scratch))
