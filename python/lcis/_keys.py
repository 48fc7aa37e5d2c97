"""Values of any ordered type become 64-bit keys that compare as Python compares the values."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, chain, pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._inputs import Values, as_list

Keys: TypeAlias = NDArray[np.int64]

_EXACT_IN_FLOAT = 2**53
_SECONDS = {"W": 604_800, "D": 86_400, "h": 3600, "m": 60, "s": 1}
_ATTOSECONDS = {unit: seconds * 10**18 for unit, seconds in _SECONDS.items()} | {
    unit: 1000**power for power, unit in enumerate(["as", "fs", "ps", "ns", "us", "ms"])
}


def _as_array(values: Values) -> NDArray[Any] | None:
    """The values as a NumPy array that is not of objects, if that loses nothing."""
    if isinstance(values, np.ndarray) and values.dtype.kind != "O":
        return values
    types = set(map(type, values))
    try:
        if types <= {int, bool}:
            return np.fromiter(values, np.int64, len(values))
        if types == {float}:
            return np.fromiter(values, np.float64, len(values))
    except OverflowError:
        pass
    return None


def _within(array: NDArray[Any], bound: int) -> bool:
    return array.size == 0 or (-bound <= int(array.min()) and int(array.max()) <= bound)


def _fits_int64(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    return kind in "bi" or (kind == "u" and (array.itemsize < 8 or _within(array, 2**63 - 1)))


def _fits_float64(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    return array.itemsize <= 8 if kind == "f" else kind in "biu" and _within(array, _EXACT_IN_FLOAT)


def _attoseconds(array: NDArray[Any]) -> list[int]:
    """NumPy would bring two units to the finer one, where far dates overflow silently."""
    if np.datetime_data(array.dtype)[0] in ("Y", "M"):
        array = array.astype(f"{array.dtype.kind}8[D]", casting="same_kind")
    unit, count = np.datetime_data(array.dtype)
    return [tick * count * _ATTOSECONDS[unit] for tick in array.astype(np.int64).tolist()]


def _array_keys(arrays: list[NDArray[Any]]) -> list[Keys] | None:
    if all(map(_fits_int64, arrays)):
        return [np.require(array, np.int64, ["C", "A"]) for array in arrays]
    if all(map(_fits_float64, arrays)):
        return [_native.float_keys(np.require(array, np.float64, ["C", "A"])) for array in arrays]
    filled = [array for array in arrays if array.size > 0]
    kinds = {array.dtype.kind for array in filled}
    if kinds == {"u"}:
        return [array.astype(np.uint64).view(np.int64) ^ np.int64(-(2**63)) for array in arrays]
    if kinds in ({"m"}, {"M"}):
        if len({np.datetime_data(array.dtype) for array in filled}) == 1:
            return [array.astype(np.int64) for array in arrays]
        return _sorted_keys([_attoseconds(array) if array.size else [] for array in arrays])
    if "c" in kinds:
        raise TypeError("complex numbers have no order")
    return None


def comparable(value: Any) -> Any:
    """NumPy's numbers compare through floats, which Python's own do not."""
    if isinstance(value, np.longdouble) and np.isfinite(value):
        return Fraction(*value.as_integer_ratio())
    if isinstance(value, (np.number, np.bool_)) and not isinstance(value, np.timedelta64):
        return float(value) if isinstance(value, np.floating) else value.item()
    return value


def _sorted_keys(inputs: Sequence[Values]) -> list[Keys]:
    lists = [as_list(values) for values in inputs]
    values = list(chain.from_iterable(lists))
    if any(issubclass(kind, np.generic) for kind in set(map(type, values))):
        values = list(map(comparable, values))
    order = sorted(range(len(values)), key=values.__getitem__)
    rises = (bool(values[a] < values[b]) for a, b in pairwise(order))
    keys = np.zeros(len(values), np.int64)
    keys[order[1:]] = np.fromiter(rises, np.int64).cumsum()
    return np.split(keys, list(accumulate(map(len, lists)))[:-1])


def keys_of(inputs: Sequence[Values]) -> list[Keys]:
    """Keys for sequences that are to be compared with one another."""
    texts = [values for values in inputs if isinstance(values, str)]
    if len(texts) == len(inputs):
        encoded = (text.encode("utf-32-le", "surrogatepass") for text in texts)
        return [np.frombuffer(codes, "<u4").astype(np.int64) for codes in encoded]
    arrays = [array for values in inputs if (array := _as_array(values)) is not None]
    keys = _array_keys(arrays) if len(arrays) == len(inputs) else None
    return _sorted_keys(inputs) if keys is None else keys
