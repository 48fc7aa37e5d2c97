"""Lists of named items, explained as collinear blocks."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Unpack

from . import _native
from ._columns import as_list
from ._items_sketch import Chain, draw_items
from ._lists import ListOptions, Lists
from ._options import positive
from ._picture import Drawn, counted, with_sketch
from ._search import abridged


@dataclass(frozen=True, repr=False)
class Block:
    """A run of items that keeps its order, or is reversed, in each list. As in `OrderGroup`."""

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
class Blocks(Drawn):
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
        return sum(block.weight for block in self.blocks)

    def __len__(self) -> int:
        return sum(map(len, self.blocks))

    def __repr__(self) -> str:
        return f"Blocks(length={len(self)}, shared={self.shared}, count={len(self.blocks)})"

    def _draw(self, *sketch: Any) -> str:
        shared = counted(self.shared, "shared item")
        title = f"{len(self)} of {shared} in {counted(len(self.blocks), 'block')}"
        return draw_items(title, "in no block", sketch, are_blocks=True)


def blocks(
    lists: Iterable[Any], /, *, min_size: int = 5, max_gap: int = 25, **options: Unpack[ListOptions]
) -> Blocks:
    """Explains two or more lists as blocks: a longest among the items left, again and again.

    min_size: the fewest items in a block.
    max_gap: the most ranks between neighbours, in any list.

    Takes the keywords of `ListOptions` too. A mapping's values are its lists.

    >>> blocks(["abcdefg", "abcgfed"], min_size=3, max_gap=1).blocks[0]
    Block(names=(), reversed=(False, True), kept=['d', 'e', 'f', 'g'])
    """
    if operator.index(max_gap) < 0:
        raise ValueError(f"max_gap must not be negative, not {max_gap!r}")
    own = Lists(lists, options)
    found, dropped, absent, unplaced, repeated = own.solve(
        _native.blocks, positive("min_size", min_size, 2**62), min(int(max_gap), 2**62)
    )
    solved = [
        Block(
            own.names(kept),
            tuple(turned),
            own.items(kept[0]),
            list(map(as_list, kept)),
            own.within(kept),
            weight,
        )
        for turned, kept, weight in found
    ]
    none = [rows[:0] for rows in dropped]
    chains = [Chain(turned, kept, none) for turned, kept, _ in found]
    chains.append(Chain([False] * len(dropped), none, dropped))
    result = Blocks(solved, own.items(dropped[0]), absent, unplaced, repeated)
    return with_sketch(result, own.sketch(chains))
