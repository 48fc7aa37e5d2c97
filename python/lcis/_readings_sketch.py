"""The sketch of a cleaned column: for each of the worst groups, enough of its rows to draw."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._keys import Keys
from ._picture import Sketch, counted, evenly, finite, words
from ._quantities import Quantities

_MOST_PANELS = 6  # As in src/plot/readings.hpp.
_PIXELS = 800
_NUMBER, _WHOLE, _DATE, _DURATION = range(4)  # As in src/plot/axis.hpp.


class Rows(NamedTuple):
    """The columns that were cleaned. Those that were not given are None or empty."""

    values: Quantities
    positions: Quantities | None
    group_keys: Keys
    missing: NDArray[np.intp]
    restarts: NDArray[np.intp]


def _axis(name: str, column: Quantities) -> tuple[str, int]:
    if column.is_time:
        return name, _DATE if column.is_date else _DURATION
    if column.reals is not None:
        return name, _NUMBER
    return name + ", by rank" * (column.unit is None), _WHOLE


def _numbers(column: Quantities, rows: NDArray[np.intp]) -> NDArray[np.float64]:
    if column.reals is not None:
        return column.reals[rows]
    return np.asarray(column.keys[rows] * 10.0 ** (column.unit or 0))


def _is_among(rows: NDArray[np.intp], rising: NDArray[np.intp]) -> NDArray[np.bool_]:
    return np.asarray(rising.searchsorted(rows, "right") > rising.searchsorted(rows))


def _sample(rows: NDArray[np.intp], places: NDArray[Any]) -> NDArray[np.intp]:
    """An even sample, and one row under each pixel, so that a row that stands alone is in it."""
    if len(rows) <= _PIXELS:
        return rows
    along = np.nan_to_num(places.astype(np.float64)) / 4
    along -= along.min()
    by_pixel = np.full(_PIXELS + 1, rows[0])
    by_pixel[(along / (along.max() or 1) * _PIXELS).astype(np.intp)] = rows
    return np.concatenate([by_pixel, rows[evenly(len(rows), _PIXELS)]])


def _panel(all_rows: Rows, size: int, first: int, dropped: NDArray[np.intp]) -> Sketch:
    """The position, value and index of some rows, and which of them are dropped or restart."""
    values, positions, keys, missing, restarts = all_rows
    members = np.flatnonzero(keys == keys[first]) if len(keys) > 0 else None

    def places_of(rows: NDArray[np.intp]) -> NDArray[Any]:
        if positions is not None:
            return _numbers(positions, rows)
        return rows if members is None else members.searchsorted(rows)

    count = size if members is None else len(members)
    rows = evenly(count, _PIXELS) if members is None else members[evenly(count, _PIXELS)]
    if count > _PIXELS:
        own_restarts = restarts if members is None else restarts[keys[restarts] == keys[first]]
        special = [_sample(some, places_of(some)) for some in (dropped, own_restarts)]
        rows = np.unique(np.concatenate([rows, [first], *special]))  # The first is not missing.
    rows = rows[~_is_among(rows, missing)]
    return (
        places_of(rows),
        _numbers(values, rows),
        rows,
        _is_among(rows, dropped),
        _is_among(rows, restarts),
    )


def sketch_readings(
    rows: Rows, size: int, groups: Sequence[tuple[int, int, NDArray[Any]]]
) -> Sketch:
    """Each group is its first row, the number of its kept rows, and its dropped ones."""
    worst = [*groups[:1], *(group for group in groups[1:_MOST_PANELS] if len(group[2]) > 0)]
    by_number = "row of the group" if len(rows.group_keys) > 0 else "index"
    return (
        (by_number, _WHOLE) if rows.positions is None else _axis("position", rows.positions),
        _axis("value", rows.values),
        [_panel(rows, size, first, dropped.view(np.intp)) for first, _, dropped in worst],
    )


def draw_readings(groups: Sequence[tuple[tuple[Any, ...], int, int]], sketch: Sketch) -> str:
    """Each group is its names, and the numbers of its kept and its dropped rows."""
    position_axis, value_axis, panels = sketch
    dropped = sum(count for _, _, count in groups)
    title = f"{dropped} of {counted(dropped + sum(kept for _, kept, _ in groups), 'row')} dropped"
    if len(groups) > len(panels):
        title += f"; the worst {len(panels)} of {len(groups)} groups"
    fields = []
    for (names, kept, count), (places, values, *rest) in zip(groups, panels, strict=False):
        name = f"{', '.join(map(words, names))}: {count} of {count + kept} dropped" if names else ""
        columns = finite(places), finite(values), *(column.tolist() for column in rest)
        fields.append((name, sorted(zip(*columns, strict=True))))
    return _native.draw_readings(title, position_axis, value_axis, fields)
