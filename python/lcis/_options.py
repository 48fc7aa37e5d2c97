"""The keywords that the functions share."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, Literal, TypeAlias, TypedDict

from . import _native

Progress: TypeAlias = Callable[[float], object]


class Options(TypedDict, total=False):
    """Keywords of `length`, `similarity`, `find`, `count`, `find_all`, `pairwise` and `Stream`.

    weak: allow equal neighbours.
    decreasing: go down instead of up.
    key: compare `key(value)` in place of each value.
    nan_policy: "raise" (the default) or "omit", for None, NaN, NaT, NA, nulls and masked values.
    algorithm: "auto" (the default), "paper", "dense", "sparse" or "threshold". All are exact.
    threads: by default, the cores that the process may use.
    memory_limit: bytes, or a size such as "500M", past which the call raises MemoryError.
    progress: called with the fraction done, on the calling thread, about every 20 ms.
    min_length: an answer shorter than this is given as empty, which can be known much sooner.
    """

    weak: bool
    decreasing: bool
    key: Callable[[Any], Any] | None
    nan_policy: Literal["raise", "omit"]
    algorithm: Literal["auto", "paper", "dense", "sparse", "threshold"]
    threads: int | None
    memory_limit: float | str | None
    progress: Progress | None
    min_length: int | None


@cache
def _choices(name: str) -> dict[str, int]:
    return dict(_native.choices(name))


def choice(name: str, value: str, allowed: Sequence[str] | None = None) -> int:
    """What a keyword's value means: by the table of options, or else by its place in `allowed`."""
    choices = _choices(name) if allowed is None else {word: n for n, word in enumerate(allowed)}
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices[value]


def positive(name: str, value: int | None, most: int) -> int:
    """A count for the library, to which 0 means the default."""
    if value is None:
        return 0
    if operator.index(value) < 1:
        raise ValueError(f"{name} must be at least 1, not {value!r}")
    return min(operator.index(value), most)


def _whole(size: float | str | None) -> int | None:
    """Sizes are often written as 1e9."""
    if isinstance(size, str):
        return _native.size_of(size)
    return size if size is None else int(min(size, 2**62))


def refuse_unknown(keywords: Mapping[str, object], known: Any) -> None:
    """Raises TypeError for a keyword that the TypedDict `known` lacks."""
    if unknown := keywords.keys() - known.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def native_options(options: Options) -> _native.Options:
    """Checks the keywords, and gives those that the library acts on."""
    refuse_unknown(options, Options)
    if "nan_policy" in options:
        choice("nan_policy", options["nan_policy"], ("raise", "omit"))
    return _native.Options(
        bool(options.get("weak")),
        bool(options.get("decreasing")),
        choice("algorithm", options.get("algorithm", "auto")),
        positive("threads", options.get("threads"), 4096),
        positive("memory_limit", _whole(options.get("memory_limit")), 2**62),
        positive("min_length", options.get("min_length") or None, 2**62),
    )


def drawing_keywords(label: Any, style: str | None, draw: Any) -> dict[str, list[str]]:
    """The keywords for a picture of genomes, as the command line would have them."""

    def each(given: Any) -> list[str]:
        entries = [] if given is None else [given] if isinstance(given, str) else given
        return [
            ",".join(map(str, entry)) if isinstance(entry, (list, tuple)) else str(entry or "")
            for entry in entries
        ]

    return {"label": each(label), "style": each(style), "draw": each(draw)}
