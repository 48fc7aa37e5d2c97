"""The sketch of a subsequence: an outline of each input, and where the chosen values stand."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column
from ._keys import Keys
from ._picture import Sketch, evenly, finite, words

# These are as in src/plot/series.hpp.
_MOST_SERIES = 16
_MOST_MARKS = 600
_PIXELS = 860

_MOST_COPIED = 6000

Sketcher: TypeAlias = Callable[[Sequence[NDArray[Any]]], Sketch]
"""Takes an answer's indices among the values that are not missing."""


def _outline(heights: NDArray[Any]) -> NDArray[Any]:
    """A long series becomes its lowest and highest value under each pixel."""
    if len(heights) <= 2 * _PIXELS:
        return heights.copy()
    starts = np.arange(_PIXELS) * len(heights) // _PIXELS
    extremes = [extreme.reduceat(heights, starts) for extreme in (np.minimum, np.maximum)]
    return np.stack(extremes, axis=1).ravel()


def _numbers_of(column: Column) -> NDArray[Any] | None:
    values = column.values
    if not isinstance(values, np.ndarray) or column.categories is not None:
        return None
    return values if values.dtype.kind in "iuf" else None


def _outliner(inputs: list[Column], keys: list[Keys], order: tuple[bool, bool]) -> Sketcher:
    all_heights, outlines = [], []
    for column, own in zip(inputs[:_MOST_SERIES], keys, strict=False):
        heights, ends = _numbers_of(column), None
        if heights is None:
            # Such values are spaced by their keys, and the extremes are spelled now.
            extremes = [column.values[int(at(own))] for at in (np.argmin, np.argmax) if len(own)]
            heights = own
            ends = [words(column.categories[v] if column.categories else v) for v in extremes]
        all_heights.append(heights)
        outlines.append((len(heights), _outline(heights), ends))
    has_gaps = any(column.places is not None for column in inputs)

    def sketch(found: Sequence[NDArray[Any]]) -> Sketch:
        marked = evenly(len(found[0]), _MOST_MARKS)
        chosen = [own[marked] for own in found[:_MOST_SERIES]]
        marks = [(own, heights[own]) for own, heights in zip(chosen, all_heights, strict=True)]
        return "outlined", *order, len(inputs), has_gaps, outlines, marks

    return sketch


def series_sketcher(inputs: list[Column], keys: list[Keys], order: tuple[bool, bool]) -> Sketcher:
    """`order` is whether it is weak and decreasing. Few numbers are copied, which is quicker."""
    copies = []
    room = _MOST_COPIED
    for column in inputs:
        numbers = _numbers_of(column)
        if numbers is None or column.places is not None or (room := room - len(numbers)) < 0:
            return _outliner(inputs, keys, order)
        copies.append(numbers.copy())
    return lambda _: ("short", *order, *copies)


def _spelled_extremes(numbers: NDArray[Any]) -> list[str]:
    if len(numbers) == 0:
        return ["", ""]
    return [
        format(end, ".6g" * (numbers.dtype.kind == "f")) for end in (numbers.min(), numbers.max())
    ]


def draw_series(indices: Sequence[Any], form: str, weak: bool, decreasing: bool, *rest: Any) -> str:
    """A sketch of the form "short" holds the whole of its inputs."""
    if form == "short":
        arrays = list(map(np.array, rest))
        sketcher = _outliner([Column(x, x) for x in arrays], arrays, (weak, decreasing))
        return draw_series(indices, *sketcher(list(np.array(indices, np.intp))))
    count, has_gaps, outlines, marks = rest
    series = []
    for s, ((size, outline, ends), (chosen, heights)) in enumerate(
        zip(outlines, marks, strict=True)
    ):
        drawn = finite(np.concatenate([outline, heights]))
        points = list(zip(chosen.tolist(), drawn[len(outline) :], strict=True))
        lowest, highest = ends or _spelled_extremes(outline)
        series.append((f"input {s}", size, drawn[: len(outline)], points, lowest, highest))
    axis = "index among those that are not missing" if has_gaps else "index"
    return _native.draw_subsequence(weak, decreasing, len(indices[0]), count, axis, series)
