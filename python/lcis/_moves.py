"""The fewest steps that turn one list into another."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from . import _native
from ._columns import as_list, column_of
from ._lists import Lists
from ._options import Progress, choice
from ._results import Explained, explained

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
class Moves(Explained):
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


def moves(
    old: Iterable[Any],
    new: Iterable[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    weights: Iterable[Any] | None = None,
    repeats: Literal["error", "all"] = "error",
    threads: int | None = None,
    memory_limit: float | str | None = None,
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
    ids = items if key is None else [list(map(key, side)) for side in items]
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

    def make_step(
        op: int, item: int, source: int | None, to: int | None, after: int | None
    ) -> Step:
        side = 0 if op == 0 else 1
        behind = None if after is None else ids[1][after]
        return Step(_OPS[op], ids[side][item], source, to, behind, items[side][item])

    found = _native.moves(lists, lists.repeats, make_step, lists.limits)
    counts = found["length"], found["removed"], found["inserted"], found["moved"]
    return explained(Moves(found["steps"], *counts, found["weight"]), found, lists.notes)
