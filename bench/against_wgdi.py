"""Races `blocks` against WGDI's collinearity step, on the same anchors and gap, if it is there."""

import sys
import time
from importlib import import_module
from importlib.util import find_spec
from timeit import repeat

import numpy as np
import pandas as pd

import lcis

MAX_GAP, MIN_SIZE = 25, 5


def rearranged(genes: int) -> list[int]:
    """A chromosome after an inversion for each hundred genes, with a tenth of them strayed."""
    random = np.random.default_rng(1)
    order = list(range(genes))
    for start in random.integers(0, genes, genes // 100):
        part = slice(start, start + random.integers(2, 200))
        order[part] = order[part][::-1]
    for a, b in random.integers(0, genes, (genes // 20, 2)):
        order[a], order[b] = order[b], order[a]
    return order


def race(second: list[int]) -> str:
    """`second` holds the genes' ranks in the first genome, in the second's order."""
    first = sorted(second)
    ours = min(repeat(lambda: lcis.blocks([first, second]), number=1, repeat=5))
    covered = len(lcis.blocks([first, second], min_size=MIN_SIZE, max_gap=MAX_GAP))
    anchors = pd.DataFrame({"loc1": first, "loc2": np.argsort(second), "grading": 50})
    # Its neighbours are less than mg apart, and a p-value of 1 lets every block through.
    options = {"mg": f"{MAX_GAP + 1},{MAX_GAP + 1}", "over_gap": MIN_SIZE, "pvalue": 1}
    step = import_module("wgdi.collinearity").collinearity(options.items(), anchors)
    start = time.perf_counter()
    found = step.run()
    theirs = time.perf_counter() - start
    genes = {gene for path, *_ in found for gene in path["loc1"]}
    return (
        f"{len(second)} genes: lcis covers {covered} and WGDI {len(genes)}, "
        f"in {theirs / ours:,.0f} times as long"
    )


if __name__ == "__main__":
    if find_spec("wgdi") is None:
        print(f"To race WGDI too: {sys.executable} -m pip install wgdi")
    else:
        for size in (1000, 5000):
            print(race(rearranged(size)))
