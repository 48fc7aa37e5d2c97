"""Which named items keep their order in every list."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column, as_list, column_of, members
from ._keys import Keys, Moment, comparables, keys_of
from ._options import Progress, choice, native_options
from ._search import abridged


@dataclass(frozen=True, repr=False)
class OrderGroup:
    """The shared items that have one tuple of group names, in the first list's order."""

    names: tuple[Any, ...]
    """The group's name in each list; empty if there are no groups."""
    reversed: tuple[bool, ...]
    """Whether each list was read backwards."""
    kept: list[Any]
    dropped: list[Any]
    indices: list[list[int]]
    """For each list, where the kept items stand in it."""

    def __repr__(self) -> str:
        return (
            f"OrderGroup(names={self.names}, reversed={self.reversed}, "
            f"kept={abridged(self.kept)}, dropped={abridged(self.dropped)})"
        )


@dataclass(frozen=True, repr=False)
class CommonOrder:
    """The result of `common_order`. `len(order)` is the number of items kept."""

    groups: list[OrderGroup]
    """Largest first."""
    absent: int
    """Items left out because some list lacks them."""
    unplaced: int
    """Items left out for a missing position or group."""
    repeated: int
    """Items left out by `repeats="drop"`."""

    @property
    def kept(self) -> list[Any]:
        """The items whose order agrees, group after group."""
        return [item for group in self.groups for item in group.kept]

    @property
    def dropped(self) -> list[Any]:
        """The other shared items."""
        return [item for group in self.groups for item in group.dropped]

    @property
    def shared(self) -> int:
        """How many items are kept or dropped."""
        return sum(len(group.kept) + len(group.dropped) for group in self.groups)

    def __len__(self) -> int:
        return sum(len(group.kept) for group in self.groups)

    def __repr__(self) -> str:
        return f"CommonOrder(length={len(self)}, shared={self.shared}, kept={abridged(self.kept)})"


def _numbered(columns: Sequence[Column]) -> list[Keys]:
    """Numbers that are equal where the values are. They need a hash, and no order."""
    numbers: dict[Hashable, int] = {}
    lists = list(map(comparables, columns))
    sorts = {v.sort if isinstance(v, Moment) else None for values in lists for v in values[:1]}
    if {"M", "zoned"} <= sorts:
        raise TypeError("dates with a zone cannot be matched with dates without one")
    return [
        np.fromiter((numbers.setdefault(v, len(numbers)) for v in values), np.int64, len(values))
        for values in lists
    ]


def _columns(given: Any, name: str, lists: Any, ids: list[Column]) -> list[Column]:
    """One column for each list, as long as its ids, or empty ones if none is given."""
    if given is None:
        return [Column([], []) for _ in ids]
    if isinstance(given, Mapping) and isinstance(lists, Mapping):
        if given.keys() != lists.keys():
            raise ValueError(f"{name} must have the same keys as the lists")
        given = [given[key] for key in lists]
    columns = [column_of(one, f"{name}[{s}]") for s, one in enumerate(members(given, name))]
    if [len(column.values) for column in columns] != [len(column.values) for column in ids]:
        raise ValueError(f"{name} must have one entry for each item of each list")
    return columns


def _places(positions: Column, groups: Column) -> NDArray[np.float64]:
    """Each item's rank by position. It is NaN where the position or the group is missing."""
    places = np.arange(0 if groups.missing is None else len(groups.values), dtype=np.float64)
    if len(positions.values) > 0:
        places = np.full(len(positions.values), np.nan)
        placed = positions.without_missing()
        places[placed.indices(np.arange(len(placed.values)))] = _native.key_ranks(
            keys_of([placed])[0]
        )[0]
    if groups.missing is not None:
        places[groups.missing] = np.nan
    return places


def common_order(
    lists: Iterable[Any],
    /,
    *,
    positions: Iterable[Any] | None = None,
    groups: Iterable[Any] | None = None,
    allow_reverse: bool = False,
    repeats: Literal["error", "drop", "any"] = "error",
    threads: int | None = None,
    memory_limit: float | None = None,
    progress: Progress | None = None,
) -> CommonOrder:
    """A largest set of items whose order agrees in all of two or more lists.

    positions: for each list, its items' positions, if not their order. Items with equal
        positions may stand in either order, and NaN or None leaves an item out.
    groups: for each list, its items' groups, such as chromosomes. Each tuple of groups is solved
        on its own.
    allow_reverse: each list but the first may be read backwards, per group.
    repeats: for an item that a list has twice, raise ValueError, drop it, or let any one copy
        match.

    A mapping's values are its lists.

    >>> common_order(["abcd", "acbd", "cabd"]).kept
    ['a', 'b', 'd']
    """
    options = native_options({"threads": threads, "memory_limit": memory_limit})
    rule = choice("repeats", repeats, ("error", "drop", "any"))
    columns = [column_of(items, f"list {s}") for s, items in enumerate(members(lists, "lists"))]
    for s, column in enumerate(columns):
        if column.missing is not None and column.missing.any():
            raise ValueError(f"list {s} has NaN or a missing value among its items")
    grouping = _columns(groups, "groups", lists, columns)
    places = list(map(_places, _columns(positions, "positions", lists, columns), grouping))
    ids = [as_list(column.original) for column in columns]
    names = [as_list(column.original) for column in grouping]
    numbers = [_numbered([column])[0] for column in grouping]
    try:
        found, *left_out = _native.common_order(
            _numbered(columns), places, numbers, bool(allow_reverse), rule, options, progress
        )
    except _native.RepeatedIdError as repeat:
        s, first, second = repeat.args
        raise ValueError(
            f"list {s} has {ids[s][first]!r} at indices {first} and {second}; "
            'pass repeats="drop" or repeats="any"'
        ) from None
    solved = [
        OrderGroup(
            () if groups is None else tuple(names[s][rows[0]] for s, rows in enumerate(kept)),
            tuple(turned),
            [ids[0][row] for row in kept[0].tolist()],
            [ids[0][row] for row in dropped[0].tolist()],
            [rows.tolist() for rows in kept],
        )
        for turned, kept, dropped in found
    ]
    return CommonOrder(solved, *left_out)
