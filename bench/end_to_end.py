"""Benchmarks of whole processes and of the Python package. Usage: end_to_end.py BUILD_FOLDER"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd

import lcis
from lcis import _native

MIB = 2**20
RANDOM = np.random.default_rng(1)


def side_by_side(jobs: list[Callable[[], object]], rounds: int) -> list[float]:
    """Each job's median seconds. The jobs take turns, so that drift touches all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds):
        for job, own in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            own.append(time.perf_counter() - start)
    return [median(own) for own in times]


def measured(script: str) -> tuple[float, float]:
    """The seconds and peak MiB of the command that a shell script runs under $TIME."""
    done = subprocess.run(
        ["bash", "-ec", f"TIME='/usr/bin/time -f %e,%M'; {script}"],
        check=True,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    seconds, kibibytes = done.stderr.split()[-1].split(",")
    return float(seconds), int(kibibytes) / 1024


def write(path: Path, values: list[int]) -> Path:
    path.write_text("\n".join(map(str, values)) + "\n")
    return path


def reading(command: Path, folder: Path) -> None:
    rows = 2_200_000
    table = {"day": "2024-01-31", "station": "Oslo, Blindern", "id": np.arange(rows)}
    numbers = {name: RANDOM.normal(20, 9, rows).round(2) for name in ("temp", "wind")}
    path = folder / "large.csv"
    pd.DataFrame(table | numbers).to_csv(path, index=False)
    arguments = [str(command), str(path), "--column", "temp", "--length"]
    ours, theirs = side_by_side(
        [partial(subprocess.check_output, arguments), partial(pd.read_csv, path, usecols=["temp"])],
        3,
    )
    peak = measured("$TIME " + " ".join(arguments))[1]
    size = f"{path.stat().st_size / 1e6:.0f} MB"
    print(f"CSV of {size}: lcis {ours:.2f} s ({peak:.0f} MiB), pandas {theirs:.2f} s")


def permutations(command: Path, folder: Path) -> None:
    for n in (10**6, 10**7):
        x, y = (write(folder / name, RANDOM.permutation(n).tolist()) for name in "xy")
        seconds, peak = sorted(
            measured(f"$TIME {command} {x} {y} --format json") for _ in range(3)
        )[1]
        print(f"Permutations of {n}: {seconds:.2f} s, {peak:.0f} of {128 * n / MIB + 32:.0f} MiB")


def streaming(command: Path, folder: Path) -> None:
    # Y ends in a value that X lacks, so the stream can never stop early at Y's own longest.
    y = write(folder / "y", [*RANDOM.integers(0, 1000, 9999).tolist(), 1000])
    x = write(folder / "x", RANDOM.integers(0, 1000, 10**6).tolist())
    seconds, peak = measured(
        f"for _ in {{1..100}}; do cat {x}; done | $TIME {command} --length - {y}"
    )
    print(f"Stream of 10^8 against 10^4: {seconds:.1f} s, {peak:.0f} MiB")


def python_overhead() -> None:
    """Against the bare C++ call on the same arrays, reached through the private binding."""
    n = 10**5
    inputs = {
        "permutation": [RANDOM.permutation(n) for _ in "xy"],
        "walk": [RANDOM.integers(-3, 4, n).cumsum() for _ in "xy"],
        "uniform-256": [RANDOM.integers(0, 256, n) for _ in "xy"],
    }
    options = _native.Options(False, False, 0, 0, 0)
    for name, arrays in inputs.items():
        package, bare = side_by_side(
            [partial(lcis.find, *arrays), partial(_native.find, arrays, options, None)], 41
        )
        print(f"Python over C++, {name}: {package / bare:.2f} ({1000 * bare:.1f} ms)")


def main() -> None:
    command = Path(sys.argv[1]).resolve() / "lcis"
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (reading, permutations, streaming):
            benchmark(command, Path(folder))
    python_overhead()


if __name__ == "__main__":
    main()
