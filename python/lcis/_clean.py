"""The fewest rows to drop from a column that should never fall."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._options import Progress, choice, native_options, refuse_unknown
from ._quantities import Amount, Rate, spelled_bound
from ._results import Explained, abridged, explained
from ._rows import Rows
from ._text import TextOptions, TextReader

_End: TypeAlias = Literal["first", "last"]


@dataclass(frozen=True, eq=False)
class CleanedGroup:
    """The rows that have one value of `within`."""

    names: tuple[Any, ...]
    """That value, with one entry for each column of `within`."""
    length: int
    """Rows kept."""
    dropped: NDArray[np.intp]


@dataclass(frozen=True, eq=False, repr=False)
class Cleaned(Explained):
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

    def filled(self, method: Literal["blank", "previous", "linear"] = "linear") -> NDArray[Any]:
        """The values as a new array, with another value in the place of each dropped one.

        It is NaN or NaT for "blank", the last good value for "previous", and for "linear" a value
        between the good neighbours by position. It is blank too where such a neighbour is lacking.
        Numbers come as floats, and dates with a zone as UTC.

        >>> clean([100, 0, 120, 130]).filled("linear").tolist()
        [100.0, 110.0, 120.0, 130.0]
        """
        choice("replace", method)
        filling = getattr(self, "_filling", None)
        if filling is None:
            raise ValueError("this result holds no numbers, dates or durations to fill in")
        values: NDArray[Any] = filling["values"].copy()
        before, after = filling["before"], filling["after"]
        new = values[before]
        if method == "linear":
            new += (values[after] - new) * filling["shares"]
        new[(before < 0) | (method == "blank") | ((after < 0) & (method == "linear"))] = None
        values[self.dropped] = new
        return values

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return f"Cleaned(length={self.length}, dropped={abridged(self.dropped[:100].tolist())})"


class _Rules(NamedTuple):
    """The bounds are as the command line would have them."""

    strict: bool
    decreasing: bool
    tolerance: str | None
    min_rate: str | None
    max_rate: str | None
    restart: str | None
    keeps_first: bool
    keeps_last: bool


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
    keep: _End | Iterable[_End] | None = None,
    threads: int | None = None,
    memory_limit: float | str | None = None,
    progress: Progress | None = None,
    **text: Unpack[TextOptions],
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
    keep: "first", "last" or a list of both. That row of each group stays, whatever it costs.
    threads, memory_limit, progress: as in `Options`.

    A column of text is read as the command would read it; see `TextOptions`.

    Where the values are dates or times, a bound is a timedelta or a text such as "2s". A float
    stands for the decimal that it prints as. A row with anything missing is not dropped.

    >>> clean([700, 712, 0, 731, 745]).dropped.tolist()
    [2]
    """
    refuse_unknown(text, TextOptions)
    ends = [] if keep is None else [keep] if isinstance(keep, str) else list(keep)
    for end in ends:
        choice("keep", end)
    rules = _Rules(
        bool(strict),
        bool(decreasing),
        spelled_bound("tolerance", tolerance),
        spelled_bound("min_rate", min_rate),
        spelled_bound("max_rate", max_rate),
        None if restart is None else repr(float(restart)),
        "first" in ends,
        "last" in ends,
    )
    has_rates = min_rate is not None or max_rate is not None
    reader = TextReader(text)
    bounded = has_rates or tolerance is not None, has_rates
    rows = Rows((values, positions, within, weights), reader, text.get("type"), bounded)
    limits = native_options({"threads": threads, "memory_limit": memory_limit})
    found = _native.clean(rows, rules, limits, progress)
    mask = np.ones(rows.size, np.bool_)
    mask[found["dropped"]] = False
    names = rows.names([group["first"] for group in found["groups"]])
    groups = [
        CleanedGroup(name, group["length"], group["dropped"])
        for name, group in zip(names, found["groups"], strict=True)
    ]
    result = Cleaned(
        mask, found["dropped"], found["missing"], found["restarts"], groups, found["weight"]
    )
    if (array := rows.values.as_array()) is not None:
        object.__setattr__(result, "_filling", {"values": array, **found["neighbours"]})
    return explained(result, found, reader.notes)
