"""Columns of Polars, PyArrow and the like, read through the Arrow C data interface."""

import ctypes
from collections.abc import Iterator
from ctypes import POINTER, c_char_p, c_int, c_int64, c_void_p
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

_NUMBERS = dict(zip("cCsSiIlLefg", "bBhHiIqQefd", strict=True))
_UNITS = {"s": "s", "m": "ms", "u": "us", "n": "ns"}
_ORDERED = 1
_TEXTS = ("u", "U", "vu")
_RUN_ENDS = "+r"
_PLAIN_OBJECTS = (
    "arrow.uuid",
    "arrow.json",
    "arrow.bool8",
    "polars.object",
    "POLARS_EXTENSION_TYPE",
)
"""Extension types whose owner gives Python objects that compare as the values do."""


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
    *((name, c_char_p) for name in ("format", "name")),
    ("metadata", c_void_p),
    *((name, c_int64) for name in ("flags", "n_children")),
    ("children", POINTER(POINTER(_Schema))),
    ("dictionary", POINTER(_Schema)),
    *_ENDING,
)
_Array._fields_ = (
    *((name, c_int64) for name in ("length", "null_count", "offset", "n_buffers", "n_children")),
    ("buffers", POINTER(c_void_p)),
    ("children", POINTER(POINTER(_Array))),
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


def _extension(schema: _Schema) -> str | None:
    """The name of its extension type. Metadata is a count, then sized keys and values."""
    if not schema.metadata:
        return None
    texts, at = [], schema.metadata + 4
    for _ in range(2 * ctypes.c_int32.from_address(schema.metadata).value):
        size = ctypes.c_int32.from_address(at).value
        texts.append(ctypes.string_at(at + 4, size).decode(errors="replace"))
        at += 4 + size
    return dict(zip(texts[::2], texts[1::2], strict=True)).get("ARROW:extension:name")


def _refuse_unknown_extensions(schema: _Schema) -> None:
    """What an extension type stores need not compare as its values do: a month is a number."""
    if (name := _extension(schema)) not in (None, *_PLAIN_OBJECTS):
        raise TypeError(
            f"the Arrow extension type {name!r} is not understood; "
            "convert the column to a plain type or to a list"
        )
    for part in [*schema.children[: schema.n_children], schema.dictionary]:
        if part:
            _refuse_unknown_extensions(part[0])


def _expanded_runs(schema: _Schema, array: _Array, text: bool) -> Chunk:
    ends, runs = (_chunk(schema.children[c][0], array.children[c][0], text) for c in (0, 1))
    rows = np.arange(array.offset, array.offset + array.length)
    run = np.searchsorted(np.asarray(ends.values), rows, "right")
    values = None if runs.values is None else runs.values[run]
    return replace(runs, values=values, missing=runs.missing[run])


def _chunk(schema: _Schema, array: _Array, text: bool) -> Chunk:
    form = schema.format.decode()
    if form == "n":
        return Chunk(np.zeros(array.length, np.int64), np.ones(array.length, np.bool_), form)
    if form == _RUN_ENDS:
        return _expanded_runs(schema, array, text)
    nulls = array.null_count != 0 and array.n_buffers > 0 and array.buffers[0]
    missing = ~_bits(array, 0) if nulls else np.zeros(array.length, np.bool_)
    if _extension(schema) is not None:
        return Chunk(None, missing, form)
    if text and form in _TEXTS:
        return Chunk(np.array(_strings(array, form), object), missing, form)
    values = _values(array, form)
    if not schema.dictionary or values is None:
        return Chunk(values, missing, form)
    ordered = bool(schema.flags & _ORDERED)
    words = _chunk(schema.dictionary[0], array.dictionary[0], text or ordered)
    codes = np.where(missing, 0, values)
    if len(words.missing) > 0:
        missing |= words.missing[codes]
    if not ordered:
        decoded = words.values[codes] if words.values is not None and len(words.values) else None
        return Chunk(decoded, missing, words.form)
    if words.values is None:
        raise TypeError(f"ordered categories of the Arrow type {words.form!r} cannot be read")
    return Chunk(codes, missing, form, list(words.values))


def chunks_of(column: Any, text: bool = False) -> Iterator[Chunk]:
    """The column's pieces, in order. Strings are read only with `text`, since that is slow."""
    if not hasattr(column, "__arrow_c_stream__"):
        capsules = column.__arrow_c_array__()  # They free the memory when they go.
        schema = _Schema.from_address(_pointer_in(capsules[0], b"arrow_schema"))
        _refuse_unknown_extensions(schema)
        yield _chunk(schema, _Array.from_address(_pointer_in(capsules[1], b"arrow_array")), text)
        return
    capsule = column.__arrow_c_stream__()
    address = _pointer_in(capsule, b"arrow_array_stream")
    stream, schema, array = _Stream.from_address(address), _Schema(), _Array()
    try:
        if not (failed := stream.get_schema(address, schema)):
            _refuse_unknown_extensions(schema)
        while not failed and not (failed := stream.get_next(address, array)) and array.release:
            yield _chunk(schema, array, text)
            array.release(ctypes.addressof(array))
        if failed:
            raise OSError(failed, "the Arrow stream could not be read")
    finally:
        for part in (array, schema):
            if part.release:
                part.release(ctypes.addressof(part))
