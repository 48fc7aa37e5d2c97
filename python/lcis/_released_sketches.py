"""Draws the sketches that were once pickled as tuples. Their layouts can never change."""

from typing import Any

import numpy as np

from . import _native


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _draw_series(result: Any, sketch: tuple[Any, ...]) -> str:
    _, weak, decreasing, inputs, has_gaps, outlines, marks = sketch
    series = []
    for (size, outline, ends), (chosen, heights) in zip(outlines, marks, strict=True):
        spelling = ".6g" if outline.dtype.kind == "f" else ""
        extremes = [format(end(outline), spelling) if size else "" for end in (np.min, np.max)]
        points = list(zip(chosen.tolist(), map(float, heights), strict=True))
        series.append((size, list(map(float, outline)), points, *(ends or extremes)))
    axis = "index among those that are not missing" if has_gaps else "index"
    return _native.draw_subsequence(weak, decreasing, len(result), inputs, axis, series)


def _draw_readings(result: Any, sketch: tuple[Any, ...]) -> str:
    position_axis, value_axis, panels = sketch
    dropped = len(result.dropped)
    title = f"{dropped} of {_counted(dropped + len(result), 'row')} dropped"
    if len(result.groups) > len(panels):
        title += f"; the worst {len(panels)} of {len(result.groups)} groups"
    fields = []
    for group, columns in zip(result.groups, panels, strict=False):
        names, count = ", ".join(map(_native.words_for, group.names)), len(group.dropped)
        name = f"{names}: {count} of {count + group.length} dropped" if group.names else ""
        fields.append((name, sorted(zip(*(column.tolist() for column in columns), strict=True))))
    return _native.draw_readings(title, position_axis, value_axis, fields)


def _draw_items(title: str, others_word: str, chain_word: str, sketch: tuple[Any, ...]) -> str:
    ids, lists, chains, count = sketch
    if count > len(chains):
        title += f"; not all {chain_word}s are shown"
    fields = [
        (name, falls, sequences, list(zip(numbers.tolist(), (places + 1).tolist(), strict=True)))
        for name, falls, sequences, numbers, places in lists
    ]
    return _native.draw_items(title, others_word, chain_word, ids, fields, chains)


def draw_released(result: Any, sketch: tuple[Any, ...]) -> str:
    if hasattr(result, "indices"):
        return _draw_series(result, sketch)
    if hasattr(result, "mask"):
        return _draw_readings(result, sketch)
    if hasattr(result, "steps"):
        title = f"{result.moved} moved, {result.inserted} inserted, {result.removed} removed"
        return _draw_items(f"{title}; {len(result)} in place", "moved", "group", sketch)
    title = f"{len(result)} of {_counted(result.shared, 'shared item')}"
    if hasattr(result, "blocks"):
        title += f" in {_counted(len(result.blocks), 'block')}"
        return _draw_items(title, "in no block", "block", sketch)
    return _draw_items(f"{title} keep their order in every list", "dropped", "group", sketch)
