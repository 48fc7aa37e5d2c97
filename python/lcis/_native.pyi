from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Keys: TypeAlias = Sequence[NDArray[np.int64]]
_Indices: TypeAlias = list[NDArray[np.uint64]]
_Lists: TypeAlias = Sequence[tuple[Any, ...]]
_Rows: TypeAlias = NDArray[np.uintp]
_Rate: TypeAlias = tuple[float, float] | None
_Quantities: TypeAlias = tuple[NDArray[np.int64], int | None, NDArray[np.float64], list[str]]
_Progress: TypeAlias = Callable[[float], object] | None

version: str

class RepeatedIdError(ValueError): ...

class Options:
    def __init__(
        self,
        weak: bool,
        decreasing: bool,
        algorithm: int,
        threads: int,
        memory_limit: int,
        min_length: int,
        /,
    ) -> None: ...

class Cursor:
    def take(self) -> _Indices | None: ...

class Stream:
    def __init__(self, y: NDArray[np.int64], options: Options, /) -> None: ...
    def push(self, keys: NDArray[np.int64], /) -> int: ...

def length(keys: _Keys, options: Options, progress: _Progress) -> int: ...
def count(keys: _Keys, options: Options, progress: _Progress) -> str: ...
def find(keys: _Keys, options: Options, progress: _Progress) -> _Indices: ...
def find_all(keys: _Keys, options: Options, progress: _Progress) -> Cursor: ...
def pairwise(
    rows: _Keys, columns: _Keys | None, options: Options, progress: _Progress
) -> NDArray[np.uint64]: ...
def similarities(
    lengths: NDArray[np.uintp], rows: _Keys, columns: _Keys, options: Options, /
) -> NDArray[np.float64]: ...
def common_order(
    lists: _Lists,
    repeats: int,
    circular: bool,
    min_size: int,
    allow_reverse: bool,
    options: Options,
    progress: _Progress,
    /,
) -> tuple[list[tuple[list[bool], _Indices, _Indices]], int, int, int, float]: ...
def blocks(
    lists: _Lists,
    repeats: int,
    circular: bool,
    min_size: int,
    max_gap: int,
    options: Options,
    progress: _Progress,
    /,
) -> tuple[list[tuple[list[bool], _Indices, float]], _Indices, int, int, int]: ...
def small_length(x: object, others: tuple[object, ...], keywords: object, /) -> int | None: ...
def small_find(
    x: object, others: tuple[object, ...], keywords: object, /
) -> tuple[list[Any], list[list[int]], tuple[Any, ...]] | None: ...
def numbers_in(sequence: object, /) -> NDArray[Any] | None: ...
def object_numbers(objects: list[Any], /) -> NDArray[np.int64]: ...
def object_ranks(objects: list[Any], /) -> NDArray[np.int64]: ...
def key_ranks(keys: NDArray[np.int64], /) -> tuple[NDArray[np.int64], NDArray[np.int64]]: ...
def places_among(known: NDArray[np.int64], keys: NDArray[np.int64], /) -> NDArray[np.int64]: ...
def moves(
    lists: _Lists, repeats: int, circular: bool, options: Options, progress: _Progress, /
) -> tuple[
    list[tuple[int, int, int | None, int | None, int | None, int]], int, int, int, int, float
]: ...
def clean(
    values: _Quantities,
    positions: _Quantities,
    within: NDArray[np.int64],
    weights: NDArray[np.float64],
    missing: NDArray[np.uintp],
    rules: tuple[bool, bool, float | None, _Rate, _Rate, float | None],
    options: Options,
    progress: _Progress,
    /,
) -> tuple[list[tuple[int, int, _Rows]], _Rows, _Rows, _Rows, float]: ...
def draw_subsequence(
    weak: bool, decreasing: bool, length: int, inputs: int, axis: str, series: Sequence[Any], /
) -> str: ...
def draw_readings(
    title: str, positions: tuple[str, int], values: tuple[str, int], panels: Sequence[Any], /
) -> str: ...
def draw_items(
    title: str,
    others_word: str,
    are_blocks: bool,
    ids: list[str],
    lists: Sequence[Any],
    chains: Sequence[Any],
    /,
) -> str: ...
