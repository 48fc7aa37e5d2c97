"""Lists of named items, explained as collinear blocks."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, Unpack

from . import _native
from ._columns import as_list
from ._lists import ListOptions, Lists
from ._options import drawing_keywords, positive
from ._results import Explained, abridged, explained


@dataclass(frozen=True, repr=False)
class Block:
    """A stretch of items that keeps its order, or is reversed, in each list. As in `OrderGroup`."""

    names: tuple[Any, ...]
    reversed: tuple[bool, ...]
    kept: list[Any]
    indices: list[list[int]]
    within: Any
    weight: float
    """Without weights each item counts 1."""

    def __len__(self) -> int:
        return len(self.kept)

    def __repr__(self) -> str:
        return f"Block(names={self.names}, reversed={self.reversed}, kept={abridged(self.kept)})"


@dataclass(frozen=True, repr=False)
class Blocks(Explained):
    """The result of `blocks`. Its `len` is the number of items in blocks. As in `CommonOrder`."""

    blocks: list[Block]
    """Longest first, or heaviest."""
    dropped: list[Any]
    """The shared items in no block."""
    absent: int
    unplaced: int
    repeated: int

    @property
    def shared(self) -> int:
        """How many items are in blocks or dropped."""
        return len(self) + len(self.dropped)

    @property
    def weight(self) -> float:
        """Of all the blocks."""
        return float(sum(Decimal(str(block.weight)) for block in self.blocks)) if self.blocks else 0

    @property
    def length(self) -> int:
        """Items in blocks."""
        return len(self)

    def __len__(self) -> int:
        return sum(map(len, self.blocks))

    def __repr__(self) -> str:
        return f"Blocks(length={len(self)}, shared={self.shared}, count={len(self.blocks)})"


def blocks(
    lists: Iterable[Any],
    /,
    *,
    min_size: int = 5,
    max_gap: int = 25,
    label: Iterable[str] | None = None,
    style: Literal["dots", "ribbons"] | None = None,
    draw: Iterable[Any] | None = None,
    **options: Unpack[ListOptions],
) -> Blocks:
    """Explains two or more lists as blocks: a longest among the items left, again and again.

    min_size: the fewest items in a block.
    max_gap: the most ranks between neighbours, in any list.
    label, style, draw: for the picture, as in `synteny`.

    Takes the keywords of `ListOptions` too. A mapping's values are its lists.

    >>> blocks(["abcdefg", "abcgfed"], min_size=3, max_gap=1).blocks[0]
    Block(names=(), reversed=(False, True), kept=['d', 'e', 'f', 'g'])
    """
    if operator.index(max_gap) < 0:
        raise ValueError(f"max_gap must not be negative, not {max_gap!r}")
    given = Lists(lists, options)
    found = _native.blocks(
        given,
        min_size=positive("min_size", min_size, 2**62),
        max_gap=min(int(max_gap), 2**62),
        repeats=given.repeats,
        circular=given.circular,
        drawing=drawing_keywords(label, style, draw),
        options=given.limits,
    )
    solved = [
        Block(
            given.names(block["kept"]),
            tuple(block["reversed"]),
            given.items(block["kept"][0]),
            list(map(as_list, block["kept"])),
            given.within(block["kept"]),
            block["weight"],
        )
        for block in found["blocks"]
    ]
    counts = found["absent"], found["unplaced"], found["repeated"]
    return explained(Blocks(solved, given.items(found["dropped"]), *counts), found, given.notes)
