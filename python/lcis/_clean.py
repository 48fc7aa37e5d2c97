"""The fewest rows to drop from a column that should never fall."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column, as_list, column_of, columns_of, is_frame, take
from ._keys import Keys, keys_of
from ._lists import numbered, weights_of
from ._options import Progress, native_options, refuse_unknown
from ._quantities import Amount, Quantities, Rate, quantities_of, spelled_bound
from ._results import Explained, abridged, explained
from ._text import TextOptions, TextReader, is_text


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


def _key_columns(within: Any) -> list[Column]:
    if within is None:
        return []
    if is_frame(within):
        within = [column for _, column in columns_of(within)]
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
        added = (keys_of if is_array else numbered)([column])[0]
        if number > 0:
            added = _native.key_ranks(keys)[0] * len(added) + _native.key_ranks(added)[0]
        keys = added
    return keys


class Rows:
    """The caller's columns, as the job takes them."""

    def __init__(
        self,
        columns: tuple[Any, Any, Any, Any],
        reader: TextReader,
        stated: Any,
        bounded: tuple[bool, bool],
    ) -> None:
        """Takes values, positions, within and weights, and whether the first two have bounds."""
        given, places, within, weights = columns
        values = column_of(given, "values")
        if not isinstance(stated, (tuple, list)):
            stated = stated, stated if stated == "text" or not is_text(values) else None
        value_type, position_type = stated
        self._groups = _key_columns(within)
        self.weights = None if weights is None else weights_of(weights)
        self.size = len(values.values)
        others = self._groups if places is None else [column_of(places, "positions"), *self._groups]
        sizes = {len(column.values) for column in others}
        if not sizes | {self.size if self.weights is None else len(self.weights)} <= {self.size}:
            raise ValueError("positions, within and weights must have one entry for each value")
        # Positions come first, since `date_format` is likelier to be for them.
        self.positions: Quantities | None = None
        if places is not None:
            self.positions = quantities_of(
                others[0], "positions", reader, position_type, bounded[1]
            )
        self.values = quantities_of(values, "values", reader, value_type, bounded[0])
        self.within = _group_keys(self._groups)
        gaps = [column.missing for column in (self.values, self.positions) if column is not None]
        gaps += [
            np.flatnonzero(group.missing) for group in self._groups if group.missing is not None
        ]
        self.missing = np.concatenate(gaps)
        self.name_group: Callable[[int], str] | None = self._name_group if self._groups else None

    def names(self, rows: list[int]) -> list[tuple[Any, ...]]:
        """The values of `within` in each of these rows."""
        chosen = np.array(rows, np.intp)
        columns = [as_list(take(column.original, chosen)) for column in self._groups]
        return list(zip(*columns, strict=True)) if columns else [()] * len(rows)

    def _name_group(self, row: int) -> str:
        return ", ".join(map(_native.words_for, self.names([row])[0]))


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
    threads, memory_limit, progress: as in `Options`.

    A column of text is read as the command would read it; see `TextOptions`.

    Where the values are dates or times, a bound is a timedelta or a text such as "2s". A float
    stands for the decimal that it prints as. A row with anything missing is not dropped.

    >>> clean([700, 712, 0, 731, 745]).dropped.tolist()
    [2]
    """
    refuse_unknown(text, TextOptions)
    rules = _Rules(
        bool(strict),
        bool(decreasing),
        spelled_bound("tolerance", tolerance),
        spelled_bound("min_rate", min_rate),
        spelled_bound("max_rate", max_rate),
        None if restart is None else repr(float(restart)),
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
    return explained(result, found, reader.notes)
