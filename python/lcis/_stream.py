"""The length so far, while X arrives."""

import threading
from bisect import bisect_left
from collections.abc import Iterable
from itertools import islice
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._inputs import Input, Values, as_list, read
from ._keys import comparable, keys_of
from ._options import Options, native_options

_CELLS_BETWEEN_SIGNAL_CHECKS = 3 * 10**8
_CHUNK = 2**16


class Stream:
    """Holds `y`, takes the values of X in order, and gives the length for the X so far.

    Its memory does not grow with X. Takes the keywords of `Options` but `progress`.

    >>> stream = Stream([2, 1, 3])
    >>> stream.push(2)
    >>> stream.extend([3, 1])
    >>> stream.length()
    2
    """

    def __init__(self, y: Iterable[Any], /, **options: Unpack[Options]) -> None:
        native = native_options(options)
        if options.get("progress") is not None:
            raise TypeError("a stream has no end, so it reports no progress")
        self._options = options
        values = read(y, "y", options).values
        _, firsts, ranks = np.unique(keys_of([values])[0], return_index=True, return_inverse=True)
        self._distinct = Input(values, values, None).take(firsts)
        self._sorted = [comparable(value) for value in as_list(self._distinct)]
        self._native = _native.Stream(ranks.astype(np.uint32), native)
        self._batch = min(_CHUNK, _CELLS_BETWEEN_SIGNAL_CHECKS // (len(ranks) + 1) + 1)
        self._pending: list[int] = []
        self._length = 0
        self._lock = threading.Lock()

    def push(self, value: Any) -> None:
        """Appends one value to X."""
        self.extend([value])

    def extend(self, values: Iterable[Any]) -> None:
        """Appends values to X. An iterator is read a chunk at a time."""
        chunks: Iterable[Iterable[Any]] = [values]
        if iter(values) is values:
            chunks = iter(lambda: list(islice(values, _CHUNK)), [])
        for chunk in chunks:
            ranks = self._ranks(read(chunk, "the chunk", self._options).values)
            with self._lock:
                if len(self._pending) + len(ranks) < self._batch:
                    self._pending += ranks.tolist()
                else:
                    self._run(ranks)

    def length(self) -> int:
        """The length of a longest increasing subsequence common to `y` and the X so far."""
        with self._lock:
            self._run(np.empty(0, np.intp))
            return self._length

    def __repr__(self) -> str:
        return f"Stream(length={self.length()})"

    def _ranks(self, values: Values) -> NDArray[np.intp]:
        """The ranks in `y` of those values that it has."""
        known = self._sorted
        if 16 * len(values) < len(known) or not known:
            plain = map(comparable, as_list(values))
            places = ((bisect_left(known, value), value) for value in plain)
            found = [at for at, value in places if at < len(known) and not value < known[at]]
            return np.array(found, np.intp)
        distinct, keys = keys_of([self._distinct, values])
        ranks = np.searchsorted(distinct, keys).clip(max=len(known) - 1)
        matched: NDArray[np.intp] = ranks[distinct[ranks] == keys]
        return matched

    def _run(self, ranks: NDArray[np.intp]) -> None:
        queue = np.concatenate([np.array(self._pending, np.uint32), ranks.astype(np.uint32)])
        self._pending.clear()
        for start in range(0, len(queue), self._batch):
            self._length = self._native.push(queue[start : start + self._batch])
