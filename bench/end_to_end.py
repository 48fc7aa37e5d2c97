"""Benchmarks of whole processes and of the Python package. Usage: end_to_end.py BUILD_FOLDER"""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from timeit import timeit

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


def run_directly(line: list[str]) -> None:
    """With less overhead than subprocess has, which would flatter a ratio."""
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    os.waitpid(os.posix_spawn(line[0], line, {}, file_actions=silence), 0)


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
        print(f"Permutations of {n}: {seconds:.2f} s, {peak:.0f} of {64 * n / MIB + 16:.0f} MiB")


def starting(command: Path, _folder: Path) -> None:
    lines = [[str(command), "-s", "1 2", "-s", "1 2"], ["/bin/true"]]
    ours, least = side_by_side([partial(run_directly, line) for line in lines], 501)
    print(f"Start-up: {1000 * ours:.2f} ms, {ours / least:.1f} times that of true")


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
    options = _native.Options(False, False, 0, 0, 0, 0)
    for name, arrays in inputs.items():
        package, bare = side_by_side(
            [partial(lcis.find, *arrays), partial(_native.find, arrays, options, None)], 41
        )
        print(f"Python over C++, {name}: {package / bare:.2f} ({1000 * bare:.1f} ms)")


def plain_loop(x: list[int], y: list[int]) -> int:
    """The paper's loop, as a Python programmer would write it."""
    lengths = [0] * len(y)
    for value in x:
        best = 0
        for j, other in enumerate(y):
            if other < value:
                if lengths[j] > best:  # A call of max is slower.
                    best = lengths[j]
            elif other == value:
                lengths[j] = best + 1
    return max(lengths, default=0)


def python_lists() -> None:
    for n in (1, 3, 10, 30, 100, 1000):
        x, y = (RANDOM.integers(0, n, n).tolist() for _ in "xy")
        calls = 20_000 // n**2 + 1
        loop, length, find = side_by_side(
            [
                partial(timeit, partial(f, x, y), number=calls)
                for f in (plain_loop, lcis.length, lcis.find)
            ],
            9,
        )
        print(f"Lists of {n}, over a loop: length {length / loop:.3f}, find {find / loop:.3f}")


def python_dates() -> None:
    naive = [pd.Series(RANDOM.permutation(10**5).astype("M8[s]")) for _ in "xy"]
    zoned = [series.dt.tz_localize("UTC").dt.tz_convert("Europe/Oslo") for series in naive]
    lists = [[list(series.dt.to_pydatetime()) for series in pair] for pair in (naive, zoned)]
    for name, pairs in {"Series": [naive, zoned], "lists": lists}.items():
        plain, with_zone = side_by_side([partial(lcis.length, *pair) for pair in pairs], 7)
        print(f"Zoned dates over naive ones, in {name}: {with_zone / plain:.2f}")


def python_interrupts() -> None:
    """The longest that Ctrl-C would have to wait, from the gaps between a timer's signals."""
    x, y = (RANDOM.permutation(2 * 10**6) for _ in "xy")
    words = [str(v) for v in x.tolist()]
    jobs: dict[str, Callable[[], object]] = {
        "arrays": partial(lcis.find, x, y),
        "lists": partial(lcis.find, x.tolist(), y.tolist()),
        "strings": partial(lcis.length, words, words[::-1]),
        "NumPy strings": partial(lcis.length, np.array(words)),
        "Stream": partial(lcis.Stream, y),
        "common_order": partial(lcis.common_order, [words, words[::-1]]),
        "pairwise, paper": partial(lcis.pairwise, [x[:30_000], y[:30_000]], algorithm="paper"),
    }
    heard: list[float] = []
    signal.signal(signal.SIGALRM, lambda *_: heard.append(time.perf_counter()))
    for name, job in jobs.items():
        heard[:] = [time.perf_counter()]
        signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
        kept = job()
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(
            f"Longest wait for Ctrl-C, {name}: {np.diff([*heard, time.perf_counter()]).max():.2f} s"
        )
        del kept


def main() -> None:
    command = Path(sys.argv[1]).resolve() / "lcis"
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (starting, reading, permutations, streaming):
            benchmark(command, Path(folder))
    for measure in (python_overhead, python_lists, python_dates, python_interrupts):
        measure()


if __name__ == "__main__":
    main()
