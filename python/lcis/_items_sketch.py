"""The sketch of named items: an even sample of them, with where each stands in every list."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._picture import Sketch, evenly, words

_FEW_ITEMS = 60  # As in src/plot/items.hpp.
_MOST_ITEMS = 4000
_MOST_CHAINS = 1000


class Chain(NamedTuple):
    """For each list, whether it is reversed, the rows of a chain, and those of other items."""

    reversed: Sequence[bool]
    kept: Sequence[NDArray[Any]]
    others: Sequence[NDArray[Any]]


class SketchedList(NamedTuple):
    """One list. Its arrays are by row, or empty if it has no such column."""

    name: object
    places: NDArray[np.float64]
    falls: bool
    names: Sequence[tuple[NDArray[np.int64], list[Any]]]
    """For the columns that name its sequences, each row's key and value."""


def _sequences(own: SketchedList, rows: NDArray[np.intp]) -> tuple[list[str], NDArray[np.int32]]:
    """The names of the sequences that the rows are on, and each row's number among them."""
    keys = np.zeros(len(rows), np.int64)
    named = [(column, values) for column, values in own.names if values]
    if not named:
        return [""], keys.astype(np.int32)
    for column, _ in named:
        keys = keys * (int(column.max()) + 1) + column[rows]
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    names = [" ".join(words(values[row]) for _, values in named) for row in rows[firsts].tolist()]
    return names, numbers.astype(np.int32)


def sketch_items(ids: list[Any], lists: Sequence[SketchedList], chains: Sequence[Chain]) -> Sketch:
    """The ids are those of the first list. The longest chains come first.

    The last chain is always in the sketch, since it may hold the items that are in no block.
    """
    shown = [*chains[: _MOST_CHAINS - 1], *chains[_MOST_CHAINS - 1 :][-1:]]
    parts = [part for chain in shown for part in (chain.kept, chain.others)]
    total = sum(len(part[0]) for part in parts)
    if total > _MOST_ITEMS:
        samples = [evenly(len(part[0]), 2 + len(part[0]) * _MOST_ITEMS // total) for part in parts]
        parts = [[own[sample] for own in part] for part, sample in zip(parts, samples, strict=True)]
    sketched = []
    for s, own in enumerate(lists):
        rows = np.concatenate([np.zeros(0, np.intp), *(part[s].view(np.intp) for part in parts)])
        places = own.places[rows] if len(own.places) > 0 else rows
        sketched.append(
            (words(own.name), own.falls, *_sequences(own, rows), places.astype(np.int32))
        )
    firsts = [row for part in parts for row in part[0].tolist()] if total <= _FEW_ITEMS else []
    sizes = [
        (len(parts[2 * c][0]), len(parts[2 * c + 1][0]), list(chain.reversed))
        for c, chain in enumerate(shown)
    ]
    return [words(ids[row]) for row in firsts], sketched, sizes, len(chains)


def draw_items(title: str, others_word: str, sketch: Sketch, *, are_blocks: bool = False) -> str:
    ids, lists, chains, count = sketch
    if count > len(chains):
        title += f"; not all {'blocks' if are_blocks else 'groups'} are shown"
    fields = [
        (name, falls, sequences, list(zip(numbers.tolist(), (places + 1).tolist(), strict=True)))
        for name, falls, sequences, numbers, places in lists
    ]
    return _native.draw_items(title, others_word, are_blocks, ids, fields, chains)
