"""Columns of text, which are read as the command would read them."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np

from . import _native
from ._columns import Column, pieces, types_in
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
    return isinstance(values[first], str) and types_in(column.without_missing().values) <= {
        str,
        np.str_,
    }


class TextReader:
    """Reads the columns of one call, and gathers the notes on them."""

    def __init__(self, options: TextOptions, *, is_strict: bool = False) -> None:
        """With `is_strict`, a stray word among numbers is an error."""
        self.notes: list[dict[str, Any]] = []
        self._is_strict = is_strict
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
        if marks is not None:
            is_one = isinstance(marks, str) or not isinstance(marks, Iterable)
            self._keywords["missing"] = list(map(str, [marks] if is_one else marks))

    def marked(self, column: Column) -> Column:
        """The column, in which the values that `missing` names are missing too."""
        marks = self._keywords.get("missing")
        if not marks or column.categories is not None or len(column.values) == 0:
            return column
        named: set[Any] = set(marks)
        for mark in marks:
            with suppress(ValueError):
                named.add(float(mark))
        if isinstance(column.values, np.ndarray):
            numbers = list(named.difference(marks)) if column.values.dtype.kind in "iuf" else []
            found = np.concatenate([np.isin(piece, numbers) for piece in pieces(column.values)])
        else:
            found = np.array(
                [isinstance(v, (str, int, float)) and v in named for v in column.values]
            )
        return replace(column, missing=found if column.missing is None else found | column.missing)

    def read(
        self, column: Column, name: str, stated: Any, *, ranks: bool = False
    ) -> dict[str, Any] | None:
        """The fields of its Quantities, or None if it is no text or is to compare as text."""
        if stated is not None:
            choice("type", stated)
        if stated == "text" or not is_text(column):
            return None
        cells = list(column.values)
        for piece in pieces(np.flatnonzero([] if column.missing is None else column.missing)):
            for row in piece.tolist():
                cells[row] = ""
        keywords = self._keywords | ({} if stated is None else {"type": [stated]})
        read = _native.read_text(
            name,
            cells,
            keywords,
            ranks=ranks,
            format_is_used=self._has_read_dates and not ranks,
            is_strict=self._is_strict,
        )
        self.notes += read["notes"]
        fields: dict[str, Any] | None = read["quantities"]
        self._has_read_dates = fields is not None and fields["type"] == choice("type", "date")
        return fields
