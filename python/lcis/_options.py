"""The keywords that the functions share."""

import operator
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from . import _native

Progress: TypeAlias = Callable[[float], object]

_ALGORITHMS = ("auto", "paper", "dense", "sparse", "threshold")


class Options(TypedDict, total=False):
    """Keywords of `length`, `similarity`, `find`, `count`, `find_all`, `pairwise` and `Stream`.

    weak: allow equal neighbours.
    decreasing: go down instead of up.
    key: compare `key(value)` in place of each value.
    nan_policy: "raise" (the default) or "omit", for None, NaN, NaT, NA, nulls and masked values.
    algorithm: "auto" (the default), "paper", "dense", "sparse" or "threshold". All are exact.
    threads: by default, the cores that the process may use.
    memory_limit: bytes of working memory, past which the call raises MemoryError.
    progress: called with the fraction done, on the calling thread, about every 20 ms.
    min_length: an answer shorter than this is given as empty, which can be known much sooner.
    """

    weak: bool
    decreasing: bool
    key: Callable[[Any], Any] | None
    nan_policy: Literal["raise", "omit"]
    algorithm: Literal["auto", "paper", "dense", "sparse", "threshold"]
    threads: int | None
    memory_limit: float | None
    progress: Progress | None
    min_length: int | None


def choice(name: str, value: str, choices: Sequence[str]) -> int:
    """The place of a keyword's value among its choices."""
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def positive(name: str, value: int | None, most: int) -> int:
    """A count for the library, to which 0 means the default."""
    if value is None:
        return 0
    if operator.index(value) < 1:
        raise ValueError(f"{name} must be at least 1, not {value!r}")
    return min(operator.index(value), most)


def _whole(size: float | None) -> int | None:
    """Sizes are often written as 1e9."""
    return size if size is None else int(min(size, 2**62))


def native_options(options: Options) -> _native.Options:
    """Checks the keywords, and gives those that the library acts on."""
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    choice("nan_policy", options.get("nan_policy", "raise"), ("raise", "omit"))
    return _native.Options(
        bool(options.get("weak")),
        bool(options.get("decreasing")),
        choice("algorithm", options.get("algorithm", "auto"), _ALGORITHMS),
        positive("threads", options.get("threads"), 4096),
        positive("memory_limit", _whole(options.get("memory_limit")), 2**62),
        positive("min_length", options.get("min_length") or None, 2**62),
    )
