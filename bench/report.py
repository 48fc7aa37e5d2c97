"""Turns lcis-bench's JSON into tables of ratios and a chart. Usage: report.py JSON CHART.svg"""

import json
import sys
from collections import defaultdict
from collections.abc import Callable
from math import log10
from pathlib import Path
from statistics import geometric_mean
from typing import Any

Times = dict[str, float]
"""Milliseconds by variant."""

RIVALS = ("paper", "quadratic", "by-lengths", "by-matches")
ENGINES = ("dense", "sparse", "threshold")

RATIOS: dict[str, dict[str, Callable[[Times], float]]] = {
    "baselines": {"best baseline / lcis": lambda t: min(t[r] for r in RIVALS) / t["lcis"]},
    "engines": {
        "paper / auto": lambda t: t["paper"] / t["auto"],
        "auto / best forced": lambda t: t["auto"] / min(t[e] for e in ENGINES),
        "subsequence / length": lambda t: t["auto"] / t["length"],
    },
    "million": {
        "paper / two": lambda t: t["paper"] / t["two"],
        "one / two": lambda t: t["one"] / t["two"],
        "subsequence / length": lambda t: t["two"] / t["length"],
    },
    "threshold-pass": {"one / two": lambda t: t["one"] / t["two"]},
    "small": {"find / paper": lambda t: t["find"] / t["paper"]},
    "three-lists": {"order / permutation": lambda t: t["order"] / t["permutation"]},
    "lists": {"textbook / lcis": lambda t: t["textbook"] / t["lcis"]},
    "many": {},
    "one-input": {"textbook / lcis": lambda t: t["textbook"] / t["lcis"]},
    "search": {"plain / min-length": lambda t: t["plain"] / t["min-length"]},
    "blocks": {"blocks / order": lambda t: t["blocks"] / t["order"]},
    "reversible": {},
    "answers": {"slower of them / find": lambda t: max(t["count"], t["first-100"]) / t["find"]},
    "pairwise": {"paper / lcis": lambda t: t["paper"] / t["lcis"]},
}


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def print_table(group: str, cases: dict[str, Times]) -> None:
    variants, ratios = list(next(iter(cases.values()))), RATIOS[group]
    print(f"\n| {group} |", " | ".join([f"{v}, ms" for v in variants] + list(ratios)), "|")
    print("|---" * (1 + len(variants) + len(ratios)) + "|")
    for case, times in cases.items():
        cells = [times[v] for v in variants] + [ratio(times) for ratio in ratios.values()]
        print(f"| {case} |", " | ".join(map(figure, cells)), "|")
    for name, ratio in ratios.items():
        values = list(map(ratio, cases.values()))
        spread = f"from {figure(min(values))} to {figure(max(values))}"
        print(f"\n{name}: geometric mean {figure(geometric_mean(values))}, {spread}")


def chart(growth: dict[str, Times]) -> str:
    """Time against n, on logarithmic axes."""

    def x(n: float) -> float:
        return 80 + 125 * (log10(n) - 3)

    def y(milliseconds: float) -> float:
        return 370 - 37 * (log10(milliseconds) + 2)

    parts = ['<rect width="100%" height="100%" fill="#fff"/>']
    for power, label in zip(
        range(-2, 8, 2), ["10 µs", "1 ms", "0.1 s", "10 s", "1,000 s"], strict=True
    ):
        parts.append(f'<path d="M80 {y(10**power):.0f}h500" stroke="#ddd"/>')
        parts.append(f'<text x="72" y="{y(10**power) + 4:.0f}" text-anchor="end">{label}</text>')
    for power in range(3, 8):
        parts.append(
            f'<text x="{x(10**power):.0f}" y="392" text-anchor="middle">{10**power:,}</text>'
        )
    parts.append('<text x="330" y="414" text-anchor="middle">values in each input</text>')
    colours = {
        "paper": "#777",
        "uniform-10sqrt": "#c56a10",
        "permutation": "#0b62a8",
        "uniform-256": "#1b8a5a",
    }
    for name, colour in colours.items():
        points = [(x(int(n)), y(times[name])) for n, times in growth.items() if name in times]
        line = " ".join(f"{a:.1f},{b:.1f}" for a, b in points)
        label = "the paper's loop (scaled from a sample of rows)" if name == "paper" else name
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        end_x, end_y = points[-1]
        parts.append(
            f'<text x="{end_x + 6:.0f}" y="{end_y - 3:.0f}" fill="{colour}">{label}</text>'
        )
    frame = 'width="780" height="425" font-family="sans-serif" font-size="13"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>'
    return "\n".join([head, *parts, "</svg>\n"])


def disagreements(runs: list[dict[str, Any]]) -> list[str]:
    """The cases whose variants solved one problem and found different lengths."""
    lengths: dict[str, set[float]] = defaultdict(set)
    for run in runs:
        if "length" in run:
            lengths[run["name"].split("/iterations")[0].rpartition("/")[0]].add(run["length"])
    return [case for case, found in lengths.items() if len(found) > 1]


def main() -> None:
    runs = json.loads(Path(sys.argv[1]).read_text())["benchmarks"]
    if wrong := disagreements(runs):
        sys.exit(f"The lengths disagree in {', '.join(wrong)}")
    groups: dict[str, dict[str, Times]] = defaultdict(lambda: defaultdict(dict))
    for run in runs:
        group, *case, variant = run["name"].split("/iterations")[0].split("/")
        if group == "growth":  # Each line of the chart is a problem of its own.
            variant = case.pop()
        groups[group]["/".join(case)][variant] = run["real_time"]
        if "cells_per_cycle" in run:
            # Four vector instructions for each vector of cells, on two ports, with AVX-512.
            limit = f"; at most {run['lanes'] / 2:.0f}" if "512" in run["label"] else ""
            rates = f"{run['cells_per_ns']:.1f} cells a ns, {run['cells_per_cycle']:.1f} a cycle"
            print(f"Dense kernel on {run['label']}: {rates}{limit}")
    for group in RATIOS:
        if group in groups:
            print_table(group, groups[group])
    if "growth" in groups:
        Path(sys.argv[2]).write_text(chart(groups["growth"]))


if __name__ == "__main__":
    main()
