"""Types, missing values and mistakes."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import lcis

NAN = float("nan")


@pytest.mark.parametrize(
    "x",
    [
        [1, NAN, 2],
        (1.0, NAN, 2.0),
        [Decimal(1), Decimal("NaN"), Decimal(2)],
        [1, pd.NA, 2],
        np.array([1, NAN, 2], np.float32),
        np.array([1, NAN, 2], np.longdouble),
        np.ma.array([1, 9, 2], mask=[0, 1, 0]),
        pd.Series([1, NAN, 2], index=[7, 8, 9]),
        pd.Series([1, None, 2], dtype="Int64"),
        pd.Series([1, None, 2], dtype="category"),
    ],
    ids=repr,
)
def test_missing_values(x):
    with pytest.raises(ValueError, match="input 0 has NaN or a missing value at index 1"):
        lcis.length(x, [1, 2])
    result = lcis.find(x, [1, 2], nan_policy="omit")
    assert (result.values, result.indices) == ([1, 2], [[0, 2], [0, 1]])


def test_a_memory_limit_may_be_a_float():
    assert lcis.length(range(10_000), range(10_000), memory_limit=1e9) == 10_000
    with pytest.raises(MemoryError, match="1000 bytes"):
        lcis.length(range(10_000), range(10_000), memory_limit=1e3)


def test_exactness_across_types():
    big = 2**53 + 1
    assert lcis.length(pd.Series([big, None], dtype="Int64"), [big], nan_policy="omit") == 1
    assert lcis.length([np.int64(big)], [np.float64(big)]) == 0
    assert lcis.length([Fraction(1, 2), Decimal(1), 10**400], [0.5, True, 10**400]) == 3
    assert lcis.length(np.array([0.1], np.float32), [0.1]) == 0


def test_dates():
    days = np.array(["1500-01-01", "2024-01-01", "NaT", "2024-01-02"], ">M8[D]")
    instants = np.array(["2024-01-01", "2024-01-02"], "M8[ns]")
    result = lcis.find(days, instants, nan_policy="omit")
    assert (result.values, result.indices[0]) == (list(instants), [1, 3])
    assert lcis.length(days, days, nan_policy="omit") == 3
    assert lcis.length(days[:2], [date(1500, 1, 1)]) == 1
    assert lcis.length(np.array([1, 2], "m8[h]"), np.array([60, 90], "m8[m]")) == 1
    zoned = pd.Series(instants).dt.tz_localize("UTC")
    assert lcis.find(zoned, zoned.dt.tz_convert("Asia/Tokyo")).values == zoned.tolist()


def test_keys_and_categories():
    assert lcis.find(["b", "A", "C"], ("a", "c"), key=str.lower).values == ["A", "C"]
    assert lcis.find(iter([(1, "b"), (1, "c")]), [(1, "c")]).values == [(1, "c")]
    sizes = pd.Series(pd.Categorical(["S", "M", "L"], ["S", "M", "L"], ordered=True))
    assert lcis.find(sizes, sizes).values == ["S", "M", "L"]
    assert lcis.length(pd.Series(["a", "b"]), np.array(["a", "b"])) == 2


@pytest.mark.parametrize(
    ("inputs", "options", "error"),
    [
        ([[1], ["a"]], {}, TypeError),
        ([{1, 2}, [1]], {}, TypeError),
        ([5, [1]], {}, TypeError),
        ([np.array([1j]), [1]], {}, TypeError),
        ([np.eye(2), [1]], {}, ValueError),
        ([[1], [1]], {"week": True}, TypeError),
        ([[1], [1]], {"algorithm": "fast"}, ValueError),
        ([[1], [1]], {"nan_policy": "ignore"}, ValueError),
        ([[1], [1]], {"threads": 0}, ValueError),
        ([range(10_000)] * 2, {"memory_limit": 1000}, MemoryError),
    ],
)
def test_mistakes(inputs, options, error):
    with pytest.raises(error):
        lcis.find(*inputs, **options)


@pytest.mark.parametrize("function", [lcis.length, lcis.find])
def test_a_nan_among_plain_floats_is_named(function):
    with pytest.raises(ValueError, match="nan_policy"):
        function([1.0, NAN], [1.0, 2.0])


def test_a_stream_passes_over_single_values_that_y_lacks():
    stream = lcis.Stream(range(0, 200, 2))
    for value in (-1, 3, 4, 7, 500):
        stream.push(value)
    assert stream.length() == 1
