from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Keys: TypeAlias = Sequence[NDArray[np.int64]]
_Indices: TypeAlias = list[NDArray[np.uint64]]
_Progress: TypeAlias = Callable[[float], object] | None

version: str

class RepeatedIdError(ValueError): ...

class Options:
    def __init__(
        self, weak: bool, decreasing: bool, algorithm: int, threads: int, memory_limit: int, /
    ) -> None: ...

class Cursor:
    def take(self) -> _Indices | None: ...

class Stream:
    def __init__(self, y: NDArray[np.uint32], options: Options, /) -> None: ...
    def push(self, ranks: NDArray[np.uint32], /) -> int: ...

def length(keys: _Keys, options: Options, progress: _Progress) -> int: ...
def count(keys: _Keys, options: Options, progress: _Progress) -> str: ...
def find(keys: _Keys, options: Options, progress: _Progress) -> _Indices: ...
def find_all(keys: _Keys, options: Options, progress: _Progress) -> Cursor: ...
def pairwise(
    keys: _Keys, rows: int | None, options: Options, progress: _Progress
) -> NDArray[np.uint64]: ...
def common_order(
    ids: _Keys,
    positions: _Keys,
    groups: _Keys,
    allow_reverse: bool,
    repeats: int,
    options: Options,
    progress: _Progress,
) -> tuple[list[tuple[list[bool], _Indices, _Indices]], int, int, int]: ...
def float_keys(values: NDArray[np.float64], /) -> NDArray[np.int64]: ...
