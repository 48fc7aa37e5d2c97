"""Which named items keep their order in every list."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from . import _native
from ._inputs import as_list, as_sequence, is_missing, read
from ._keys import Keys, keys_of
from ._options import Progress, choice, native_options
from ._search import abridged

_NO_POSITION = -(2**63)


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


def _numbered(lists: Sequence[Sequence[Hashable]]) -> list[Keys]:
    numbers: dict[Hashable, int] = {}
    return [
        np.fromiter(
            (numbers.setdefault(item, len(numbers)) for item in items), np.int64, len(items)
        )
        for items in lists
    ]


def _columns(given: Iterable[Iterable[Any]] | None, name: str, ids: list[list[Any]]) -> list[Any]:
    """One column for each list, as long as its ids, or empty ones if none is given."""
    if given is None:
        return [[] for _ in ids]
    columns = [as_sequence(column, f"{name}[{s}]") for s, column in enumerate(given)]
    if list(map(len, columns)) != list(map(len, ids)):
        raise ValueError(f"{name} must have one entry for each item of each list")
    return columns


def _position_keys(positions: Any, groups: list[Any]) -> Keys:
    ungrouped = [row for row, group in enumerate(groups) if group is None or is_missing(group)]
    if len(positions) == 0:
        keys = np.arange(len(groups) if ungrouped else 0, dtype=np.int64)
    else:
        if isinstance(positions, (list, tuple)):
            positions = [np.nan if position is None else position for position in positions]
        placed = read(positions, "positions", {"nan_policy": "omit"})
        keys = np.full(len(positions), _NO_POSITION, np.int64)
        ranks = np.unique(keys_of([placed.values])[0], return_inverse=True)[1]
        keys[placed.indices(np.arange(len(ranks)))] = ranks
    keys[ungrouped] = _NO_POSITION
    return keys


def common_order(
    lists: Iterable[Iterable[Hashable]],
    /,
    *,
    positions: Iterable[Iterable[Any]] | None = None,
    groups: Iterable[Iterable[Hashable]] | None = None,
    allow_reverse: bool = False,
    repeats: Literal["error", "drop", "any"] = "error",
    threads: int | None = None,
    memory_limit: int | None = None,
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

    >>> common_order(["abcd", "acbd", "cabd"]).kept
    ['a', 'b', 'd']
    """
    options = native_options({"threads": threads, "memory_limit": memory_limit})
    rule = choice("repeats", repeats, ("error", "drop", "any"))
    ids = [as_list(as_sequence(items, f"list {s}")) for s, items in enumerate(lists)]
    for s, items in enumerate(ids):
        if any(map(is_missing, items)):
            raise ValueError(f"list {s} has NaN or a missing value among its items")
    names = [as_list(column) for column in _columns(groups, "groups", ids)]
    places = list(map(_position_keys, _columns(positions, "positions", ids), names))
    try:
        found, *left_out = _native.common_order(
            _numbered(ids), places, _numbered(names), bool(allow_reverse), rule, options, progress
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
