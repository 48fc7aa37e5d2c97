"""`meter`, and the repairs of `clean`."""

import pickle
from datetime import datetime, timedelta, timezone

import numpy as np
import pandas as pd
import polars as pl
import pytest

import lcis


def fleet(seed):
    random = np.random.default_rng(seed)
    kwh = (900 + random.exponential(1, (200, 3)).cumsum(0)).round(2)
    kwh[120:, 1] = (kwh[120:, 1] - kwh[119, 1]).round(2)
    kwh[random.integers(5, 100, 6), random.integers(3, size=6)] = [0, 0, 0, 1e6, np.nan, 17]
    times = pd.date_range("2025-03-25", periods=200, freq="h", tz="Europe/Oslo")
    return pd.DataFrame(
        {"flat": ["a", "b", "c"] * 200, "time": times.repeat(3), "kwh": kwh.ravel()}
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "held", [lambda frame: frame, pl.from_pandas, lambda frame: frame.astype({"time": str})]
)
def test_it_answers_as_the_command_does(command, seed, held):
    frame = fleet(seed)
    theirs = command.json("meter", command.file(frame.to_csv(index=False)), "--per", "day")[
        "meters"
    ]
    for meter in theirs:
        meter["dropped"] = [line - 2 for line in meter["dropped"]]
        for event in meter["events"]:
            event["line"] -= 2
    table = held(frame)
    ours = lcis.meter(table["kwh"], positions=table["time"], within=table["flat"], per="day")
    assert ours.meters == theirs
    assert ours.use == pytest.approx(sum(meter["use"] for meter in theirs))
    assert np.flatnonzero(~ours.mask).tolist() == sorted(
        row for m in theirs for row in m["dropped"]
    )
    assert (np.isnan(ours.total) == frame.kwh.isna()).all()


def test_times_come_from_an_index_or_from_objects():
    start = datetime(2025, 1, 1, tzinfo=timezone(timedelta(hours=9)))
    times = [start + timedelta(hours=hour) for hour in range(25)]
    for result in (
        lcis.meter(pd.Series(range(50, 100, 2), times), per="day"),
        lcis.meter(range(50, 100, 2), iter(times), per="day"),
    ):
        assert result.meters[0].periods == [{"start": "2025-01-01", "use": 48, "covered": 1}]


def test_a_result_is_pickled_and_drawn():
    frame = fleet(0)
    result = lcis.meter(frame.kwh, frame.time, frame.flat)
    again = pickle.loads(pickle.dumps(result))
    assert (again.meters, again.length, again.plot().svg) == (
        result.meters,
        len(result),
        result.plot().svg,
    )
    assert "use per day" in again.plot().svg


@pytest.mark.parametrize(
    ("values", "keywords", "words"),
    [
        (["1", "2", "oops", "4"], {}, "oops"),
        (["a", "b", "c"], {}, "no numbers"),
        ([1, 2], {}, "too few"),
        ([], {}, "too few"),
        ([1, 2, 3], {"per": "day"}, "times"),
        ([1, 2, 3], {"per": "decade"}, "decade"),
        ([1, 2, 3], {"wraps_at": -1}, "positive"),
    ],
)
def test_bad_input(values, keywords, words):
    with pytest.raises(ValueError, match=words):
        lcis.meter(values, **keywords)


def test_filled():
    values = np.array([900, 10, 0, 40, 50])
    result = lcis.clean(values, positions=[0, 1, 2, 4, 5], max_rate=20)
    values[:] = 0
    result = pickle.loads(pickle.dumps(result))
    expected = {"blank": np.nan, "previous": 10, "linear": 20}
    for method, new in expected.items():
        np.testing.assert_equal(result.filled(method), [np.nan, 10, new, 40, 50])
    days = lcis.clean(["2025-01-01", "2025-01-02", "2001-01-01", "2025-01-04"]).filled("linear")
    assert days[2] == np.datetime64("2025-01-03")
    with pytest.raises(ValueError, match="no numbers"):
        lcis.clean(["b", "a"]).filled("blank")


def test_keep():
    values = [25, 10, 20, 30, 40, 50, 35, np.nan]
    assert lcis.clean(values, keep="last").dropped.tolist() == [0, 4, 5]
    both = lcis.clean(values, keep=["first", "last"], weights=[0.5] * 8)
    assert (both.dropped.tolist(), both.weight) == ([1, 2, 4, 5], 1.5)
