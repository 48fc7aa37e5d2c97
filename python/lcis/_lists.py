"""Lists of named items, as `common_order` and `blocks` take them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Column, as_list, column_of, members, pick
from ._keys import Keys, Moment, comparables, jointly, keys_of
from ._options import Progress, choice, native_options, refuse_unknown
from ._quantities import as_doubles
from ._text import TextOptions, TextReader


class ListOptions(TextOptions, total=False):
    """Keywords of `common_order` and `blocks`.

    positions: for each list, its items' positions, if not their order. Items with equal
        positions may stand in either order, and NaN or None leaves an item out.
    sort_order: "asc" (the default) or "desc", for all lists or for each.
    groups: for each list, its items' groups, such as chromosomes. Each tuple of groups is solved
        apart.
    within: for each list, a value for each item, such as its query. Each value is solved apart,
        and ids need be unique only inside it.
    match: rows that say which ids match, with one id for each list. Each row is an item.
    weights: for the first list's items. Chains then go by the sum of these.
    circular: any list may be rotated.
    repeats: for an item that a list has twice, raise ValueError ("error", the default), "drop" it,
        let "any" one copy match, or pair "each" copy in turn. For the common order of two lists,
        "all" lets every copy match, which gives their longest common subsequence.
    threads, memory_limit, progress: as in `Options`.

    Positions that are text are read as the command would read them; see `TextOptions`.
    """

    positions: Iterable[Any] | None
    sort_order: Literal["asc", "desc"] | Sequence[Literal["asc", "desc"]]
    groups: Iterable[Any] | None
    within: Iterable[Any] | None
    match: Iterable[Iterable[Any]] | None
    weights: Iterable[Any] | None
    circular: bool
    repeats: Literal["error", "drop", "any", "each", "all"]
    threads: int | None
    memory_limit: float | str | None
    progress: Progress | None


def numbered(columns: Sequence[Column], *, by_text: bool = False) -> list[Keys]:
    """Numbers that are equal where the values are. They need a hash, and no order.

    With `by_text` they rise as the command's do, which takes longer and settles ties as it does.
    """
    lists = list(map(comparables, columns))
    sorts = {v.sort if isinstance(v, Moment) else None for values in lists for v in values[:1]}
    if {"M", "zoned"} <= sorts:
        raise TypeError("dates with a zone cannot be matched with dates without one")
    return jointly(_native.object_numbers_by_text if by_text else _native.object_numbers, lists)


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


def _places(positions: Column, *names: Column) -> NDArray[np.float64]:
    """Each item's rank by position. It is NaN where the position or a name is missing."""
    gaps = [column.missing for column in names if column.missing is not None]
    places = np.arange(len(gaps[0]) if gaps else 0, dtype=np.float64)
    if len(positions.values) > 0:
        places = np.full(len(positions.values), np.nan)
        placed = positions.without_missing()
        places[placed.indices(np.arange(len(placed.values)))] = _native.key_ranks(
            keys_of([placed])[0]
        )[0]
    for missing in gaps:
        places[missing] = np.nan
    return places


def _items(sequence: Any, name: str) -> Column:
    column = column_of(sequence, name)
    if column.missing is not None and column.missing.any():
        raise ValueError(f"{name} has NaN or a missing value among its items")
    return column


def _match_columns(match: Any, count: int) -> list[Column]:
    if match is None:
        return [Column([], [])] * count
    if isinstance(match, Mapping):
        raise TypeError("match must hold rows of ids; for a mapping, pass its items()")
    rows = [as_list(_items(row, "a row of match").original) for row in members(match, "match")]
    if not rows or any(len(row) != count for row in rows):
        raise ValueError("match must have rows, each with one id for each list")
    return [column_of(ids, "match") for ids in zip(*rows, strict=True)]


def weights_of(weights: Any) -> NDArray[np.float64]:
    """NaN where one is missing."""
    column = column_of(weights, "weights")
    array = column.values
    if isinstance(array, np.ndarray) and np.can_cast(array.dtype, float) and not column.categories:
        doubles = as_doubles(array)
        if column.missing is None or np.isnan(doubles[column.missing]).all():
            return doubles
        return np.where(column.missing, np.nan, doubles)
    there = column.without_missing()
    if there.categories or any(isinstance(v, (str, bytes, Moment)) for v in comparables(there)[:1]):
        raise TypeError("weights must be numbers")
    numbers = np.full(len(column.values), np.nan)
    try:
        numbers[there.indices(np.arange(len(there.values)))] = there.values
    except OverflowError:
        raise ValueError("weights must be from 0 to 1e290") from None
    if not isinstance(there.values, np.ndarray) or there.values.itemsize > 8:
        lost = np.flatnonzero(numbers[there.indices(np.arange(len(there.values)))] == 0)
        if any(there.values[i] != 0 for i in lost.tolist()):
            raise ValueError("a weight is too near 0 for a float to hold it")
    return numbers


class _List(NamedTuple):
    """One list, as the job takes it. A column that was not given is empty."""

    label: object
    ids: Keys
    positions: NDArray[np.float64]
    sort_order: int
    groups: Keys
    within: Keys
    match: Keys
    id_values: list[Any]
    group_values: list[Any]
    within_values: list[Any]
    match_values: Sequence[Any]


def _positions(column: Column, name: str, reader: TextReader, stated: Any) -> Column:
    # Cells that all look like 12-31 are likelier to be days than places that several share.
    ranks = not all(isinstance(cell, str) and "-" in cell for cell in column.values[:200])
    read = reader.read(column, name, stated, ranks=ranks, is_position=True)
    if read is None:
        return reader.noted(reader.marked(column), name)
    missing = np.zeros(len(column.values), np.bool_)
    missing[read["missing"]] = True
    return Column(column.original, read["keys"], missing)


class Lists:
    """The caller's lists and keywords, as the job takes them."""

    def __init__(self, lists: Iterable[Any], options: ListOptions) -> None:
        refuse_unknown(options, ListOptions)
        ids = [_items(items, f"list {s}") for s, items in enumerate(members(lists, "lists"))]
        count = len(ids)
        groups = _columns(options.get("groups"), "groups", lists, ids)
        within = _columns(options.get("within"), "within", lists, ids)
        reader = TextReader(options)
        positions = [
            _positions(column, f"positions[{s}]", reader, options.get("type"))
            for s, column in enumerate(_columns(options.get("positions"), "positions", lists, ids))
        ]
        orders = options.get("sort_order", "asc")
        orders = [orders] * count if isinstance(orders, str) else list(orders)
        if len(orders) != count:
            raise ValueError("sort_order must be given once, or once for each list")
        match = _match_columns(options.get("match"), count)
        may_tie = options.get("repeats", "error") not in ("error", "drop") or any(
            len(column.values) > 0 for column in (*positions, *groups, *within, *match)
        )
        numbers = numbered(ids + match, by_text=may_tie)
        scopes = numbered(within, by_text=True)
        labels = list(lists) if isinstance(lists, Mapping) else [f"list {s}" for s in range(count)]
        self.lists = [
            _List(
                label=labels[s],
                ids=numbers[s],
                positions=_places(positions[s], groups[s], within[s]),
                sort_order=choice("sort_order", orders[s]),
                groups=numbered([groups[s]], by_text=True)[0],
                within=scopes[s],
                match=numbers[count + s],
                id_values=as_list(ids[s].original),
                group_values=as_list(groups[s].original),
                within_values=as_list(within[s].original),
                match_values=match[s].original,
            )
            for s in range(count)
        ]
        self.weights = None if options.get("weights") is None else weights_of(options["weights"])
        self.notes = reader.notes
        self.repeats = choice("repeats", options.get("repeats", "error"))
        self.circular = bool(options.get("circular"))
        self.progress = options.get("progress")
        self.limits = native_options(
            {"threads": options.get("threads"), "memory_limit": options.get("memory_limit")}
        )

    def items(self, rows: NDArray[Any]) -> list[Any]:
        """The first list's items at these indices."""
        return pick(self.lists[0].id_values, rows)

    def names(self, rows: Sequence[NDArray[Any]]) -> tuple[Any, ...]:
        """What each list calls the group of the first of some items."""
        pairs = zip(self.lists, rows, strict=True)
        return tuple(one.group_values[some[0]] for one, some in pairs if one.group_values)

    def within(self, rows: Sequence[NDArray[Any]]) -> Any:
        """Its value of `within`, or None."""
        values = self.lists[0].within_values
        return values[rows[0][0]] if values else None
