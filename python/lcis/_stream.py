"""The length so far, while X arrives."""

import threading
from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from itertools import islice, pairwise
from typing import Any, Unpack

import numpy as np

from . import _native
from ._columns import PIECE, Column, read
from ._keys import Keys, categories_of, comparables, keys_of
from ._options import Options, native_options

_CELLS_BETWEEN_SIGNAL_CHECKS = 10**8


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
        column = read(y, "y", options)
        ranks, firsts = _native.key_ranks(keys_of([column])[0])
        self._distinct = column.select(firsts)
        self._distinct.original = self._distinct.places = None
        self._native = _native.Stream(ranks, native)
        self._batch = min(PIECE, _CELLS_BETWEEN_SIGNAL_CHECKS // (len(ranks) + 1) + 1)
        self._pending: list[int] = []
        self._length = 0
        self._lock = threading.Lock()

    def push(self, value: Any) -> None:
        """Appends one value to X."""
        self.extend([value])

    def extend(self, values: Iterable[Any]) -> None:
        """Appends values to X. An iterator is read a chunk at a time."""
        chunks: Iterable[Iterable[Any]] = [values]
        if hasattr(values, "__next__"):
            chunks = iter(lambda: list(islice(values, PIECE)), [])
        for chunk in chunks:
            ranks = self._ranks(read(chunk, "the chunk", self._options))
            with self._lock:
                if len(self._pending) + len(ranks) < self._batch:
                    self._pending += ranks.tolist()
                else:
                    self._run(ranks)

    def length(self) -> int:
        """The length of a longest increasing subsequence common to `y` and the X so far."""
        with self._lock:
            self._run(np.empty(0, np.int64))
            return self._length

    def __repr__(self) -> str:
        return f"Stream(length={self.length()})"

    @cached_property
    def _sorted(self) -> list[Any]:
        return comparables(self._distinct)

    @cached_property
    def _rank_of_label(self) -> dict[Any, int]:
        return {label: rank for rank, label in enumerate(self._sorted)}

    def _ranks(self, chunk: Column) -> Keys:
        """The ranks in `y` of those values that it has."""
        count = len(self._distinct.values)
        if count == 0:
            return np.empty(0, np.int64)
        if (labels := categories_of(self._distinct)) is not None:
            places = {label: place for place, label in enumerate(labels)}
            shared = [places[label] for label in categories_of(chunk) or [] if label in places]
            if any(a > b for a, b in pairwise(shared)):
                raise TypeError("the chunk's ordered categories are in another order than y's")
            ranks = map(self._rank_of_label.get, comparables(chunk))
            return np.array([rank for rank in ranks if rank is not None], np.int64)
        if 16 * len(chunk.values) < count and chunk.categories is None:
            known = self._sorted
            spots = ((bisect_left(known, value), value) for value in comparables(chunk))
            return np.array([at for at, v in spots if at < count and not v < known[at]], np.int64)
        distinct, keys = keys_of([self._distinct, chunk])
        return _native.places_among(distinct, keys)

    def _run(self, ranks: Keys) -> None:
        queue = np.concatenate([np.array(self._pending, np.int64), ranks])
        self._pending.clear()
        for start in range(0, len(queue), self._batch):
            self._length = self._native.push(queue[start : start + self._batch])
