"""Which named items keep their order in every list."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Unpack

from . import _native
from ._columns import as_list
from ._lists import ListOptions, Lists
from ._options import positive
from ._results import Explained, abridged, explained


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
    within: Any = None

    def __repr__(self) -> str:
        return (
            f"OrderGroup(names={self.names}, reversed={self.reversed}, "
            f"kept={abridged(self.kept)}, dropped={abridged(self.dropped)})"
        )


@dataclass(frozen=True, repr=False)
class CommonOrder(Explained):
    """The result of `common_order`. `len(order)` is the number of items kept."""

    groups: list[OrderGroup]
    """Largest first."""
    absent: int
    """Items left out because some list lacks them."""
    unplaced: int
    """Items left out for a missing position or group."""
    repeated: int
    """Items left out by `repeats="drop"`."""
    weight: float | None = None
    """Of the items kept, if there are weights."""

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

    @property
    def length(self) -> int:
        """Items kept."""
        return len(self)

    def __len__(self) -> int:
        return sum(len(group.kept) for group in self.groups)

    def __repr__(self) -> str:
        return f"CommonOrder(length={len(self)}, shared={self.shared}, kept={abridged(self.kept)})"


def common_order(
    lists: Iterable[Any],
    /,
    *,
    allow_reverse: bool = False,
    min_size: int = 1,
    **options: Unpack[ListOptions],
) -> CommonOrder:
    """A largest set of items whose order agrees in all of two or more lists.

    allow_reverse: each list but the first may be read backwards, per group.
    min_size: a group's chain is dropped if it has fewer items.

    Takes the keywords of `ListOptions` too. A mapping's values are its lists.

    >>> common_order(["abcd", "acbd", "cabd"]).kept
    ['a', 'b', 'd']
    """
    given = Lists(lists, options)
    found = _native.common_order(
        given,
        allow_reverse=bool(allow_reverse),
        repeats=given.repeats,
        circular=given.circular,
        min_size=positive("min_size", min_size, 2**62),
        options=given.limits,
    )
    groups = []
    for group in found["groups"]:
        kept, dropped = group["kept"], group["dropped"]
        some = kept if len(kept[0]) > 0 else dropped
        items = given.items(kept[0]), given.items(dropped[0])
        turned, indices = tuple(group["reversed"]), list(map(as_list, kept))
        groups.append(OrderGroup(given.names(some), turned, *items, indices, given.within(some)))
    counts = found["absent"], found["unplaced"], found["repeated"]
    return explained(CommonOrder(groups, *counts, found["weight"]), found, given.notes)
