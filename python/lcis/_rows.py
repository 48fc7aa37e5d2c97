"""The columns that `clean` and `meter` are given, as their jobs take them."""

from collections.abc import Callable
from typing import Any

import numpy as np

from . import _native
from ._columns import Column, as_list, column_of, columns_of, is_frame, take
from ._keys import Keys, keys_of
from ._lists import numbered, weights_of
from ._quantities import Quantities, quantities_of
from ._text import TextReader, is_text


def _key_columns(within: Any) -> list[Column]:
    if within is None:
        return []
    if is_frame(within):
        within = [column for _, column in columns_of(within)]
    elif not (
        isinstance(within, (list, tuple))
        and within
        and all(hasattr(part, "__array__") and hasattr(part, "__len__") for part in within)
        and not any(isinstance(part, np.generic) for part in within)
    ):
        within = [within]
    return [column_of(part, "within") for part in within]


def _group_keys(columns: list[Column]) -> Keys:
    keys = np.zeros(0, np.int64)
    for number, column in enumerate(columns):
        is_array = isinstance(column.values, np.ndarray)
        added = (keys_of if is_array else numbered)([column])[0]
        if number > 0:
            added = _native.key_ranks(keys)[0] * len(added) + _native.key_ranks(added)[0]
        keys = added
    return keys


class Rows:
    """The caller's columns, as the job takes them."""

    def __init__(
        self,
        columns: tuple[Any, Any, Any, Any],
        reader: TextReader,
        stated: Any,
        bounded: tuple[bool, bool],
    ) -> None:
        """Takes values, positions, within and weights, and whether the first two have bounds."""
        given, places, within, weights = columns
        values = column_of(given, "values")
        if not isinstance(stated, (tuple, list)):
            stated = stated, stated if stated == "text" or not is_text(values) else None
        value_type, position_type = stated
        self._groups = _key_columns(within)
        self.weights = None if weights is None else weights_of(weights)
        self.size = len(values.values)
        others = self._groups if places is None else [column_of(places, "positions"), *self._groups]
        sizes = {len(column.values) for column in others}
        if not sizes | {self.size if self.weights is None else len(self.weights)} <= {self.size}:
            raise ValueError("positions, within and weights must have one entry for each value")
        # Positions come first, since `date_format` is likelier to be for them.
        self.positions: Quantities | None = None
        if places is not None:
            self.positions = quantities_of(
                others[0], "positions", reader, position_type, bounded[1]
            )
        self.values = quantities_of(values, "values", reader, value_type, bounded[0])
        self.within = _group_keys(self._groups)
        gaps = [column.missing for column in (self.values, self.positions) if column is not None]
        gaps += [
            np.flatnonzero(group.missing) for group in self._groups if group.missing is not None
        ]
        self.missing = np.concatenate(gaps)
        self.name_group: Callable[[int], str] | None = self._name_group if self._groups else None

    def names(self, rows: list[int]) -> list[tuple[Any, ...]]:
        """The values of `within` in each of these rows."""
        chosen = np.array(rows, np.intp)
        columns = [as_list(take(column.original, chosen)) for column in self._groups]
        return list(zip(*columns, strict=True)) if columns else [()] * len(rows)

    def _name_group(self, row: int) -> str:
        return ", ".join(map(_native.words_for, self.names([row])[0]))
