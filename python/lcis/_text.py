"""Columns of text, which are read as the command would read them."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np

from . import _native
from ._columns import Column, as_list, pieces, types_in
from ._keys import comparable, comparables
from ._options import choice

Type: TypeAlias = Literal["number", "text", "date", "duration"]


class TextOptions(TypedDict, total=False):
    """Keywords that say how a column of text is read. Without them its cells tell.

    type: "number", "date" or "duration", or "text" to compare the strings as they are.
    missing: one more mark for a missing value, or a list of them.
    decimal: the decimal mark, "." or ",".
    date_order: "dmy", "mdy" or "ymd".
    date_format: such as "%y%m%d-%H%M".
    """

    type: Type | tuple[Type | None, Type | None] | None
    missing: str | float | Iterable[str | float] | None
    decimal: Literal[".", ","] | None
    date_order: Literal["dmy", "mdy", "ymd"] | None
    date_format: str | None


def is_text(column: Column) -> bool:
    """Whether it holds strings, and nothing else but missing values."""
    values = column.values
    if isinstance(values, (np.ndarray, str)) or len(values) == 0:
        return False
    first = 0 if column.missing is None else int(column.missing.argmin())
    if not isinstance(values[first], str):
        return False
    present: Any = column.without_missing().values
    return types_in(present) <= {str, np.str_}


class TextReader:
    """Reads the columns of one call, and gathers the notes on them."""

    def __init__(self, options: TextOptions) -> None:
        self.notes: list[dict[str, Any]] = []
        self._has_read_dates = False
        given: dict[str, Any] = dict(options)
        self._keywords = {
            name: [given[name]]
            for name in ("decimal", "date_order", "date_format")
            if given.get(name) is not None
        }
        for name in self._keywords.keys() - {"date_format"}:
            choice(name, given[name])
        marks = given.get("missing")
        is_one = isinstance(marks, str) or not isinstance(marks, Iterable)
        self._marks: list[Any] = [] if marks is None else [marks] if is_one else list(marks)
        if self._marks:
            self._keywords["missing"] = list(map(str, self._marks))

    def marked(self, column: Column) -> Column:
        """The column, in which the values that `missing` names are missing too."""
        if not self._marks or len(column.values) == 0:
            return column
        named = {*map(comparable, self._marks), *map(str, self._marks)}
        numbers = []
        for text in map(str, self._marks):
            with suppress(ArithmeticError):
                numbers.append(Decimal(text))
        values = column.values
        if isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and not column.categories:
            found = np.zeros(len(values), np.bool_)
            for number in filter(Decimal.is_finite, numbers):
                with np.errstate(over="ignore"), suppress(OverflowError):
                    if values.dtype.kind == "f" or number == int(number):
                        found |= values == values.dtype.type(number)
        else:
            named |= {*numbers, *map(float, numbers)}
            found = np.array([isinstance(v, Hashable) and v in named for v in comparables(column)])
        return replace(column, missing=found if column.missing is None else found | column.missing)

    def noted(self, column: Column, name: str) -> Column:
        """Says how many of its values are missing, if any are."""
        if column.missing is not None and column.missing.any():
            self.notes += _native.note_missing(name, np.flatnonzero(column.missing))
        return column

    def read(
        self,
        column: Column,
        name: str,
        stated: Any,
        *,
        is_position: bool,
        ranks: bool = False,
        is_strict: bool = False,
    ) -> dict[str, Any] | None:
        """The fields of its Quantities, or None if it is no text or is to compare as text.

        With `ranks` a number may be spelled as in 3rd. With `is_strict`, what would compare as text
        for a fault in it is an error.
        """
        if stated is not None:
            choice("type", stated)
        spells_dates = stated == "date" or (is_position and "date_format" in self._keywords)
        if spells_dates and getattr(column.values, "dtype", np.dtype(object)).kind in "iu":
            cells = list(map(str, as_list(column.values)))
        elif stated != "text" and is_text(column):
            cells = list(column.values)
        else:
            return None
        for piece in pieces(np.flatnonzero([] if column.missing is None else column.missing)):
            for row in piece.tolist():
                cells[row] = ""
        keywords = self._keywords | ({} if stated is None else {"type": [stated]})
        read_with = partial(
            _native.read_text,
            name,
            cells,
            ranks=ranks,
            format_is_used=self._has_read_dates and not is_position,
            is_strict=is_strict,
        )
        try:
            read = read_with(keywords)
        except ValueError as error:
            if keywords or is_strict or _order_matters(cells, read_with):
                raise
            self.notes.append({"text": f"{error}; compared as text", "doubts": True})
            return None
        self.notes += read["notes"]
        fields: dict[str, Any] | None = read["quantities"]
        self._has_read_dates = fields is not None and fields["type"] == choice("type", "date")
        return fields


def _order_matters(cells: list[str], read_with: Callable[..., dict[str, Any]]) -> bool:
    """Whether the cells could be dates that are not in the order of their texts."""
    for order in ("dmy", "mdy"):
        with suppress(ValueError):
            fields = read_with({"date_order": [order]})["quantities"]
            ranks = _native.key_ranks(fields["keys"])[0] if fields else None
            if ranks is not None and not np.array_equal(ranks, _native.object_ranks(cells)):
                return True
    return False
