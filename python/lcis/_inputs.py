"""The caller's sequences, with their missing values set aside."""

import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._options import Options

Values: TypeAlias = NDArray[Any] | Sequence[Any]

_NEVER_MISSING = {int, bool, str, bytes, tuple}


@dataclass
class Input:
    """One sequence."""

    original: Any
    values: Values
    """What is compared: after `key`, and without the missing ones."""
    places: NDArray[np.intp] | None
    """Each value's index in the original, if any is missing."""

    def indices(self, found: NDArray[Any]) -> NDArray[Any]:
        """Indices in the original, for indices in `values`."""
        return found if self.places is None else self.places[found]

    def take(self, indices: NDArray[Any]) -> Values:
        """A copy of the original's elements at these indices."""
        taken: Values
        if isinstance(self.original, np.ndarray):
            taken = self.original[indices]
        elif _is_pandas(self.original):
            taken = self.original.take(indices.astype(np.intp))
        else:
            taken = [self.original[i] for i in indices.tolist()]
        return taken


def as_list(values: Any) -> list[Any]:
    """Python's own types where they hold the values exactly."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "mM":
        return list(values)
    plain: list[Any] = values.tolist() if hasattr(values, "tolist") else list(values)
    return plain


def _is_pandas(sequence: object) -> bool:
    pandas = sys.modules.get("pandas")  # Never imported here: without it there is no Series.
    return pandas is not None and isinstance(
        sequence, (pandas.Series, pandas.Index, pandas.api.extensions.ExtensionArray)
    )


def is_missing(value: object) -> bool:
    """Whether it is NaN or NaT of any type, or pandas' NA."""
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, (float, np.floating, np.datetime64, np.timedelta64)):
        return bool(value != value)
    pandas = sys.modules.get("pandas")
    return value is np.ma.masked or (
        pandas is not None and (value is pandas.NA or value is pandas.NaT)
    )


def _missing(values: Any) -> NDArray[np.bool_] | None:
    if _is_pandas(values):
        return np.asarray(values.isna())
    if isinstance(values, np.ma.MaskedArray):
        inner = _missing(values.data)
        return np.ma.getmaskarray(values) | (False if inner is None else inner)
    if isinstance(values, np.ndarray) and values.dtype.kind != "O":
        return np.isnan(values) if values.dtype.kind in "fmM" else None
    if isinstance(values, (str, bytes)) or (types := set(map(type, values))) <= _NEVER_MISSING:
        return None
    if types == {float}:
        return np.asarray(np.isnan(values), bool)
    return np.fromiter(map(is_missing, values), bool, len(values))


def _plain(values: Any) -> Values:
    if not _is_pandas(values):
        plain: Values = np.asarray(values) if isinstance(values, np.ndarray) else values
        return plain
    if getattr(values.dtype, "ordered", False):  # Ordered categories compare by their codes.
        return np.asarray(getattr(values, "cat", values).codes)
    return np.asarray(values.to_numpy(getattr(values.dtype, "numpy_dtype", None)))


def as_sequence(sequence: Iterable[Any], name: str) -> Any:
    """Something one-dimensional that can be indexed."""
    if isinstance(sequence, (Set, Mapping)) or not isinstance(sequence, Iterable):
        raise TypeError(f"{name} must be a sequence, not {type(sequence).__name__}")
    if (dimensions := getattr(sequence, "ndim", 1)) != 1:
        raise ValueError(f"{name} must have one dimension, not {dimensions}")
    indexable = isinstance(sequence, (list, tuple, str, bytes, np.ndarray)) or _is_pandas(sequence)
    return sequence if indexable else list(sequence)


def read(sequence: Iterable[Any], name: str, options: Options) -> Input:
    """Applies `key` and `nan_policy`."""
    original = values = as_sequence(sequence, name)
    if (key := options.get("key")) is not None:
        values = [value if is_missing(value) else key(value) for value in as_list(original)]
    missing = _missing(values)
    if missing is None or not missing.any():
        return Input(original, _plain(values), None)
    if options.get("nan_policy") != "omit":
        raise ValueError(
            f"{name} has NaN or a missing value at index {missing.argmax()}; "
            'pass nan_policy="omit" to skip such values'
        )
    places = np.flatnonzero(~missing)
    return Input(original, _plain(Input(values, values, None).take(places)), places)


def read_all(sequences: Iterable[Iterable[Any]], options: Options) -> list[Input]:
    """Reads several sequences that are to be compared."""
    inputs = [read(sequence, f"input {s}", options) for s, sequence in enumerate(sequences)]
    dtypes = [getattr(one.original, "dtype", None) for one in inputs]
    ordered = options.get("key") is None and any(getattr(d, "ordered", False) for d in dtypes)
    if ordered and any(not getattr(d, "ordered", False) or d != dtypes[0] for d in dtypes):
        raise TypeError("ordered categories can be compared only with the same categories")
    return inputs
