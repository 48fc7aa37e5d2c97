"""The fewest steps that turn one list into another."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _native
from ._columns import as_list, column_of
from ._items_sketch import Chain, draw_items
from ._lists import Lists
from ._options import Progress, choice
from ._picture import Drawn, with_sketch

_OPS: tuple[Literal["remove", "insert", "move"], ...] = ("remove", "insert", "move")


class Step(NamedTuple):
    """One step. A move is `items.insert(step.to, items.pop(step.from_))`."""

    op: Literal["remove", "insert", "move"]
    id: Any
    """The item, or its key."""
    from_: int | None
    """Its index in the list as that stands before this step. None for an insertion."""
    to: int | None
    """Its index afterwards. None for a removal."""
    after: Any
    """The id that it lands behind. None at the start of the list, and for a removal."""
    item: Any
    """The item itself: that of the old list for a removal, and otherwise that of the new one."""


@dataclass(frozen=True, repr=False)
class Moves(Drawn):
    """The result of `moves`. `len(result)` is the number of items that stay."""

    steps: list[Step]
    """The removals, and then the others in the new list's order."""
    length: int
    removed: int
    inserted: int
    moved: int
    weight: float | None = None
    """Of the items that stay, if there are weights."""

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return (
            f"Moves(length={self.length}, removed={self.removed}, inserted={self.inserted}, "
            f"moved={self.moved})"
        )

    def _draw(self, *sketch: Any) -> str:
        title = f"{self.moved} moved, {self.inserted} inserted, {self.removed} removed"
        return draw_items(f"{title}; {self.length} in place", "moved", sketch)


def _chains(steps: list[Any], sizes: list[int]) -> list[Chain]:
    """The rows of the items that stay, and of those that move, from the library's steps."""
    ops, items, origins = (np.array([step[f] for step in steps], np.intp) for f in (0, 1, 5))
    removed, moved = ops == _OPS.index("remove"), ops == _OPS.index("move")
    leaving = [np.concatenate([items[removed], origins[moved]]), items[~removed]]
    staying = [np.delete(np.arange(size), rows) for size, rows in zip(sizes, leaving, strict=True)]
    has_items = len(staying[0]) > 0 or moved.any()
    return [Chain([False, False], staying, [origins[moved], items[moved]])] if has_items else []


def moves(
    old: Iterable[Any],
    new: Iterable[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    weights: Iterable[Any] | None = None,
    repeats: Literal["error", "all"] = "error",
    threads: int | None = None,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> Moves:
    """The fewest removals, insertions and moves that turn `old` into `new`.

    key: gives an item's id, if that is not the item itself.
    weights: for the old list's items. The largest sum of them then stays in place.
    repeats: for an id that a list has twice, raise ValueError ("error"), or let any copy stand for
        any other ("all").
    threads, memory_limit, progress: as in `Options`.

    >>> [(step.op, step.id, step.after) for step in moves("abc", "bca").steps]
    [('move', 'a', 'c')]
    """
    choice("repeats", repeats, ("error", "all"))
    columns = [column_of(old, "old").original, column_of(new, "new").original]
    items = list(map(as_list, columns))
    ids = items if key is None else [list(map(key, own)) for own in items]
    lists = Lists(
        dict(zip(("old", "new"), columns if key is None else ids, strict=True)),
        {
            "weights": weights,
            "repeats": repeats,
            "threads": threads,
            "memory_limit": memory_limit,
            "progress": progress,
        },
    )
    found, length, removed, inserted, moved, weight = lists.solve(
        _native.moves, advice='repeats="all"'
    )
    steps = []
    for op, item, source, to, after, _ in found:
        side = 0 if op == 0 else 1
        behind = None if after is None else ids[1][after]
        steps.append(Step(_OPS[op], ids[side][item], source, to, behind, items[side][item]))
    result = Moves(steps, length, removed, inserted, moved, None if weights is None else weight)
    return with_sketch(result, lists.sketch(_chains(found, list(map(len, ids)))))
