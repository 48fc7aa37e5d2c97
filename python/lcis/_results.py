"""What every result has besides its fields: notes and a picture.

A result does not hold on to its inputs. It keeps a sketch of them, of a bounded size, from which
the picture is drawn. A sketch is pickled as that picture, compressed.
"""

import logging
import os
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from ._released_sketches import draw_released

_Result = TypeVar("_Result", bound="Explained")
_EXTRAS = ("_sketch", "_notes", "_filling", "_table")
_LOGGER = logging.getLogger("lcis")


@dataclass(frozen=True)
class Note:
    """What the command would say beside a result. `str(note)` gives its words."""

    text: str
    doubts: bool
    """Whether it doubts the answer. Otherwise it only informs."""

    def __str__(self) -> str:
        return self.text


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


class Explained:
    """A result with notes and a picture. They are no fields, so `vars` and `==` ignore them."""

    __slots__ = _EXTRAS
    _sketch: Any
    _notes: list[dict[str, Any]]

    @property
    def notes(self) -> list[Note]:
        """What the command would say beside this result."""
        return [Note(**fields) for fields in getattr(self, "_notes", ())]

    def plot(self) -> Picture:
        """Draws the result."""
        if not hasattr(self, "_sketch"):
            raise ValueError(
                "this result has no sketch of its inputs; run the search again to plot it"
            )
        if isinstance(self._sketch, bytes):
            return Picture(zlib.decompress(self._sketch).decode())
        if isinstance(self._sketch, tuple):
            return Picture(self._draw_tuple(self._sketch))
        return Picture(self._sketch.svg())

    def _draw_tuple(self, sketch: tuple[Any, ...]) -> str:
        return draw_released(self, sketch)

    def _extras(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _EXTRAS if hasattr(self, name)}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | self._extras()

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)


def explained(result: _Result, found: dict[str, Any], earlier: list[dict[str, Any]]) -> _Result:
    """Gives the result the job's sketch and notes, after the earlier ones, and logs the doubts."""
    notes = earlier + found["notes"]
    object.__setattr__(result, "_sketch", found["sketch"])
    object.__setattr__(result, "_notes", notes)
    for note in notes:
        if note["doubts"]:
            _LOGGER.warning("lcis: %s", note["text"])
    return result


class Record(dict[str, Any]):
    """An object of the command's JSON. Its keys are attributes too."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


def abridged(values: Sequence[Any]) -> str:
    """A list's repr, with its middle left out if it is long."""
    if len(values) <= 10:
        return repr(list(values))
    return f"[{', '.join(map(repr, values[:4]))}, ..., {', '.join(map(repr, values[-3:]))}]"
