"""The sketch of a subsequence: an outline of each input, and where the chosen values stand."""

from collections.abc import Sequence
from typing import Any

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


def _outline(heights: NDArray[Any]) -> NDArray[Any]:
    """A long series becomes its lowest and highest value under each pixel."""
    if len(heights) <= 2 * _PIXELS:
        return heights.copy()
    starts = np.arange(_PIXELS) * len(heights) // _PIXELS
    extremes = [extreme.reduceat(heights, starts) for extreme in (np.minimum, np.maximum)]
    return np.stack(extremes, axis=1).ravel()


class SeriesSketcher:
    """Outlines the inputs once, for any number of answers."""

    def __init__(
        self, inputs: list[Column], keys: list[Keys], weak: bool, decreasing: bool
    ) -> None:
        self._common = weak, decreasing, len(inputs), any(one.places is not None for one in inputs)
        self._heights: list[NDArray[Any]] = []
        self._outlines: list[Sketch] = []
        for column, own in zip(inputs[:_MOST_SERIES], keys, strict=False):
            values, labels = column.values, column.categories
            if isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and labels is None:
                heights, ends = values, None
            else:  # Other values are spaced by their keys, so the extremes need their own words.
                extremes = [values[int(find(own))] for find in (np.argmin, np.argmax) if len(own)]
                heights, ends = own, [words(labels[v] if labels else v) for v in extremes]
            self._heights.append(heights)
            self._outlines.append((len(heights), _outline(heights), ends))

    def sketch(self, found: Sequence[NDArray[Any]]) -> Sketch:
        """`found` has the indices among the values that are not missing."""
        marked = evenly(len(found[0]), _MOST_MARKS)
        chosen = [own[marked] for own in found[:_MOST_SERIES]]
        marks = [(own, heights[own]) for own, heights in zip(chosen, self._heights, strict=True)]
        return "outlined", *self._common, self._outlines, marks


def draw_series(indices: Sequence[Any], form: str, weak: bool, decreasing: bool, *rest: Any) -> str:
    """A sketch is one of `SeriesSketcher`, or holds the whole of two short lists of numbers."""
    if form == "short":
        arrays = list(map(np.array, rest))
        sketcher = SeriesSketcher([Column(x, x) for x in arrays], arrays, weak, decreasing)
        return draw_series(indices, *sketcher.sketch(list(np.array(indices, np.intp))))
    count, has_gaps, outlines, marks = rest
    series = []
    for s, ((size, outline, ends), (chosen, heights)) in enumerate(
        zip(outlines, marks, strict=True)
    ):
        drawn = finite(np.concatenate([outline, heights]))
        points = list(zip(chosen.tolist(), drawn[len(outline) :], strict=True))
        if size > 0 and ends is None:
            whole = outline.dtype.kind != "f"
            ends = [str(end) if whole else f"{end:.6g}" for end in (outline.min(), outline.max())]
        series.append((f"input {s}", size, drawn[: len(outline)], points, *(ends or ("", ""))))
    axis = "index among those that are not missing" if has_gaps else "index"
    return _native.draw_subsequence(weak, decreasing, len(indices[0]), count, axis, series)
