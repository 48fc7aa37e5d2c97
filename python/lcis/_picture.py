"""Pictures of results.

A result does not hold on to its inputs. It keeps a sketch of them, which has a bounded size and is
made of plain values and arrays, so that it can be pickled. The picture is drawn from that.
"""

import os
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Sketch: TypeAlias = tuple[Any, ...]
_Drawn = TypeVar("_Drawn", bound="Drawn")


class Picture:
    """A drawing of a result. It shows itself in a notebook."""

    def __init__(self, svg: str) -> None:
        self.svg = svg
        """The drawing, as the text of an SVG file."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the SVG file."""
        file = Path(path)
        if file.suffix.lower() in (".png", ".pdf", ".jpg", ".jpeg"):
            raise ValueError(f"the picture is SVG, so {file.name!r} would be misnamed; use .svg")
        file.write_bytes(self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Picture of {len(self.svg):,} characters of SVG; save(path) writes it>"


class Drawn:
    """A result that has a picture. Its sketch is no field, and `vars` does not show it."""

    __slots__ = ("_sketch",)
    _sketch: Sketch

    def plot(self) -> Picture:
        """Draws the result."""
        if not hasattr(self, "_sketch"):
            raise ValueError(
                "this result has no sketch of its inputs; run the search again to plot it"
            )
        return Picture(self._draw(*self._sketch))

    def _draw(self, *sketch: Any) -> str:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | ({"_sketch": self._sketch} if hasattr(self, "_sketch") else {})

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)


def with_sketch(result: _Drawn, sketch: Sketch) -> _Drawn:
    """Gives the result its sketch, though it may be frozen."""
    object.__setattr__(result, "_sketch", sketch)
    return result


def evenly(count: int, most: int) -> NDArray[np.intp]:
    """At most so many numbers below `count`, spread evenly from the first to the last."""
    return np.arange(count) if count <= most else np.arange(most) * (count - 1) // (most - 1)


def finite(numbers: Any) -> list[float]:
    """As floats whose differences are finite. An infinity becomes the nearest of the others."""
    with np.errstate(over="ignore"):
        floats = np.asarray(numbers).astype(np.float64)
    ordinary = floats[np.abs(floats) <= 1e300]
    low, high = (ordinary.min(), ordinary.max()) if len(ordinary) > 0 else (0, 0)
    return list(floats.clip(low, high).tolist())


def words(value: object) -> str:
    """Any value as a short text that UTF-8 can hold. No search may fail for want of that."""
    try:
        return str(value)[:200].encode(errors="replace").decode()
    except Exception:  # An integer of thousands of digits is one such value.
        return type(value).__name__


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
