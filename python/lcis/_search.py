"""One subsequence, its length, and all of them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column, Values, as_list, read, take
from ._keys import Keys, keys_of
from ._options import Options, native_options
from ._results import Explained, abridged

_new = object.__new__
_MOST_COPIED = 6000


class Result(Explained):
    """A subsequence. `len(result)` is its length, and iterating gives its values."""

    def __init__(self, values: Values, indices: Sequence[Values]) -> None:
        # The lists are made on first use: for a long answer they cost as much as the search.
        self._values = values
        self._indices = indices

    @cached_property
    def values(self) -> list[Any]:
        """The chosen elements of the first input."""
        return as_list(self._values)

    @cached_property
    def indices(self) -> list[list[int]]:
        """For each input, the positions of the values in it, from 0."""
        return [as_list(positions) for positions in self._indices]

    @property
    def length(self) -> int:
        """The number of values."""
        return len(self)

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return (self.indices, self.values) == (other.indices, other.values)

    __hash__ = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self.values, self.indices), self._extras() or None

    def _draw_tuple(self, sketch: tuple[Any, ...]) -> str:
        form, weak, decreasing, *whole = sketch
        if form != "short":
            return super()._draw_tuple(sketch)
        inputs = [Column(array, array) for array in map(np.array, whole)]
        outlines = _outlines(inputs, keys_of(inputs), {"weak": weak, "decreasing": decreasing})
        return outlines.sketch(list(np.array(self.indices, np.intp))).svg()

    def __repr__(self) -> str:
        indices = ", ".join(map(abridged, self.indices))
        return f"Result(length={len(self)}, values={abridged(self.values)}, indices=[{indices}])"


def _prepare(
    sequences: Sequence[Iterable[Any]], options: Options
) -> tuple[list[Column], list[Keys], _native.Options]:
    native = native_options(options)
    arrays = [x for x in sequences if type(x) is np.ndarray and x.dtype == np.int64 and x.ndim == 1]
    if (
        len(arrays) == len(sequences)
        and "key" not in options
        and all(x.flags.carray for x in arrays)
    ):
        return [Column(x, x) for x in arrays], arrays, native  # They serve as keys.
    inputs = [read(sequence, f"input {s}", options) for s, sequence in enumerate(sequences)]
    return inputs, keys_of(inputs), native


def _outlines(inputs: list[Column], keys: list[Keys], options: Options) -> _native.Outlines:
    def reals_of(column: Column, keys: Keys) -> NDArray[np.float64] | None:
        values = column.values
        if not isinstance(values, np.ndarray) or values is keys or values.dtype.kind not in "iuf":
            return None
        with np.errstate(over="ignore"):
            return np.require(values, np.float64, ["C", "A"])

    def spell(s: int, index: int) -> object:
        value, categories = inputs[s].values[index], inputs[s].categories
        if categories:
            return categories[value]
        return format(value, ".6g") if isinstance(value, (float, np.floating)) else value

    has_gaps = any(column.places is not None for column in inputs)
    return _native.Outlines(
        keys,
        list(map(reals_of, inputs, keys)),
        spell,
        weak=bool(options.get("weak")),
        decreasing=bool(options.get("decreasing")),
        axis="index among those that are not missing" if has_gaps else "index",
    )


def _result_maker(
    inputs: list[Column], keys: list[Keys], options: Options
) -> Callable[[Sequence[NDArray[Any]]], Result]:
    """Gives a function from the indices that the library found to a result."""
    # A few numbers are quicker to copy than to outline.
    plain = [one.values for one in inputs if one.places is None and one.categories is None]
    copies = [x for x in plain if isinstance(x, np.ndarray) and x.dtype.kind in "iuf"]
    short, outlines = None, None
    if len(copies) == len(inputs) and sum(map(len, copies)) <= _MOST_COPIED:
        order = bool(options.get("weak")), bool(options.get("decreasing"))
        short = ("short", *order, *(x.copy() for x in copies))
    else:
        outlines = _outlines(inputs, keys, options)

    def result_of(found: Sequence[NDArray[Any]]) -> Result:
        indices = [one.indices(positions) for one, positions in zip(inputs, found, strict=True)]
        result = Result(take(inputs[0].original, indices[0]), indices)
        result._sketch = short if outlines is None else outlines.sketch(found)
        return result

    return result_of


def length(x: Iterable[Any], /, *others: Iterable[Any], **options: Unpack[Options]) -> int:
    """The length of a longest increasing subsequence common to all the inputs.

    Takes the keywords of `Options`, such as `weak=True` and `key=`.

    >>> length([2, 3, 1], [2, 1, 3])
    2
    """
    if (small := _native.small_length(x, others, options)) is not None:
        return small
    _, keys, native = _prepare((x, *others), options)
    return _native.length(keys, native, options.get("progress"))


def similarity(x: Iterable[Any], y: Iterable[Any], /, **options: Unpack[Options]) -> float:
    """`length(x, y)` over the longer of the inputs' own longest increasing subsequences.

    It runs from 0 to 1, and is 1 where both are empty. Takes the keywords of `Options`.

    >>> similarity([1, 2, 3, 4], [2, 1, 4])
    0.5
    """
    _, keys, native = _prepare((x, y), options)
    lengths = np.array([_native.length(keys, native, options.get("progress"))], np.uintp)
    return float(_native.similarities(lengths, keys[:1], keys[1:], native)[0])


def find(x: Iterable[Any], /, *others: Iterable[Any], **options: Unpack[Options]) -> Result:
    """A longest increasing subsequence common to all the inputs, with its indices in each.

    Takes the keywords of `Options`, such as `weak=True` and `key=`.

    >>> find([2, 3, 1], [2, 1, 3])
    Result(length=2, values=[2, 3], indices=[[0, 1], [0, 2]])
    """
    if (small := _native.small_find(x, others, options)) is not None:
        result = _new(Result)  # Calling the class would take as long as the search did.
        result._values, result._indices, result._sketch = small
        return result
    inputs, keys, native = _prepare((x, *others), options)
    found = _native.find(keys, native, options.get("progress"))
    return _result_maker(inputs, keys, options)(found)


def count(x: Iterable[Any], y: Iterable[Any] | None = None, /, **options: Unpack[Options]) -> int:
    """How many longest subsequences one or two inputs have, distinct by their values.

    Takes the keywords of `Options`. It may use more than linear memory.

    >>> count([1, 0, 3, 2])
    4
    """
    _, keys, native = _prepare((x,) if y is None else (x, y), options)
    # By way of Decimal, since int() refuses a string of thousands of digits.
    return int(Decimal(_native.count(keys, native, options.get("progress"))))


def find_all(
    x: Iterable[Any], y: Iterable[Any] | None = None, /, **options: Unpack[Options]
) -> Iterator[Result]:
    """Each of the subsequences that `count` counts, lazily and in lexicographic order.

    Takes the keywords of `Options`. Do not change `x` while iterating.

    >>> [result.values for result in find_all([1, 0, 2], [1, 0, 2])]
    [[0, 2], [1, 2]]
    """
    inputs, keys, native = _prepare((x,) if y is None else (x, y), options)
    cursor = _native.find_all(keys, native, options.get("progress"))
    result_of = _result_maker(inputs, keys, options)
    return (result_of(found[: len(inputs)]) for found in iter(cursor.take, None))
