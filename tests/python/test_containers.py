"""The same values in any container give plain Python's answer, through every entry point."""

from datetime import UTC, date, datetime, timedelta, timezone
from itertools import combinations, pairwise
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcis

NAN = float("nan")
NOON = datetime(2024, 3, 31, 12)
SIZES = ["S", "M", "a size of more than twelve bytes", "L"]


def masked(values, dtype, filler):
    filled = np.array([filler if v is None else v for v in values], dtype)
    return np.ma.array(filled, mask=[v is None for v in values])


def nullable_with_nan(values):
    """NaN that the mask does not know of."""
    data = np.array([NAN if v is None else v for v in values], float)
    return pd.Series(pd.arrays.FloatingArray(data, np.zeros(len(data), bool)))


def with_nan(values):
    return [NAN if v is None else v for v in values]


def containers(arrow_type, polars_type):
    """Those that hold values of any type."""
    return [
        list,
        tuple,
        iter,
        lambda v: np.array(v, object),
        lambda v: pd.Series(v, dtype=object, index=range(len(v), 0, -1)),
        lambda v: pd.Series(v, dtype=pd.ArrowDtype(arrow_type)),
        lambda v: pd.Series(pd.Categorical(v)),
        lambda v: pl.Series(v, dtype=polars_type),
        lambda v: pa.array([None, *v], arrow_type)[1:],
        lambda v: pa.chunked_array([v[:2], v[2:]], arrow_type),
        lambda v: pa.array(v, arrow_type).dictionary_encode(),
        lambda v: list(pa.array(v, arrow_type)),
    ]


def in_zone(values, hours):
    return [v and v.astimezone(timezone(timedelta(hours=hours))) for v in values]


def categorical(values):
    return pd.Categorical(values, SIZES, ordered=True)


# For each type: values that rise, and the ways to hold them. None stands for a missing one.
TYPES = {
    "integers": (
        [-3, 0, 2**53, 2**53 + 1],
        [
            *containers(pa.int64(), pl.Int64),
            lambda v: masked(v, ">i8", 1),
            lambda v: pd.Series(v, dtype="Int64"),
        ],
    ),
    "floats": (
        [-1.5, 0.0, 0.25, float("inf")],
        [
            *containers(pa.float64(), pl.Float64),
            lambda v: np.array(with_nan(v), np.float32),
            lambda v: pd.Series(v, dtype=float),
            lambda v: pd.Series(v, dtype="Float64"),
            nullable_with_nan,
            lambda v: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(with_nan(v), pa.float64()))),
            lambda v: pl.Series(with_nan(v), dtype=pl.Float32),
        ],
    ),
    "text": (
        ["", "Z", "a", "é"],
        [
            *containers(pa.string(), pl.String),
            lambda v: masked(v, "U1", "?"),
            lambda v: pd.Series(v, dtype="string"),
            lambda v: pl.Series(v, dtype=pl.Categorical),
        ],
    ),
    "dates": (
        [NOON + timedelta(milliseconds=ms) for ms in (-(10**12), 0, 1, 10**9)],
        [
            *containers(pa.timestamp("us"), pl.Datetime("ns")),
            lambda v: np.array(v, "M8[ms]"),
            lambda v: list(np.array(v, "M8[us]")),
            lambda v: pd.Series(v, dtype="M8[ns]"),
            lambda v: list(pd.DatetimeIndex(v)),
        ],
    ),
    "zoned dates": (
        [NOON.replace(tzinfo=UTC) + timedelta(hours=h) for h in (-12, -11, 0, 9)],
        [
            *containers(pa.timestamp("ms", "Asia/Tokyo"), pl.Datetime("us", "UTC")),
            lambda v: in_zone(v, -7),
            lambda v: pd.Series(v, dtype="datetime64[s, Europe/Oslo]"),
        ],
    ),
    "spans": (
        [timedelta(seconds=s) for s in (-5, 0, 1, 10**6)],
        [*containers(pa.duration("s"), pl.Duration("ms")), lambda v: np.array(v, "m8[s]")],
    ),
    "ordered categories": (
        SIZES,
        [
            categorical,
            lambda v: pd.Series(categorical(v)),
            lambda v: pd.CategoricalIndex(categorical(v)),
            lambda v: pl.Series(v, dtype=pl.Enum(SIZES)),
            lambda v: pa.array(categorical(v)),
        ],
    ),
}


def answers(x, y, weak):
    """Every longest common increasing subsequence of two lists of ranks, by trying them all."""
    x, y = ([v for v in side if v is not None] for side in (x, y))
    for size in range(len(x), -1, -1):
        found = set(combinations(x, size)) & set(combinations(y, size))
        if found := [s for s in found if all(a < b + weak for a, b in pairwise(s))]:
            return sorted(map(list, found))
    raise AssertionError("the empty subsequence is always common")


ranks = st.lists(st.sampled_from([0, 1, 2, 3, 0, 1, 2, 3, None]), max_size=7)


@pytest.mark.parametrize("name", TYPES)
@settings(derandomize=True, database=None, deadline=None, max_examples=120)
@given(x=ranks, y=ranks, weak=st.booleans(), data=st.data())
def test_every_container_through_every_entry_point(name, x, y, weak, data):
    values, ways = TYPES[name]
    holders = [data.draw(st.sampled_from(ways)) for _ in "xy"]

    def held(side, places):
        return holders[side]([None if place is None else values[place] for place in places])

    def pair():
        return held(0, x), held(1, y)

    expected = answers(x, y, weak)
    length = len(expected[0])
    options = {"weak": weak, "nan_policy": "omit"}
    assert lcis.length(*pair(), **options) == length
    assert lcis.count(*pair(), **options) == len(expected)
    result = lcis.find(*pair(), **options)
    chosen = [x[i] for i in result.indices[0]]
    assert chosen in expected
    assert [y[j] for j in result.indices[1]] == chosen
    assert result.values == [values[place] for place in chosen]
    assert [[x[i] for i in r.indices[0]] for r in lcis.find_all(*pair(), **options)] == expected
    assert lcis.pairwise(dict(zip("xy", pair(), strict=True)), **options)[0, 1] == length
    most = max(len(answers(side, side, weak)[0]) for side in (x, y))
    assert lcis.similarity(*pair(), **options) == (length / most if most else 1)
    stream = lcis.Stream(held(1, y), **options)
    stream.extend(held(0, x[:3]))
    for place in x[3:]:
        stream.push(None if place is None else values[place])
    assert stream.length() == length
    if None in x:
        with pytest.raises(ValueError, match=f"missing value at index {x.index(None)}"):
            lcis.length(*pair())
    a, b = ([v for v in dict.fromkeys(side) if v is not None] for side in (x, y))
    in_b = [b.index(v) for v in a if v in b]
    order = lcis.common_order({"a": held(0, a), "b": held(1, b)})
    assert (len(order), order.shared) == (len(answers(in_b, in_b, False)[0]), len(in_b))


@pytest.mark.parametrize(
    "hold",
    [
        lambda ticks: pl.Series(ticks).cast(pl.Datetime("ns")),
        lambda ticks: pa.array(ticks, pa.timestamp("ns")),
        lambda ticks: list(pd.to_datetime(ticks)),
    ],
)
def test_nanoseconds_are_kept(hold):
    instants = np.array([1, 2, 3], "M8[ns]")
    assert lcis.find(hold([1, 2, 3]), instants).values == list(instants)


def test_days_are_their_midnights():
    days = [date(1500, 1, 1), date(2024, 1, 2)]
    assert lcis.length(days, [datetime(1500, 1, 1), datetime(2024, 1, 2)]) == 2
    assert lcis.length(pl.Series(days), np.array(["2024-01-02"], "M8[ns]")) == 1
    assert lcis.length(np.array(["2024"], "M8[Y]"), pa.array([date(2024, 1, 1)])) == 1


@pytest.mark.parametrize(
    "x",
    [
        np.ma.array([1, 9, 2], mask=[0, 1, 0]),
        pl.Series([1, None, 2]),
        nullable_with_nan([1, None, 2]),
    ],
)
def test_a_key_never_sees_a_missing_value(x):
    assert lcis.find(x, [1, 2], key=lambda v: v + 0, nan_policy="omit").indices[0] == [0, 2]
    with pytest.raises(ValueError, match="index 1"):
        lcis.length(x, [1, 2], key=lambda v: v or 0)


def test_a_key_may_give_none_a_meaning():
    assert lcis.length([None, 1], [0, 1], key=lambda v: v or 0) == 2


def test_a_stream_of_categories_goes_by_their_labels():
    stream = lcis.Stream(categorical(["S", "M", "L"]))
    stream.extend(pd.Categorical(["XS", "M"], ["XS", "M", "L"], ordered=True))
    assert stream.length() == 1
    stream.push("L")
    assert stream.length() == 2
    with pytest.raises(TypeError, match="another order"):
        stream.extend(pd.Categorical(["S"], ["L", "S"], ordered=True))


def test_mappings_of_columns_line_up_by_key():
    lists = {"a": ["p", "q"], "b": ["p", "q"]}
    assert len(lcis.common_order(lists, positions={"b": [2, 1], "a": [5, 5]})) == 2
    assert len(lcis.common_order(lists, positions={"b": [2, 1], "a": [4, 5]})) == 1


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize("call", [lcis.pairwise, lcis.common_order, lcis.length, lcis.Stream])
def test_a_frame_is_refused(frame, call):
    with pytest.raises(TypeError, match=r"frame|one dimension"):
        call(frame({"ab": [1, 2], "ba": [2, 1]}))


@pytest.mark.parametrize(
    ("x", "y", "words"),
    [
        ([NOON], [NOON.replace(tzinfo=UTC)], "zone"),
        (np.array([NOON], "M8[s]"), pl.Series([NOON.replace(tzinfo=UTC)]), "zone"),
        (np.array([NOON], "M8[ns]"), [1], "cannot be compared with int"),
        (np.array([1], "M8[s]"), np.array([1], "m8[s]"), "span"),
        (pl.Series(["S"], dtype=pl.Enum(["S", "L"])), categorical(["S"]), "same categories"),
        (categorical(["S"]), ["S"], "same categories"),
        ([frozenset("a")], [frozenset("b")], "neither equal nor in order"),
        ([(float("nan"),)], [(1.0,)], "neither equal nor in order"),
    ],
)
def test_what_has_no_common_order_is_refused(x, y, words):
    with pytest.raises(TypeError, match=words):
        lcis.length(x, y)


def test_an_hour_that_the_clock_repeats_is_ordered_by_its_instants():
    instants = [datetime(2024, 10, 27, tzinfo=UTC) + timedelta(minutes=30 * k) for k in range(5)]
    local = [instant.astimezone(ZoneInfo("Europe/Oslo")) for instant in instants]
    assert [v.hour for v in local] == [2, 2, 2, 2, 3]
    assert lcis.length(local, instants) == 5
    assert lcis.length([*local[:3], *instants[3:]], local) == 5
