"""The one way in: whatever holds the caller's values becomes a Column, or raises TypeError."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arrow, _native
from ._options import Options

Values: TypeAlias = NDArray[Any] | Sequence[Any]

PIECE = 2**17
"""Values for one call that cannot be interrupted, so that Ctrl-C is heard between them."""

_NEVER_MISSING = {int, bool, str, bytes, tuple}


class ShapeError(TypeError, ValueError):
    """A table stands where a sequence should."""


@dataclass
class Column:
    """One sequence."""

    original: Any
    values: Values
    """What is compared. For ordered categories, their codes."""
    missing: NDArray[np.bool_] | None = None
    """Set if any of `values` only stands in for a missing one."""
    clock: str | None = None
    """For an array: "zoned" if its dates are in UTC, and "time" if its spans are times of day."""
    categories: list[Any] | None = None
    places: NDArray[np.intp] | None = None
    """Each value's index in the original, once missing ones are left out."""

    def indices(self, found: NDArray[Any]) -> NDArray[Any]:
        """Indices in the original, for indices in `values`."""
        return found if self.places is None else self.places[found]

    def select(self, chosen: NDArray[Any]) -> "Column":
        """The values at these indices, none of which is missing."""
        values = take(self.values, chosen)
        return replace(self, values=values, missing=None, places=self.indices(chosen))

    def without_missing(self) -> "Column":
        """The values that are there."""
        return self if self.missing is None else self.select(np.flatnonzero(~self.missing))


def pieces(values: Any, size: int | None = None) -> Iterator[Any]:
    """Slices of it, in order. `size` is for what has no `len`."""
    starts = range(0, len(values) if size is None else size, PIECE)
    return (values[start : start + PIECE] for start in starts)


def types_in(values: Sequence[Any]) -> set[type]:
    """The types of its elements."""
    return set().union(*(set(map(type, piece)) for piece in pieces(values)))


def _is_pandas(sequence: object) -> bool:
    pandas = sys.modules.get("pandas")  # Never imported here: without it there is no Series.
    return pandas is not None and isinstance(
        sequence, (pandas.Series, pandas.Index, pandas.api.extensions.ExtensionArray)
    )


def is_frame(table: object) -> bool:
    has_columns = hasattr(type(table), "columns") or hasattr(type(table), "column_names")
    return has_columns and getattr(table, "ndim", 2) != 1  # Dask's Series has `columns` too.


def columns_of(frame: Any) -> list[tuple[Any, Any]]:
    """Each column of a frame, after its name."""
    return [(name, frame[name]) for name in getattr(frame, "column_names", None) or frame.columns]


def _is_arrow(sequence: object) -> bool:
    return _arrow.speaks_arrow(sequence) and not _is_pandas(sequence)


def _nanoseconds(column: Any) -> list[Any] | None:
    """An Arrow column as NumPy's dates or spans, if Python's are too coarse for it."""
    first = next(_arrow.chunks_of(column[:0]), None)
    if first is not None and first.form[:3] not in ("tsn", "tDn", "ttn"):
        return None
    values = _from_arrow(column).values
    fine = isinstance(values, np.ndarray) and values.dtype.kind in "mM"
    return list(values) if fine and np.any(np.asarray(values).view(np.int64) % 1000) else None


def _arrow_list(column: Any) -> list[Any]:
    """The objects that its owner gives, or else what the Arrow interface shows."""
    if method := getattr(column, "to_pylist", None) or getattr(column, "to_list", None):
        return _nanoseconds(column) or list(method())
    if isinstance(column, Iterable):
        return list(column)
    plain: list[Any] = []
    for chunk in _arrow.chunks_of(column, text=True):
        if chunk.values is None:
            raise TypeError(f"values of the Arrow type {chunk.form!r} cannot be read")
        labels = chunk.categories and [_plain_number(label) for label in chunk.categories]
        for value, gone in zip(as_list(chunk.values), chunk.missing.tolist(), strict=True):
            plain.append(None if gone else labels[value] if labels else value)
    return plain


def _plain_number(value: Any) -> Any:
    is_number = isinstance(value, (np.number, np.bool_)) and not isinstance(value, np.timedelta64)
    return value.item() if is_number else value


def _pandas_list(sequence: Any) -> list[Any]:
    """Some of pandas' arrays give NumPy's numbers. Only an array of objects is meant to."""
    plain: list[Any] = []
    for piece in pieces(getattr(sequence, "iloc", sequence), len(sequence)):
        plain += piece.tolist()
    if sequence.dtype == object or not any(issubclass(t, np.generic) for t in types_in(plain)):
        return plain
    return list(map(_plain_number, plain))


def as_list(values: Any) -> list[Any]:
    """Python's types where they hold the values exactly."""
    if type(values) is list:
        return values
    if _is_pandas(values):
        return _pandas_list(values)
    if _is_arrow(values):
        return _arrow_list(values)
    plain: list[Any] = []
    for piece in pieces(values):
        exact = isinstance(piece, np.ndarray) and piece.dtype.kind in "mM"
        plain.extend(piece.tolist() if hasattr(piece, "tolist") and not exact else piece)
    return plain


def pick(elements: Any, indices: NDArray[Any]) -> list[Any]:
    """A list of its elements at these indices."""
    return [elements[i] for piece in pieces(indices) for i in piece.tolist()]


def take(sequence: Any, indices: NDArray[Any]) -> Values:
    """A copy of its elements at these indices."""
    taken: Values
    if isinstance(sequence, np.ndarray):
        taken = sequence[indices]
    elif _is_pandas(sequence) or _is_arrow(sequence):
        gather = getattr(sequence, "gather", None) or getattr(sequence, "take", None)
        try:
            taken = gather(indices.astype(np.int64)) if gather else pick(as_list(sequence), indices)
        except NotImplementedError:  # PyArrow cannot take from every type.
            taken = pick(as_list(sequence), indices)
    else:
        taken = pick(sequence, indices)
    return taken


def is_missing(value: object) -> bool:
    """Whether it is None, NaN or NaT of any type, pandas' NA, or masked."""
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, (float, np.floating, np.datetime64, np.timedelta64)):
        return bool(value != value)
    pandas = sys.modules.get("pandas")
    return (
        value is None
        or value is np.ma.masked
        or (pandas is not None and (value is pandas.NA or value is pandas.NaT))
    )


def _from_objects(values: Sequence[Any]) -> Column:
    if (numbers := _native.numbers_in(values)) is not None:
        return replace(_from_array(numbers), original=values)
    types = types_in(values)
    if any(hasattr(kind, "as_py") for kind in types):  # PyArrow's scalars
        values = [value.as_py() if hasattr(value, "as_py") else value for value in values]
    elif types <= _NEVER_MISSING:
        return Column(values, values)
    return Column(values, values, np.fromiter(map(is_missing, values), bool, len(values)))


def _from_array(array: NDArray[Any], missing: NDArray[np.bool_] | None = None) -> Column:
    if array.dtype.kind in "fmM":
        column = Column(array, array, np.isnan(array))
    elif array.dtype.kind in "biuc":
        column = Column(array, array)
    else:
        column = _from_objects(as_list(array))
    if missing is not None:
        column.missing = missing if column.missing is None else column.missing | missing
    return column


def _from_arrow(sequence: Any) -> Column:
    chunks = list(_arrow.chunks_of(sequence))
    if not chunks:
        return Column(sequence, [])
    missing = np.concatenate([chunk.missing for chunk in chunks])
    arrays = [chunk.values for chunk in chunks if chunk.values is not None]
    if len(arrays) < len(chunks):
        return _from_objects(as_list(sequence))
    form, categories = chunks[0].form, chunks[0].categories
    if any(chunk.categories != categories for chunk in chunks):
        raise TypeError("the chunks of a column of ordered categories must have the same ones")
    clock = "time" if form[:2] == "tt" else "zoned" if form[:2] == "ts" and form[4:] else None
    column = _from_array(np.concatenate(arrays), missing)
    return replace(column, clock=clock, categories=categories)


def _from_pandas(sequence: Any) -> Column:
    if hasattr(sequence, "to_flat_index"):  # A MultiIndex becomes an Index of tuples.
        sequence = sequence.to_flat_index()
    array, dtype = getattr(sequence, "array", sequence), sequence.dtype
    if hasattr(dtype, "pyarrow_dtype"):
        column = array.__arrow_array__()
        if not _arrow.speaks_arrow(column):  # Before PyArrow 16 only a single chunk does.
            column = column.combine_chunks()
        return (
            _from_arrow(column)
            if _arrow.speaks_arrow(column)
            else _from_objects(column.to_pylist())
        )
    if hasattr(dtype, "categories"):
        codes, labels = np.asarray(array.codes), dtype.categories
        if dtype.ordered or len(labels) == 0:
            return Column(
                sequence, codes, codes < 0, None, as_list(labels) if dtype.ordered else None
            )
        return replace(_from_pandas(labels).select(codes.clip(0)), missing=codes < 0, places=None)
    if getattr(dtype, "tz", None) is not None:
        return replace(_from_array(np.asarray(array.tz_convert(None))), clock="zoned")
    if isinstance(dtype, np.dtype) or not hasattr(dtype, "numpy_dtype"):
        return _from_array(np.asarray(array))
    return _from_array(array.to_numpy(dtype.numpy_dtype, na_value=0), np.asarray(array.isna()))


def column_of(sequence: Iterable[Any], name: str) -> Column:
    """Its values, with the missing ones marked."""
    if is_frame(sequence) or getattr(sequence, "ndim", 1) != 1:
        raise ShapeError(f"{name} must have one dimension, not {getattr(sequence, 'ndim', 2)}")
    if hasattr(sequence, "__dask_graph__") and hasattr(sequence, "compute"):
        return column_of(sequence.compute(), name)
    if isinstance(sequence, (Set, Mapping)) or not (
        isinstance(sequence, Iterable) or _is_arrow(sequence)
    ):
        raise TypeError(f"{name} must be a sequence, not {type(sequence).__name__}")
    if isinstance(sequence, str):
        column = Column(sequence, sequence)
    elif isinstance(sequence, np.ndarray):
        mask = np.ma.getmaskarray(sequence) if isinstance(sequence, np.ma.MaskedArray) else None
        column = _from_array(np.asarray(sequence), mask)
    elif _is_pandas(sequence):
        column = _from_pandas(sequence)
    elif _is_arrow(sequence):
        column = _from_arrow(sequence)
    elif isinstance(sequence, (list, tuple)):
        return _from_objects(sequence)
    elif hasattr(sequence, "__array__"):
        return column_of(np.asanyarray(sequence), name)
    else:
        elements, rest = [], iter(sequence)
        while piece := list(islice(rest, PIECE)):
            elements += piece
        return _from_objects(elements)
    column.original = sequence
    return column


def read(sequence: Iterable[Any], name: str, options: Options) -> Column:
    """Its values after `key` and `nan_policy`."""
    column = column_of(sequence, name)
    omit = options.get("nan_policy") == "omit"
    if (key := options.get("key")) is not None:
        elements = as_list(column.original)
        absent = [False] * len(elements) if column.missing is None else column.missing.tolist()
        # None in a plain list is a value like any other to a key, unless it is to be omitted.
        offered = isinstance(column.original, (list, tuple)) and not omit
        keyed = [
            None if gone and not (offered and value is None) else key(value)
            for value, gone in zip(elements, absent, strict=True)
        ]
        column = replace(_from_objects(keyed), original=column.original)
    if column.missing is None or not column.missing.any():
        return column
    if not omit:
        raise ValueError(
            f"{name} has NaN or a missing value at index {column.missing.argmax()}; "
            'pass nan_policy="omit" to skip such values'
        )
    return column.without_missing()


def members(collection: Any, name: str) -> list[Any]:
    """The sequences in a collection of them. A mapping's are its values."""
    if is_frame(collection):
        raise TypeError(
            f"{name} is a frame, which could mean its rows or its columns; "
            "pass df.to_numpy() for the rows, or df.to_numpy().T for the columns"
        )
    if isinstance(collection, Mapping):
        return list(collection.values())
    if isinstance(collection, (str, bytes, Set)) or not isinstance(collection, Iterable):
        raise TypeError(
            f"{name} must hold sequences in order, not be a {type(collection).__name__}"
        )
    # A row of PyArrow's lists holds its values as an array.
    return [
        member.values if hasattr(member, "as_py") and hasattr(member, "values") else member
        for member in collection
    ]
