import itertools
import pickle
from datetime import datetime, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import lcis

HOLDERS = [list, pd.Series, pl.Series, pa.array]
START = datetime(2025, 1, 1)


def hours(*counts):
    return [None if count is None else START + timedelta(hours=count) for count in counts]


@pytest.mark.parametrize("holder", HOLDERS)
def test_columns_of_any_library_with_missing_values(holder):
    found = lcis.clean(
        holder([7.0, 1.0, None, 5.0, 2.0, 0.0, 9.0, 3.0]),
        within=holder(["n", "s", "n", "n", "s", "n", None, "s"]),
        positions=holder(hours(3, 0, 1, 0, 1, 2, 4, None)),
        max_rate=(1, timedelta(hours=1)),
    )
    assert found.mask.tolist() == [True] * 5 + [False] + [True] * 2
    assert (found.dropped.tolist(), found.missing.tolist(), len(found)) == ([5], [2, 6, 7], 4)
    assert [(g.names, g.length) for g in found.groups] == [(("n",), 2), (("s",), 2)]
    assert pickle.loads(pickle.dumps(found)).dropped.tolist() == [5]


@pytest.mark.parametrize("holder", [*HOLDERS, lambda v: np.array(v, "M8[h]")])
@pytest.mark.parametrize(
    "hour", [timedelta(hours=1), np.timedelta64(60, "m"), pd.Timedelta("1h"), "1h"]
)
def test_dates_take_spans_as_bounds(holder, hour):
    assert lcis.clean(holder(hours(0, 1, 2, 4)), max_rate=hour).dropped.tolist() == [3]
    assert lcis.clean(holder(hours(5, 4, 6, 0, 7)), tolerance=hour).dropped.tolist() == [3]


@pytest.mark.parametrize(
    "values",
    [
        [0.1, 0.2, 0.3, 0.4, 0.8],
        np.array([0.1, 0.2, 0.3, 0.4, 0.8], np.float32),
        [Decimal(text) for text in ("0.1", "0.2", "0.3", "0.4", "0.5" + "0" * 30 + "1")],
    ],
)
def test_a_step_that_equals_the_bound_as_written_is_allowed(values):
    assert lcis.clean(values, max_rate=0.1).dropped.tolist() == [4]


def test_integers_of_any_size_and_keys_of_several_columns():
    assert lcis.clean([10**30, 10**30 + 1, 10**30 + 3], max_rate=1).dropped.tolist() == [2]
    table = pd.DataFrame({"a": [1, 1, 1, 1], "b": list("xyxy"), "v": [5, 1, 6, 2]})
    for within in (table[["a", "b"]], [table.a, table.b], list(zip(table.a, table.b, strict=True))):
        assert len(lcis.clean(table.v, within=within)) == 4
    assert len(lcis.clean([])) == len(lcis.clean([None])) == 0
    assert lcis.clean([8, 9, 0, 1, 2], restart=1).restarts.tolist() == [2]
    assert lcis.clean([9, 9, 5], weights=[1, 1, 3]).weight == 3


@pytest.mark.parametrize(
    ("values", "keywords", "error"),
    [
        ([1, 2], {"max_rate": "fast"}, ValueError),
        ([1, 2], {"max_rate": float("nan")}, ValueError),
        ([1, 2], {"min_rate": 2, "max_rate": 1}, ValueError),
        ([1, 2], {"tolerance": 1, "restart": 1}, ValueError),
        ([1, 2], {"tolerance": timedelta(1)}, TypeError),
        ([1, 2], {"positions": hours(0, 1), "max_rate": 5}, TypeError),
        ([1, 2], {"within": []}, ValueError),
        (["a", "b"], {"max_rate": 1}, ValueError),
    ],
)
def test_bad_rules_are_refused(values, keywords, error):
    with pytest.raises(error):
        lcis.clean(values, **keywords)


def test_moves_can_be_replayed():
    items = [{"id": name} for name in "abcde"]
    wanted = [{"id": name} for name in "exbda"]
    found = lcis.moves(items, wanted, key=lambda item: item["id"])
    assert (len(found), found.removed, found.inserted, found.moved) == (2, 1, 1, 2)
    for step in found.steps:
        item = step.item if step.from_ is None else items.pop(step.from_)
        if step.to is not None:
            items.insert(step.to, item)
    assert items == wanted
    assert lcis.moves("abc", "cab", weights=[1, 1, 9]).moved == 2
    assert len(lcis.moves("abab", "baba", repeats="all")) == 3
    assert len(lcis.common_order(["abab", "baba"], repeats="all")) == 3
    with pytest.raises(ValueError, match='repeats="all"'):
        lcis.moves("aa", "a")


def test_digits_near_two_to_the_64_choose_the_same_row_in_any_container():
    for steps in itertools.permutations([0, 10, 21, 29, 40]):
        values = [2**64 - 100 + step for step in steps]
        wanted = list(lcis.clean(steps).dropped)
        assert list(lcis.clean(values).dropped) == wanted
        assert list(lcis.clean(np.array(values, np.uint64)).dropped) == wanted
