"""Columns and bounds as `clean` hands them to the job. Times are in seconds."""

import numbers
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._columns import Column, pieces
from ._keys import Keys, Moment, as_array, comparable, comparables, keys_of, ticks_of
from ._options import choice
from ._text import TextReader

Amount: TypeAlias = float | Decimal | Fraction | timedelta | np.timedelta64 | str
Rate: TypeAlias = Amount | tuple[Amount, Amount]

_NUMBER, _TEXT, _DATE, _DURATION = (
    choice("type", name) for name in ("number", "text", "date", "duration")
)


@dataclass
class Quantities:
    """One column. It has keys, reals or both."""

    type: int | None
    """None if every value is missing."""
    keys: Keys | None = None
    unit: int | None = None
    """If set, each key is its value over 10**unit."""
    reals: NDArray[np.float64] | None = None
    spellings: Sequence[str] = ()
    """If there are any, the reals are only the floats nearest to these."""
    missing: NDArray[np.intp] = field(default_factory=lambda: np.zeros(0, np.intp))
    clock_time: str = ""
    """A duration that could be hours and minutes instead."""
    was_text: bool = False
    offsets: Sequence[tuple[int, int]] = ()
    """Of dates: each row from which the clock is another number of minutes ahead of UTC."""

    bias: float = 0
    """What the keys of integers beyond 63 bits lack of their values."""

    def as_array(self) -> NDArray[Any] | None:
        """A new array of floats, dates or durations, with NaN or NaT for what is missing."""
        if self.type == _TEXT:
            return None
        array: NDArray[Any]
        if self.type in (_DATE, _DURATION):
            unit = max(-9, min(0, -6 if self.unit is None else self.unit // 3 * 3))
            if self.keys is not None and self.unit is not None and self.unit >= unit:
                ticks = self.keys * 10 ** (self.unit - unit)
            elif (np.abs(floats := self.floats()) < 9e18 * 10.0**unit).all():
                ticks = np.rint(floats * 10**-unit).astype(np.int64)
            else:
                return None
            name = ("s", "ms", "us", "ns")[-unit // 3]
            array = ticks.view(f"{'M' if self.type == _DATE else 'm'}8[{name}]")
        else:
            array = self.floats()
        array[self.missing] = None
        return array

    def floats(self) -> NDArray[np.float64]:
        """A new array of its numbers."""
        if self.reals is not None:
            return self.reals.copy()
        floats = np.array(self.keys, np.float64)
        if self.unit:
            floats = floats / 10.0**-self.unit if self.unit < 0 else floats * 10.0**self.unit
        return floats + self.bias if self.bias else floats


def as_doubles(array: NDArray[Any], *, is_exact: bool = False) -> NDArray[np.float64]:
    """A float32 becomes the decimal that it prints as, so that 0.1 stays 0.1.

    That is slow for those with over six places, so unless `is_exact` they are taken as they are.
    """
    if array.dtype.kind != "f" or array.itemsize >= 8:
        return np.require(array, np.float64, ["C", "A"])
    doubles = array.astype(np.float64)
    for short, wide in zip(pieces(array), pieces(doubles), strict=True):
        left = np.flatnonzero(np.isfinite(wide))
        with np.errstate(over="ignore"):
            for places in range(7):
                rounded = wide[left].round(places)
                fits = rounded.astype(short.dtype) == short[left]
                wide[left[fits]] = rounded[fits]
                left = left[~fits]
        if len(left) > 0 and not is_exact:
            return array.astype(np.float64)
        wide[left] = short[left].astype(str).astype(np.float64)
    return doubles


def _of_array(array: NDArray[Any], has_bounds: bool) -> Quantities | None:
    kind = array.dtype.kind
    if kind == "f" and array.itemsize <= 8:
        return Quantities(_NUMBER, reals=as_doubles(array, is_exact=has_bounds))
    if kind in "biu":
        keys = keys_of([Column(array, array)])[0]
        return Quantities(_NUMBER, keys, 0, bias=int(array[0]) - int(keys[0]))
    if kind not in "mM":
        return None
    ticks, size = ticks_of(array)
    zeros = len(str(size)) - len(str(size).rstrip("0"))
    factor = size // 10**zeros
    if factor > 1 and len(ticks) > 0 and int(np.abs(ticks).max()) * factor >= 2**63:
        return None
    keys = np.require(ticks, None, ["C", "A"]) if factor == 1 else ticks * factor
    return Quantities(_DATE if kind == "M" else _DURATION, keys, zeros - 18)


def _of_objects(column: Column) -> Quantities:
    found = Quantities(_TEXT, keys_of([column])[0])
    values = comparables(column)
    if isinstance(values[0], Moment):
        found.type = _DATE if values[0].sort in ("M", "zoned") else _DURATION
        found.spellings = [f"{moment.ticks}e-18" for moment in values]
    elif column.categories is None and all(isinstance(v, (int, float, Decimal)) for v in values):
        found.type = _NUMBER
        found.spellings = [
            str(Decimal(str(int(v) if isinstance(v, int) else v))).replace("Infinity", "1e400")
            for v in values
        ]
    if found.spellings:
        found.reals = np.fromiter((float(text) for text in found.spellings), np.float64)
    return found


def quantities_of(
    column: Column, name: str, reader: TextReader, stated: Any, has_bounds: bool
) -> Quantities:
    """`stated` is its type, if the caller gave one."""
    fields = reader.read(
        column, name, stated, is_position=name == "positions", is_strict=has_bounds
    )
    if fields is not None:
        return Quantities(**fields, was_text=True)
    column = reader.noted(reader.marked(column), name)
    size = len(column.values)
    missing = np.flatnonzero([] if column.missing is None else column.missing)
    if len(missing) == size:
        return Quantities(None, reals=np.zeros(size), missing=missing)
    array = column.values
    has_nan = isinstance(array, np.ndarray) and array.dtype == np.float64
    are_marked = len(missing) == 0 or (has_nan and np.isnan(np.take(array, missing)).all())
    if column.missing is not None and not are_marked:
        rows = np.arange(size)
        rows[missing] = column.missing.argmin()  # A value stands in for each missing one.
        column = column.select(rows)
    plain = as_array(column) if column.categories is None else None
    found = (None if plain is None else _of_array(plain[0], has_bounds)) or _of_objects(column)
    found.missing = missing
    return found


def _spelled(name: str, amount: Any) -> str:
    value = comparable(amount)
    if isinstance(value, Moment) and value.sort == "m" and amount == amount:  # NaT differs.
        return f"{value.ticks / 10**18!r}s"
    if not isinstance(value, (str, numbers.Real, Decimal)):
        raise TypeError(f"{name} must be a number or a timedelta, not {amount!r}")
    return str(amount).replace("_", "")


def spelled_bound(name: str, given: Rate | None) -> str | None:
    """A tolerance or a rate, as the command line would have it."""
    if given is None:
        return None
    parts = list(given) if isinstance(given, (tuple, list)) else [given]
    if not 1 <= len(parts) <= 2 or (isinstance(given, str) and given.count("/") > 1):
        raise ValueError(f"{name} cannot be {given!r}")
    # A third stays exact as the step of a rate, where its divisor joins that of the rate.
    exact = 0 if name == "tolerance" else 1
    for p, part in enumerate(parts):
        if p >= exact and isinstance(part, Fraction):
            parts[p] = float(part)
        elif p > 0 and isinstance(part, str) and (share := re.match(r"\s*\d+/\d+", part)):
            parts[p] = f"{float(Fraction(share[0]))}{part[share.end() :]}"
    return "/".join(_spelled(name, part) for part in parts)
