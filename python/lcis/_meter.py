"""How much a counter counted, and what went wrong with it."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, Literal, NamedTuple, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import as_list, column_of, take
from ._options import Progress, native_options, refuse_unknown
from ._quantities import Rate, spelled_bound
from ._results import Explained, Record, explained
from ._rows import Rows
from ._text import TextOptions, TextReader


@dataclass(frozen=True, eq=False, repr=False)
class Metered(Explained):
    """The result of `meter`. `len(result)` is the number of good readings."""

    use: float
    """Of all its meters together."""
    total: NDArray[np.float64]
    """For each row, its meter's first good reading plus the use since. NaN if it is missing."""
    mask: NDArray[np.bool_]
    """False for the bad readings alone."""
    meters: list[Record]
    """As in the command's JSON. `dropped` and an event's `line` are indices, from 0."""

    @property
    def length(self) -> int:
        """The good readings."""
        return int(np.count_nonzero(self.mask & ~np.isnan(self.total)))

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return f"Metered(use={self.use!r}, length={self.length}, meters=<{len(self.meters)}>)"


class _MeterRules(NamedTuple):
    """As the command line would have them."""

    max_rate: str | None
    wraps_at: str | None
    per: str | None


def _clock_offsets(times: Any) -> list[tuple[int, int]]:
    """Where the zone of some times changes its distance from UTC, and to how many minutes."""
    dates = getattr(times, "dt", times)
    if hasattr(dates, "tz_localize") and getattr(dates, "tz", None) is not None:
        ahead = np.asarray(dates.tz_localize(None) - dates.tz_convert(None))
        minutes = np.nan_to_num(ahead / np.timedelta64(1, "m")).astype(int)
    else:
        column = column_of(times, "positions")
        first = np.array([0 if column.missing is None else column.missing.argmin()])
        if getattr(as_list(take(column.original, first))[0], "tzinfo", None) is None:
            return []
        zoned = as_list(take(column.original, np.arange(len(column.values))))
        offsets = (time.utcoffset() if isinstance(time, datetime) else None for time in zoned)
        minutes = np.array([(ahead or timedelta()) // timedelta(minutes=1) for ahead in offsets])
    return [(int(row), int(minutes[row])) for row in np.flatnonzero(np.diff(minutes, prepend=0))]


def meter(
    values: Iterable[Any],
    /,
    positions: Iterable[Any] | None = None,
    within: Any = None,
    *,
    per: Literal["hour", "day", "week", "month", "year"] | None = None,
    max_rate: Rate | None = None,
    wraps_at: float | None = None,
    threads: int | None = None,
    memory_limit: float | str | None = None,
    progress: Progress | None = None,
    **text: Unpack[TextOptions],
) -> Metered:
    """Estimates how much a counter counted, through bad readings, resets, wraps and steps.

    positions: the readings' times, as dates or as seconds since 1970, or any numbers. By default
        they are the index of a pandas Series if that holds dates, and else the order of the rows.
    within: a column, a frame or a list of arrays. Each of its values is a meter.
    per: also give each meter's use in each such period, by the clock of the times' zone.
    max_rate: the fastest that it can count, such as "15/h", if not as the readings show.
    wraps_at: the number at which it shows 0 again, if not as the readings show.
    threads, memory_limit, progress: as in `Options`.

    A column of text is read as the command would read it; see `TextOptions`.

    >>> result = meter([700, 712, 0, 731, 745, 752, 760, 6, 15, 27])
    >>> result.use, result.meters[0].dropped, result.meters[0].events[0].kind
    (87.0, [2], 'reset')
    """
    refuse_unknown(text, TextOptions)
    modulus = None if wraps_at is None else str(wraps_at)
    rules = _MeterRules(spelled_bound("max_rate", max_rate), modulus, per)
    reader = TextReader(text)
    index = getattr(values, "index", None)
    if positions is None and type(index).__name__ == "DatetimeIndex":
        positions = index
        reader.notes.append({"text": "took the index for the readings' times", "doubts": False})
    if positions is not None and not hasattr(positions, "__len__"):
        positions = list(positions)
    rows = Rows((values, positions, within, None), reader, text.get("type"), (True, True))
    if rows.positions is not None and not rows.positions.was_text and rows.size > 0:
        rows.positions.offsets = _clock_offsets(positions)
    if rows.values.bias:
        rows.values = replace(rows.values, keys=None, unit=None, reals=rows.values.floats())
    limits = native_options({"threads": threads, "memory_limit": memory_limit})
    found = _native.meter(rows, rules, limits, progress)
    meters = json.loads(found["json"], object_hook=Record)["meters"]
    mask = np.ones(rows.size, np.bool_)
    heading = getattr(values, "name", None)
    for one, names in zip(meters, rows.names(found["firsts"]), strict=True):
        one.update(column=heading or one["column"], names=list(names))
        mask[one["dropped"]] = False
    return explained(Metered(found["use"], found["total"], mask, meters), found, reader.notes)
