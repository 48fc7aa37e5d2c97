"""Columns that pandas and Arrow hold in unusual ways give Python's own values, or are refused."""

import json
import uuid
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest

import lcis

DTYPES = ["int64", "uint8", "float32", "bool", "Int64", "Float64", "boolean", "category"]
DTYPES += ["int64[pyarrow]", "double[pyarrow]", "Sparse[int64]", "object"]


@pytest.mark.parametrize("holder", [pd.Series, pd.Index, pd.array])
@pytest.mark.parametrize("dtype", DTYPES)
def test_pandas_gives_pythons_own_numbers(holder, dtype):
    column = holder([False, True] if dtype.startswith("bool") else [0, 1], dtype=dtype)
    order = lcis.common_order([column] * 2, groups=[column] * 2, within=[column] * 2)
    seen = []
    lcis.find(column, key=lambda value: seen.append(value) or value)
    for values in [
        lcis.find(column).values,
        next(lcis.find_all(column)).values,
        order.kept,
        [group.names[0] for group in order.groups],
        [group.within for group in order.groups],
        lcis.blocks([column] * 2, min_size=1).blocks[0].kept,
        seen,
    ]:
        assert {type(value) for value in values} <= {int, float, bool}
        assert json.loads(json.dumps(values)) == [0, 1]


def test_a_multi_index_holds_tuples():
    index = pd.MultiIndex.from_tuples([(2, "a"), (1, "b"), (1, "c")])
    assert json.dumps(lcis.find(index).values) == '[[1, "b"], [1, "c"]]'
    assert lcis.common_order([index, index[1:]]).kept == [(1, "b"), (1, "c")]


class Bare:
    """Has nothing but the Arrow interface."""

    def __init__(self, array):
        self.array = array

    def __arrow_c_array__(self, requested_schema=None):
        return self.array.__arrow_c_array__(requested_schema)


WORDS = ["c", None, "a word of over twelve bytes", "b", "b"]


@pytest.mark.parametrize("wrap", [lambda array: array, Bare])
@pytest.mark.parametrize(
    ("array", "values"),
    [
        (pa.array(WORDS, pa.string_view()), WORDS[2:4]),
        (pa.array(WORDS).dictionary_encode(), WORDS[2:4]),
        (pc.run_end_encode(pa.array(["z", *WORDS]))[1:], WORDS[2:4]),
        (pc.run_end_encode(pa.array([9, 9, 9, None, 1, 2, 2]))[2:], [1, 2]),
        (pa.array([9.5, None, 1.5, 2.5, 2.5]), [1.5, 2.5]),
    ],
)
def test_any_arrow_layout(wrap, array, values):
    found = lcis.find(wrap(array), nan_policy="omit")
    assert (found.values, found.indices) == (values, [[2, 3]])


def test_extension_types_are_not_read_as_their_storage():
    months = pa.array(pd.period_range("1970-01", periods=3, freq="M"))
    nested = pa.ListArray.from_arrays([0, 1, 2], months)
    for column in (months, pa.chunked_array([months]), Bare(months), nested):
        with pytest.raises(TypeError, match=r"extension type 'pandas\.period'"):
            lcis.length(column)


def test_extension_types_that_are_understood():
    ids = [uuid.UUID(int=number) for number in (3, 1, 2)]
    assert lcis.find(pa.array([one.bytes for one in ids], pa.uuid())).values == ids[1:]
    assert lcis.length(pa.ExtensionArray.from_storage(pa.bool8(), pa.array([0, 1, 2], "i1"))) == 2
    assert lcis.find(pl.Series(ids, dtype=pl.Object)).values == ids[1:]


def test_one_input_is_enough_to_count_and_list():
    assert lcis.count(iter([1, 0, 3, 2])) == 4
    assert [found.indices for found in lcis.find_all(np.array([1, 0, 2]))] == [[[1, 2]], [[0, 2]]]


@pytest.mark.parametrize("weight", [1e300, 10**400, float("inf"), -1, Decimal("1e-400")])
def test_a_weight_out_of_range_gets_a_true_message(weight):
    with pytest.raises(ValueError, match=r"from 0 to 1e290|too near 0"):
        lcis.common_order(["ab", "ba"], weights=[1, weight])
