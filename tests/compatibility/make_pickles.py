"""Stores results as a release pickles them: make_pickles.py FILE, with that release on the path."""

import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import lcis

DAYS = np.arange("2025-01-01", "2025-01-09", dtype="datetime64[D]")
READINGS = [5.5, 6.0, 0.0, 7.25, np.nan, 1.0, 2.0, 3.0]
WALK = [(7 * step * step) % 1013 for step in range(6000)]
COUNTS = [700, 712, 0, 731, 745, 6, 15, 27]


def synteny():
    def genes(name):
        rows = [("I", 30 * g, 30 * g + 20, f"{name}{g}") for g in range(60)]
        return pd.DataFrame(rows, columns=["chrom", "start", "end", "id"])

    hits = pd.DataFrame([(f"a{g}", f"b{g + 5}") for g in range(20)])
    return lcis.synteny({"ash": genes("a"), "birch": genes("b")}, hits)


# Each call goes with the function that a release must have for it.
CALLS = {
    "find": ("find", lambda: lcis.find([3, 5, 1, 2, 7], [3, 5, 2, 1, 7])),
    "find in text": ("find", lambda: lcis.find("azbc", "abzc", weak=True)),
    "find in arrays": ("find", lambda: lcis.find(np.array([1.5, 9.0, 2.5, 3.5]))),
    "find in dates": ("find", lambda: lcis.find(DAYS, DAYS[::2])),
    "find in a long input": ("find", lambda: lcis.find(WALK, sorted(WALK)[::40])),
    "find_all": ("find_all", lambda: next(iter(lcis.find_all([2, 1, 3], [2, 1, 3])))),
    "common_order": ("common_order", lambda: lcis.common_order(["abcde", "bcdax"])),
    "blocks": ("blocks", lambda: lcis.blocks(["abcdefg", "abcgfed"], min_size=3, max_gap=1)),
    "moves": ("moves", lambda: lcis.moves("abcde", "bxcad")),
    "clean": ("clean", lambda: lcis.clean(READINGS, positions=DAYS, restart=1)),
    "clean in groups": (
        "clean",
        lambda: lcis.clean([1, 9, 5, 2, 6, 3], within=list("aababa"), weights=[1, 1, 2, 2, 1, 1]),
    ),
    "meter": ("meter", lambda: lcis.meter(COUNTS, DAYS, per="week")),
    "synteny": ("synteny", synteny),
}

if __name__ == "__main__":
    results = {name: call() for name, (function, call) in CALLS.items() if hasattr(lcis, function)}
    Path(sys.argv[1]).write_bytes(pickle.dumps(results))
