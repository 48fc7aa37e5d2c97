"""Columns and bounds as `clean` hands them to the library. Times are in seconds."""

import numbers
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._columns import Column, column_of
from ._keys import Keys, Moment, as_array, comparable, comparables, keys_of, ticks_of

Amount: TypeAlias = float | Decimal | Fraction | timedelta | np.timedelta64 | str
Rate: TypeAlias = Amount | tuple[Amount, Amount]

_ATTOSECONDS = 10**18
_UNITS = {
    name: Fraction(seconds)
    for names, seconds in [
        ("ns", "1e-9"),
        ("us", "1e-6"),
        ("ms", "1e-3"),
        ("s sec second seconds", "1"),
        ("m min minute minutes", "60"),
        ("h hr hour hours", "3600"),
        ("d day days", "86400"),
        ("w week weeks", "604800"),
    ]
    for name in names.split()
}
_NO_KEYS = np.zeros(0, np.int64)
_NO_REALS = np.zeros(0)


@dataclass
class Quantities:
    """One column. It has keys, reals or both."""

    keys: Keys
    unit: int | None = None
    """If set, each key is its value over 10**unit."""
    reals: NDArray[np.float64] | None = None
    spellings: list[str] | None = None
    """If set, the reals are only the floats nearest to these."""
    is_time: bool = False
    is_date: bool = False

    def native(self) -> tuple[Keys, int | None, NDArray[np.float64], list[str]]:
        """As the library takes it."""
        reals = _NO_REALS if self.reals is None else self.reals
        return self.keys, self.unit, reals, self.spellings or []


def _widened(short: NDArray[Any]) -> NDArray[np.float64]:
    """Each float32 as the decimal that it prints as, so that 0.1 stays 0.1."""
    wide = short.astype(np.float64)
    left = np.flatnonzero(np.isfinite(wide))
    with np.errstate(over="ignore"):
        for places in range(7):
            rounded = wide[left].round(places)
            fits = rounded.astype(short.dtype) == short[left]
            wide[left[fits]] = rounded[fits]
            left = left[~fits]
    wide[left] = short[left].astype(str).astype(np.float64)
    return wide


def _of_array(array: NDArray[Any], has_bounds: bool) -> Quantities | None:
    kind = array.dtype.kind
    if kind == "f" and array.itemsize <= 8:
        wide = _widened(array) if array.itemsize < 8 and has_bounds else array
        return Quantities(_NO_KEYS, reals=np.require(wide, np.float64, ["C", "A"]))
    if kind in "biu":
        return Quantities(keys_of([Column(array, array)])[0], 0)
    if kind not in "mM":
        return None
    ticks, size = ticks_of(array)
    zeros = len(str(size)) - len(str(size).rstrip("0"))
    factor = size // 10**zeros
    if factor > 1 and len(ticks) > 0 and int(np.abs(ticks).max()) * factor >= 2**63:
        return None
    return Quantities(ticks * factor, zeros - 18, is_time=True, is_date=kind == "M")


def _of_objects(column: Column) -> Quantities:
    found = Quantities(keys_of([column])[0])
    values = comparables(column)
    found.is_time = isinstance(values[0], Moment)
    if found.is_time:
        found.is_date = values[0].sort in ("M", "zoned")
        found.spellings = [f"{moment.ticks}e-18" for moment in values]
    elif column.categories is None and all(isinstance(v, (int, float, Decimal)) for v in values):
        found.spellings = [
            str(Decimal(str(int(v) if isinstance(v, int) else v))).replace("Infinity", "1e400")
            for v in values
        ]
    if found.spellings is not None:
        found.reals = np.array([float(text) for text in found.spellings])
    return found


def quantities_of(
    sequence: Iterable[Any], name: str, has_bounds: bool
) -> tuple[Quantities, NDArray[np.bool_] | None]:
    """The column, and its missing rows if it has any."""
    column = column_of(sequence, name)
    missing = column.missing if column.missing is not None and column.missing.any() else None
    if missing is not None and missing.all():
        return Quantities(_NO_KEYS, reals=np.zeros(len(missing))), missing
    if missing is not None:  # A value that is there stands in for each missing one.
        column = column.select(np.where(missing, missing.argmin(), np.arange(len(missing))))
    array = as_array(column) if column.categories is None else None
    found = None if array is None else _of_array(array[0], has_bounds)
    return found or _of_objects(column), missing


def _amount(name: str, given: Any) -> tuple[Fraction, bool]:
    """Its size, and whether it is a time."""
    own = comparable(given)
    if isinstance(own, Moment) and own.sort == "m" and given == given:  # NaT differs from itself.
        return Fraction(own.ticks, _ATTOSECONDS), True
    if not isinstance(own, (str, numbers.Real, Decimal)):
        raise TypeError(f"{name} must be a number or a timedelta, not {given!r}")
    text = str(given).strip()
    unit = re.search("[a-z]*$", text)
    letters = unit[0] if unit else ""
    try:
        digits = text.removesuffix(letters) or ("1" if letters else "")
        return Fraction(digits) * (_UNITS[letters] if letters else 1), bool(letters)
    except (KeyError, ValueError):
        raise ValueError(f"{name} must be a finite number or a time, not {given!r}") from None


def rate_of(
    name: str, given: Rate | None, values: Quantities, positions: Quantities | None
) -> tuple[float, float] | None:
    """The step in value and the step in position. Without `positions` it is a distance."""
    if given is None:
        return None
    parted = given.split("/") if isinstance(given, str) else given
    parts = list(parted) if isinstance(parted, (tuple, list)) else [parted]
    if not 1 <= len(parts) <= (1 if positions is None else 2):
        raise ValueError(f"{name} cannot be {given!r}")
    step, step_is_time = _amount(name, parts[0])
    per, per_is_time = _amount(name, parts[1]) if len(parts) > 1 else (Fraction(1), False)
    timed = positions is not None and positions.is_time
    is_ratio = values.is_time and timed and not step_is_time and not per_is_time
    if not is_ratio and step != 0 and step_is_time != values.is_time:
        raise TypeError(f"{name} must be a timedelta exactly if the values are dates or times")
    if not is_ratio and step != 0 and per_is_time != timed:
        raise TypeError(
            f"{name} must be over a time exactly if the positions are dates or times, "
            'as in "15/h" or (15, timedelta(hours=1))'
        )
    if positions is not None and max(abs(step.numerator), step.denominator) < 10**15:
        step, per = Fraction(step.numerator), per * step.denominator  # A third stays exact.
    return float(step), float(per)
