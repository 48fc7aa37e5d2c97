from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Keys: TypeAlias = Sequence[NDArray[np.int64]]
_Indices: TypeAlias = list[NDArray[np.intp]]
_Progress: TypeAlias = Callable[[float], object] | None
_Keywords: TypeAlias = dict[str, list[str]]
_Found: TypeAlias = dict[str, Any]

version: str

class Sketch:
    def svg(self) -> str: ...

class Outlines:
    def __init__(
        self,
        keys: _Keys,
        reals: Sequence[NDArray[np.float64] | None],
        spell: Callable[[int, int], object],
        weak: bool,
        decreasing: bool,
        axis: str,
    ) -> None: ...
    def sketch(self, chosen: Sequence[NDArray[np.intp]], /) -> Sketch: ...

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
) -> NDArray[np.intp]: ...
def similarities(
    lengths: NDArray[np.uintp], rows: _Keys, columns: _Keys, options: Options, /
) -> NDArray[np.float64]: ...
def small_length(x: object, others: tuple[object, ...], keywords: object, /) -> int | None: ...
def small_find(
    x: object, others: tuple[object, ...], keywords: object, /
) -> tuple[list[Any], list[list[int]], tuple[Any, ...]] | None: ...
def numbers_in(sequence: object, /) -> NDArray[Any] | None: ...
def object_numbers(objects: list[Any], /) -> NDArray[np.int64]: ...
def object_numbers_by_text(objects: list[Any], /) -> NDArray[np.int64]: ...
def object_ranks(objects: list[Any], /) -> NDArray[np.int64]: ...
def key_ranks(keys: NDArray[np.int64], /) -> tuple[NDArray[np.int64], NDArray[np.int64]]: ...
def places_among(known: NDArray[np.int64], keys: NDArray[np.int64], /) -> NDArray[np.int64]: ...
def choices(name: str, /) -> list[tuple[str, int]]: ...
def size_of(text: str, /) -> int: ...
def note_missing(name: str, rows: NDArray[np.intp], /) -> list[_Found]: ...
def words_for(value: object, /) -> str: ...
def read_text(
    name: str,
    cells: list[str],
    keywords: _Keywords,
    ranks: bool,
    format_is_used: bool,
    is_strict: bool,
) -> _Found: ...
def clean(rows: object, rules: object, options: Options, progress: _Progress) -> _Found: ...
def meter(rows: object, rules: object, options: Options, progress: _Progress) -> _Found: ...
def common_order(
    lists: object,
    allow_reverse: bool,
    repeats: int,
    circular: bool,
    min_size: int,
    options: Options,
) -> _Found: ...
def blocks(
    lists: object,
    min_size: int,
    max_gap: int,
    repeats: int,
    circular: bool,
    drawing: dict[str, list[str]],
    options: Options,
) -> _Found: ...
def moves(
    lists: object, repeats: int, make_step: Callable[..., object], options: Options
) -> _Found: ...
def synteny(
    genomes: list[Any], hits: list[Any], keywords: _Keywords, options: Options, progress: _Progress
) -> _Found: ...
def draw_subsequence(
    weak: bool, decreasing: bool, length: int, inputs: int, axis: str, series: Sequence[Any], /
) -> str: ...
def draw_readings(
    title: str, positions: tuple[str, int], values: tuple[str, int], panels: Sequence[Any], /
) -> str: ...
def draw_items(
    title: str,
    others_word: str,
    chain_word: str,
    ids: list[str],
    lists: Sequence[Any],
    chains: Sequence[Any],
    /,
) -> str: ...
