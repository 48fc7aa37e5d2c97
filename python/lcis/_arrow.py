"""Columns of Polars, PyArrow and the like, read through the Arrow C data interface."""

import ctypes
from collections.abc import Iterator
from ctypes import POINTER, c_char_p, c_int, c_int64, c_void_p
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

_NUMBERS = dict(zip("cCsSiIlLefg", "bBhHiIqQefd", strict=True))
_UNITS = {"s": "s", "m": "ms", "u": "us", "n": "ns"}
_ORDERED = 1


class _Schema(ctypes.Structure):
    pass


class _Array(ctypes.Structure):
    pass


class _Stream(ctypes.Structure):
    _fields_ = (
        ("get_schema", ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(_Schema))),
        ("get_next", ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(_Array))),
    )


_ENDING = (("release", ctypes.CFUNCTYPE(None, c_void_p)), ("private_data", c_void_p))
_Schema._fields_ = (
    *((name, c_char_p) for name in ("format", "name", "metadata")),
    *((name, c_int64) for name in ("flags", "n_children")),
    ("children", c_void_p),
    ("dictionary", POINTER(_Schema)),
    *_ENDING,
)
_Array._fields_ = (
    *((name, c_int64) for name in ("length", "null_count", "offset", "n_buffers", "n_children")),
    ("buffers", POINTER(c_void_p)),
    ("children", c_void_p),
    ("dictionary", POINTER(_Array)),
    *_ENDING,
)
_pointer_in = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


@dataclass
class Chunk:
    """A piece of a column, copied out of its owner's memory."""

    values: NDArray[Any] | None
    """None for a type that NumPy lacks. For ordered categories, their codes."""
    missing: NDArray[np.bool_]
    form: str
    """Arrow's spelling of the type."""
    categories: list[Any] | None = None


def speaks_arrow(column: object) -> bool:
    """Whether `chunks_of` can read it."""
    return hasattr(column, "__arrow_c_stream__") or hasattr(column, "__arrow_c_array__")


def _buffer(array: _Array, number: int, dtype: str, start: int, count: int) -> NDArray[Any]:
    if count == 0 or not array.buffers[number]:
        return np.zeros(count, dtype)
    size = np.dtype(dtype).itemsize
    raw = (ctypes.c_char * (count * size)).from_address(array.buffers[number] + start * size)
    return np.frombuffer(memoryview(raw), dtype).copy()


def _bits(array: _Array, number: int) -> NDArray[np.bool_]:
    end = array.offset + array.length
    packed = _buffer(array, number, "B", 0, (end + 7) // 8)
    return np.unpackbits(packed, bitorder="little")[array.offset : end].view(np.bool_)


def _strings(array: _Array, form: str) -> list[str]:
    if form != "vu":
        ends = _buffer(array, 1, "i" if form == "u" else "q", array.offset, array.length + 1)
        text = _buffer(array, 2, "B", 0, int(ends[-1])).tobytes()
        return [text[start:end].decode() for start, end in pairwise(ends.tolist())]
    views = _buffer(array, 1, "i", 4 * array.offset, 4 * array.length).reshape(-1, 4)
    return [
        (
            view[1:].tobytes()[: view[0]]
            if view[0] <= 12
            else _buffer(array, 2 + int(view[2]), "B", int(view[3]), int(view[0])).tobytes()
        ).decode()
        for view in views
    ]


def _values(array: _Array, form: str) -> NDArray[Any] | None:
    def numbers(dtype: str) -> NDArray[Any]:
        return _buffer(array, 1, dtype, array.offset, array.length)

    if form in _NUMBERS:
        return numbers(_NUMBERS[form])
    if form == "b":
        return _bits(array, 1)
    if form[:2] not in ("td", "ts", "tD", "tt"):
        return None
    ticks = numbers("i" if form in ("tdD", "tts", "ttm") else "q").astype(np.int64, copy=False)
    return ticks.view(f"{'M' if form[1] in 'ds' else 'm'}8[{_UNITS.get(form[2], 'D')}]")


def _chunk(schema: _Schema, array: _Array) -> Chunk:
    form = schema.format.decode()
    if form == "n":
        return Chunk(np.zeros(array.length, np.int64), np.ones(array.length, np.bool_), form)
    nulls = array.null_count != 0 and array.n_buffers > 0 and array.buffers[0]
    missing = ~_bits(array, 0) if nulls else np.zeros(array.length, np.bool_)
    values = _values(array, form)
    if not schema.dictionary or values is None:
        return Chunk(values, missing, form)
    words = _chunk(schema.dictionary[0], array.dictionary[0])
    codes = np.where(missing, 0, values)
    if len(words.missing) > 0:
        missing |= words.missing[codes]
    if not schema.flags & _ORDERED:
        decoded = words.values[codes] if words.values is not None and len(words.values) else None
        return Chunk(decoded, missing, words.form)
    if words.values is None and words.form not in ("u", "U", "vu"):
        raise TypeError(f"ordered categories of the Arrow type {words.form!r} cannot be read")
    labels = _strings(array.dictionary[0], words.form) if words.values is None else words.values
    return Chunk(codes, missing, form, list(labels))


def chunks_of(column: Any) -> Iterator[Chunk]:
    """The column's pieces, in order."""
    if not hasattr(column, "__arrow_c_stream__"):
        capsules = column.__arrow_c_array__()  # They free the memory when they go.
        yield _chunk(
            _Schema.from_address(_pointer_in(capsules[0], b"arrow_schema")),
            _Array.from_address(_pointer_in(capsules[1], b"arrow_array")),
        )
        return
    capsule = column.__arrow_c_stream__()
    address = _pointer_in(capsule, b"arrow_array_stream")
    stream, schema, array = _Stream.from_address(address), _Schema(), _Array()
    try:
        failed = stream.get_schema(address, schema)
        while not failed and not (failed := stream.get_next(address, array)) and array.release:
            yield _chunk(schema, array)
            array.release(ctypes.addressof(array))
        if failed:
            raise OSError(failed, "the Arrow stream could not be read")
    finally:
        for part in (array, schema):
            if part.release:
                part.release(ctypes.addressof(part))
