"""Threads, signals, fork and Dask."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from linecache import getline

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import lcis

LONG = np.random.default_rng(1).integers(0, 1000, (2, 1_000_000))


@pytest.mark.parametrize("algorithm", ["auto", "paper", "dense", "sparse", "threshold"])
def test_ctrl_c_stops_one_long_pair(algorithm):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job inherits SIG_IGN.
    # The timer's thread can send the signal only because the call releases the GIL.
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        lcis.find(*LONG, weak=True, algorithm=algorithm)


def test_ctrl_c_stops_pairwise_with_the_papers_loop():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        lcis.pairwise(LONG, algorithm="paper", threads=1)


@pytest.mark.parametrize(
    "call",
    [lcis.length, lambda words: lcis.common_order([words] * 10, repeats="drop")],
    ids=["ranked", "numbered"],
)
def test_signals_are_heard_while_strings_are_converted(call):
    words = [f"{v:x}" for v in LONG[0, :300_000] * 1000 + LONG[1, :300_000]]
    heard = []

    def listen(_number, frame):
        heard.append((frame.f_code, frame.f_lineno))

    previous = signal.signal(signal.SIGVTALRM, listen)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.002, 0.002)
    call(words)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, previous)
    # Were the call that converts them deaf, its line would be heard of once at the most.
    lines = [getline(code.co_filename, line) for code, line in heard]
    assert sum("convert(joined)" in line for line in lines) > 3


def test_progress():
    seen = []
    lcis.length(*LONG[:, :30_000], progress=seen.append)
    assert seen == sorted(seen)
    assert seen[0] < seen[-1] == 1
    with pytest.raises(ZeroDivisionError):
        lcis.length(*LONG, progress=lambda _: 1 / 0)


def test_after_fork():
    x, y = LONG[:, :20_000]
    expected = lcis.find(x, y, threads=4)
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert pool.submit(lcis.find, x, y, threads=4).result(60) == expected


def test_dask_survives_the_loss_of_a_worker():
    sequences = list(np.random.default_rng(2).integers(0, 50, (240, 300)))
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        victims = list(client.run(os.getpid).values())[:1]
        killed_at = []

        def kill_a_worker(fraction):
            if fraction > 0.2 and victims:
                os.kill(victims.pop(), signal.SIGKILL)
                killed_at.append(fraction)

        matrix = lcis.pairwise(
            sequences, client=client, block_size=19, weak=True, progress=kill_a_worker
        )
        between = lcis.pairwise(sequences[:30], sequences, client=client, key=lambda v: -v)
    assert 0.2 < killed_at[0] < 0.3
    assert np.array_equal(matrix, lcis.pairwise(sequences, weak=True))
    assert np.array_equal(between, lcis.pairwise(sequences[:30], sequences, decreasing=True))


def test_dask_cleans_each_group_on_some_worker():
    random = np.random.default_rng(3)
    table = pd.DataFrame({"car": random.integers(0, 9, 3000), "day": np.arange(3000)})
    table["km"] = np.where(random.random(3000) < 0.02, 0, 100 + table.day)

    def keep_good_rows(part):
        return part[lcis.clean(part.km, within=part.car, positions=part.day).mask]

    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster),
    ):
        parts = dd.from_pandas(table, npartitions=5).shuffle("car")
        kept = parts.map_partitions(keep_good_rows, meta=parts).compute()
    assert 2900 < len(kept) < 3000
    assert kept.sort_index().equals(keep_good_rows(table))


def test_a_dask_series_is_a_column():
    series = dd.from_pandas(pd.DataFrame({"v": [1, 9, 2, 3]}), npartitions=2)["v"]
    assert list(lcis.clean(series).dropped) == [1]
    assert lcis.length(series, [1, 2, 3]) == 3
