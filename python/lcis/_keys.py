"""Columns become keys that compare as their values do: numbers exactly, dates as instants."""

from collections.abc import Callable, Hashable, Sequence
from datetime import UTC, date, datetime, time, timedelta
from fractions import Fraction
from functools import total_ordering
from itertools import accumulate, pairwise, repeat
from operator import floordiv
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column, as_list, pieces, types_in

Keys: TypeAlias = NDArray[np.int64]

_EXACT_IN_FLOAT = 2**53
_SECONDS = {"W": 604_800, "D": 86_400, "h": 3600, "m": 60, "s": 1}
_ATTOSECONDS = {unit: seconds * 10**18 for unit, seconds in _SECONDS.items()} | {
    unit: 1000**power for power, unit in enumerate(["as", "fs", "ps", "ns", "us", "ms"])
}
_MICROSECOND = timedelta(microseconds=1)
_EPOCH = datetime(1970, 1, 1)
_ZONED_EPOCH = _EPOCH.replace(tzinfo=UTC)
_TEMPORAL = (date, timedelta, time, np.datetime64, np.timedelta64)
_SORTS = {
    "M": "a date with no zone",
    "m": "a span of time",
    "zoned": "a date with a zone",
    "time": "a time of day",
}


@total_ordering
class Moment:
    """A date or a span, whatever its unit or type. It compares only with others of its sort."""

    __slots__ = ("sort", "ticks")

    def __init__(self, sort: str, ticks: int) -> None:
        self.sort = sort
        self.ticks = ticks  # Attoseconds

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Moment) and (self.sort, self.ticks) == (other.sort, other.ticks)

    def __hash__(self) -> int:
        return hash(self.ticks)

    def __lt__(self, other: object) -> bool:
        return self.ticks < self._alike(other).ticks

    def __gt__(self, other: object) -> bool:
        return self.ticks > self._alike(other).ticks

    def _alike(self, other: object) -> "Moment":
        if isinstance(other, Moment) and other.sort == self.sort:
            return other
        theirs = _SORTS[other.sort] if isinstance(other, Moment) else type(other).__name__
        raise TypeError(f"{_SORTS[self.sort]} cannot be compared with {theirs}")


def ticks_of(array: NDArray[Any]) -> tuple[Keys, int]:
    """Its integers and their unit. NumPy's change of unit overflows silently."""
    if np.datetime_data(array.dtype)[0] in ("Y", "M"):
        if array.dtype.kind == "m":  # Spans of months have no length in days; this is their mean.
            return array.astype("m8[M]").astype(np.int64), 2_629_746 * _ATTOSECONDS["s"]
        array = array.astype("M8[D]")
    unit, count = np.datetime_data(array.dtype)
    ticks = array.view(np.int64) if array.dtype.isnative else array.astype(np.int64)
    return ticks, count * _ATTOSECONDS.get(unit, 1)


def _moment(value: Any) -> Any:
    if isinstance(value, (np.datetime64, np.timedelta64)):
        ticks, unit = ticks_of(np.array(value))
        return Moment(value.dtype.kind, int(ticks) * unit)
    if hasattr(value, "asm8"):  # pandas' own, which have nanoseconds
        moment = _moment(value.asm8)
        return Moment("zoned", moment.ticks) if getattr(value, "tz", None) else moment
    if isinstance(value, timedelta):
        sort, span = "m", value
    elif isinstance(value, time):
        if value.tzinfo is not None:
            return value
        sort, span = "time", datetime.combine(_EPOCH, value) - _EPOCH
    elif not isinstance(value, datetime):
        sort, span = "M", value - _EPOCH.date()
    elif value.utcoffset() is None:
        sort, span = "M", value - _EPOCH
    else:
        sort, span = "zoned", value - _ZONED_EPOCH
    return Moment(sort, span // _MICROSECOND * _ATTOSECONDS["us"])


def comparable(value: Any) -> Any:
    """NumPy's numbers compare through floats, which Python's own do not."""
    if isinstance(value, _TEMPORAL):
        return _moment(value)
    if isinstance(value, np.longdouble) and np.isfinite(value):
        return Fraction(*value.as_integer_ratio())
    if isinstance(value, (np.number, np.bool_)):
        return float(value) if isinstance(value, np.floating) else value.item()
    return value


def comparables(column: Column) -> list[Any]:
    """Objects that compare and hash alike for equal values, whatever held them."""
    values = column.values
    if isinstance(values, np.ndarray) and values.dtype.kind in "mM":
        (ticks, unit), sort = ticks_of(values), column.clock or values.dtype.kind
        return [Moment(sort, tick * unit) for piece in pieces(ticks) for tick in piece.tolist()]
    plain = as_list(values)
    if column.categories is not None:
        labels = [comparable(label) for label in column.categories] or [None]
        return [labels[max(code, 0)] for code in plain]
    if any(issubclass(kind, (np.generic, *_TEMPORAL)) for kind in types_in(plain)):
        gone = [False] * len(plain) if column.missing is None else column.missing.tolist()
        return [None if absent else comparable(v) for v, absent in zip(plain, gone, strict=True)]
    return plain


def _within(array: NDArray[Any], bound: int) -> bool:
    return array.size == 0 or (-bound <= int(array.min()) and int(array.max()) <= bound)


def _fits_int64(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    return kind in "bi" or (kind == "u" and (array.itemsize < 8 or _within(array, 2**63 - 1)))


def _fits_float64(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    return array.itemsize <= 8 if kind == "f" else kind in "biu" and _within(array, _EXACT_IN_FLOAT)


def _float_keys(array: NDArray[Any]) -> Keys:
    """Sign and magnitude to two's complement, which also makes -0.0 equal 0.0."""
    bits = np.asarray(array, np.float64).view(np.int64)
    return np.where(bits < 0, np.int64(-(2**63)) - bits, bits)


def as_array(column: Column) -> tuple[NDArray[Any], str | None] | None:
    """The values in an array, with its clock, if that loses nothing."""
    values = column.values
    if isinstance(values, np.ndarray):
        return values, column.clock
    if len(values) == 0:
        return np.zeros(0, np.int64), None
    if isinstance(values, str):
        return None
    if (numbers := _native.numbers_in(values)) is not None:
        return numbers, None
    if type(values[0]) is not datetime or types_in(values) != {datetime}:
        return None
    zone = None if values[0].utcoffset() is None else values[0].tzinfo
    if zone is None:
        spans = (v - _EPOCH for v in values)
    else:
        # Python subtracts within one zone by the wall clock, and far sooner than across two.
        epoch, offset = _EPOCH.replace(tzinfo=zone), zone.utcoffset
        spans = (v - epoch - offset(v) if v.tzinfo is zone else v - _ZONED_EPOCH for v in values)
    try:
        ticks = np.fromiter(map(floordiv, spans, repeat(_MICROSECOND)), np.int64, len(values))
    except TypeError:  # Only some have a zone, which sorting them will say.
        return None
    return ticks.view("M8[us]"), None if zone is None else "zoned"


def _array_keys(arrays: list[NDArray[Any]], clocks: set[str | None]) -> list[Keys] | None:
    if all(map(_fits_int64, arrays)):
        return [np.require(array, np.int64, ["C", "A"]) for array in arrays]
    if all(map(_fits_float64, arrays)):
        return [_float_keys(array) for array in arrays]
    kinds = {array.dtype.kind for array in arrays}
    if "c" in kinds:
        raise TypeError("complex numbers have no order")
    if kinds == {"u"}:
        return [array.astype(np.uint64).view(np.int64) ^ np.int64(-(2**63)) for array in arrays]
    if kinds not in ({"m"}, {"M"}) or len(clocks) > 1:
        return None
    scaled = list(map(ticks_of, arrays))
    finest = min(unit for _, unit in scaled)
    if all(
        unit % finest == 0
        and unit // finest < 2**62
        and _within(t, (2**63 - 1) // (unit // finest))
        for t, unit in scaled
    ):
        return [ticks * (unit // finest) for ticks, unit in scaled]
    return None


def jointly(convert: Callable[[list[Any]], Keys], lists: Sequence[list[Any]]) -> list[Keys]:
    """Converts the lists as one, and gives each its share."""
    joined: list[Any] = []
    for values in lists:
        for piece in pieces(values):
            joined += piece
    keys = convert(joined)
    return [keys[a:b] for a, b in pairwise(accumulate(map(len, lists), initial=0))]


def _filled_keys(columns: Sequence[Column]) -> list[Keys]:
    texts = [column.values for column in columns if isinstance(column.values, str)]
    if len(texts) == len(columns):
        encoded = (text.encode("utf-32-le", "surrogatepass") for text in texts)
        return [np.frombuffer(codes, "<u4").astype(np.int64) for codes in encoded]
    arrays = [array for column in columns if (array := as_array(column)) is not None]
    if len(arrays) == len(columns):
        keys = _array_keys([array for array, _ in arrays], {clock for _, clock in arrays})
        if keys is not None:
            return keys
    return jointly(_native.object_ranks, list(map(comparables, columns)))


def categories_of(column: Column) -> list[Hashable] | None:
    """Its ordered categories, as `comparables` spells them."""
    return None if column.categories is None else list(map(comparable, column.categories))


def keys_of(columns: Sequence[Column]) -> list[Keys]:
    """Keys for sequences that are to be compared with one another."""
    filled = [column for column in columns if len(column.values) > 0]
    orders = list(map(categories_of, filled))
    if any(order != orders[0] for order in orders):
        raise TypeError("ordered categories can be compared only with the same categories")
    keys = iter(_filled_keys(filled))
    return [next(keys) if len(column.values) > 0 else np.zeros(0, np.int64) for column in columns]
