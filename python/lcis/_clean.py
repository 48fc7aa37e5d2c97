"""The fewest rows to drop from a column that should never fall."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column, as_list, column_of, is_frame, take
from ._keys import Keys, keys_of
from ._lists import numbered, weights_of
from ._options import Progress, native_options
from ._picture import Drawn, with_sketch
from ._quantities import Amount, Quantities, Rate, quantities_of, rate_of
from ._readings_sketch import Rows, draw_readings, sketch_readings
from ._search import abridged


@dataclass(frozen=True, eq=False)
class CleanedGroup:
    """The rows that have one value of `within`."""

    names: tuple[Any, ...]
    """That value, with one entry for each column of `within`."""
    length: int
    """Rows kept."""
    dropped: NDArray[np.intp]


@dataclass(frozen=True, eq=False, repr=False)
class Cleaned(Drawn):
    """The result of `clean`. `len(result)` is the number of rows kept. Indices count from 0."""

    mask: NDArray[np.bool_]
    """False for the dropped rows alone."""
    dropped: NDArray[np.intp]
    missing: NDArray[np.intp]
    """The rows that are neither kept nor dropped."""
    restarts: NDArray[np.intp]
    """The first kept row after each restart."""
    groups: list[CleanedGroup]
    """The one with the most rows dropped comes first."""
    weight: float | None = None
    """Of the rows kept, if there are weights."""

    @property
    def length(self) -> int:
        """Rows kept."""
        return len(self.mask) - len(self.dropped) - len(self.missing)

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return f"Cleaned(length={self.length}, dropped={abridged(self.dropped[:100].tolist())})"

    def _draw(self, *sketch: Any) -> str:
        return draw_readings([(g.names, g.length, len(g.dropped)) for g in self.groups], sketch)


def _key_columns(within: Any) -> list[Column]:
    if within is None:
        return []
    if is_frame(within):
        names = getattr(within, "column_names", None) or list(within.columns)
        within = [within[name] for name in names]
    elif not (
        isinstance(within, (list, tuple))
        and within
        and all(hasattr(part, "__array__") and hasattr(part, "__len__") for part in within)
        and not any(isinstance(part, np.generic) for part in within)
    ):
        within = [within]
    return [column_of(part, "within") for part in within]


def _group_keys(columns: list[Column]) -> Keys:
    keys = np.zeros(0, np.int64)
    for number, column in enumerate(columns):
        is_array = isinstance(column.values, np.ndarray)
        own = (keys_of if is_array else numbered)([column])[0]
        if number > 0:
            own = _native.key_ranks(keys)[0] * len(own) + _native.key_ranks(own)[0]
        keys = own
    return keys


def clean(
    values: Iterable[Any],
    /,
    *,
    positions: Iterable[Any] | None = None,
    within: Any = None,
    weights: Iterable[Any] | None = None,
    strict: bool = False,
    decreasing: bool = False,
    tolerance: Amount | None = None,
    min_rate: Rate | None = None,
    max_rate: Rate | None = None,
    restart: float | None = None,
    threads: int | None = None,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Cleaned:
    """Keeps the most rows whose values do not fall. Of equally good answers it gives the smoothest.

    positions: each row's position, in place of its number. Rows with equal positions may stand in
        either order.
    within: a column, a frame or a list of arrays. The rows of each value are cleaned apart.
    weights: keep the largest sum of these.
    strict: equal neighbours are out of order.
    decreasing: the values should never rise, and the bounds are on their fall.
    tolerance: a kept value may be so far below the largest kept before it.
    min_rate, max_rate: bounds on the step between kept rows, over the step in position. The least
        is 0 unless it is given. Where positions are dates, write "15/h" or
        (15, timedelta(hours=1)).
    restart: a step may break the rule at the cost of so many rows, as when a counter is reset.
    threads, memory_limit, progress: as in `Options`.

    Where the values are dates or times, a bound is a timedelta or a text such as "2s". A float
    stands for the decimal that it prints as. A row with anything missing is not dropped.

    >>> clean([700, 712, 0, 731, 745]).dropped.tolist()
    [2]
    """
    has_rates = min_rate is not None or max_rate is not None
    own, gaps = quantities_of(values, "values", has_rates or tolerance is not None)
    size = len(own.keys if own.reals is None else own.reals)
    places, place_gaps = Quantities(np.zeros(0, np.int64)), None
    if positions is not None:
        places, place_gaps = quantities_of(positions, "positions", has_rates)
    groups = _key_columns(within)
    heavy = weights_of(weights)
    sizes = [len(column.values) for column in groups] + [len(heavy)] * (weights is not None)
    if positions is not None:
        sizes.append(len(places.keys if places.reals is None else places.reals))
    if any(other != size for other in sizes):
        raise ValueError("positions, within and weights must have one entry for each value")
    masks = [m for m in (gaps, place_gaps, *(c.missing for c in groups)) if m is not None]
    distance = rate_of("tolerance", tolerance, own, None)
    group_keys = _group_keys(groups)
    found, dropped, missing, restarts, weight = _native.clean(
        own.native(),
        places.native(),
        group_keys,
        heavy,
        np.flatnonzero(np.logical_or.reduce(masks) if masks else []).view(np.uintp),
        (
            bool(strict),
            bool(decreasing),
            None if distance is None else distance[0],
            rate_of("min_rate", min_rate, own, places),
            rate_of("max_rate", max_rate, own, places),
            None if restart is None else float(restart),
        ),
        native_options({"threads": threads, "memory_limit": memory_limit}),
        progress,
    )
    mask = np.ones(size, np.bool_)
    mask[dropped] = False
    firsts = np.array([first for first, _, _ in found], np.intp)
    names = [as_list(take(column.original, firsts)) for column in groups]
    result = Cleaned(
        mask,
        dropped.view(np.intp),
        missing.view(np.intp),
        restarts.view(np.intp),
        [
            CleanedGroup(tuple(column[g] for column in names), length, rows.view(np.intp))
            for g, (_, length, rows) in enumerate(found)
        ],
        None if weights is None else weight,
    )
    rows = Rows(
        own, None if positions is None else places, group_keys, result.missing, result.restarts
    )
    return with_sketch(result, sketch_readings(rows, size, found))
