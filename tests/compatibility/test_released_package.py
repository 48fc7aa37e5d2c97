"""Uses every public Python name of every release, as a script of that time would. It only grows."""

import json
import pickle

import numpy as np
import pytest

import lcis

X, Y = [2, 3, 1], [2, 1, 3]


def test_searching():
    done = []
    options = lcis.Options(
        weak=True,
        decreasing=True,
        key=lambda value: -value,
        nan_policy="omit",
        threads=1,
        memory_limit=10**7,
        progress=done.append,
    )
    for algorithm in ("auto", "paper", "dense", "sparse", "threshold"):
        result = lcis.find(X, Y, algorithm=algorithm, **options)
        assert isinstance(result, lcis.Result)
        assert (len(result), list(result), result.values) == (2, [2, 3], [2, 3])
        assert result.indices == [[0, 1], [0, 2]]
    assert done[-1] == 1
    assert pickle.loads(pickle.dumps(result)) == result
    assert (lcis.length(X), lcis.length(X, Y, nan_policy="raise"), lcis.length(X, Y, X)) == (
        2,
        2,
        2,
    )
    assert (lcis.count(X, Y), list(lcis.find_all(X, Y))) == (1, [result])
    assert lcis.pairwise([X, Y]).tolist() == [[2, 2], [2, 2]]
    assert lcis.pairwise([X], [Y, [1]], client=None, block_size=8).tolist() == [[2, 1]]
    stream = lcis.Stream(Y, weak=False)
    stream.push(2)
    stream.extend([3, 1])
    assert stream.length() == 2
    assert lcis.__version__


def test_ordering():
    order = lcis.common_order(
        ["abcc", "cbad"],
        positions=[[1, 2, 3, 4], [1, 2, 3, 4]],
        groups=["1111", "xxxx"],
        allow_reverse=True,
        repeats="drop",
        threads=1,
        memory_limit=10**7,
        progress=None,
    )
    assert isinstance(order, lcis.CommonOrder)
    assert (len(order), order.kept, order.dropped, order.shared) == (2, ["a", "b"], [], 2)
    assert (order.absent, order.unplaced, order.repeated) == (1, 0, 1)
    group = lcis.OrderGroup(("1", "x"), (False, True), ["a", "b"], [], [[0, 1], [2, 1]])
    assert order == lcis.CommonOrder([group], 1, 0, 1) == pickle.loads(pickle.dumps(order))
    assert (group.names, group.reversed, group.indices[1]) == (("1", "x"), (False, True), [2, 1])
    assert (group.kept, group.dropped) == (["a", "b"], [])
    assert len(lcis.common_order(["aba", "ba"], repeats="any")) == 2
    assert len(lcis.common_order(["ab", "ab"], repeats="error")) == 2


def assert_same(got, wanted):
    """Equal values may differ in type, but then their reprs differ too."""
    assert repr(got) == repr(wanted)


def test_types_of_results():
    for x in (X, np.array(X)):
        result = lcis.find(x, Y)
        assert_same((result.values, result.indices), ([2, 3], [[0, 1], [0, 2]]))
        assert_same((lcis.length(x, Y), lcis.count(x, Y), lcis.similarity(x, Y)), (2, 1, 1.0))
        order = lcis.common_order([x, Y], groups=[np.zeros(3, int)] * 2)
        assert_same((order.kept, order.dropped, order.groups[0].names), ([2, 3], [1], (0, 0)))
        assert_same((order.shared, order.absent, order.weight), (3, 0, None))
    assert_same(lcis.Stream(Y).length(), 0)
    assert_same(lcis.pairwise([X, Y]).dtype, np.dtype(np.int64))
    assert_same(lcis.pairwise([X, Y], metric="distance").dtype, np.dtype(np.float64))
    assert isinstance(lcis.__version__, str)


def test_results_of_pandas_are_plain():
    pd = pytest.importorskip("pandas")
    assert json.dumps(lcis.find(pd.Series([1, 2])).values) == "[1, 2]"
    assert json.dumps(lcis.common_order([pd.Index([1.5, 2])] * 2).kept) == "[1.5, 2.0]"


def test_later_keywords():
    assert lcis.length(X, Y, min_length=3, memory_limit=1e9) == 0
    assert lcis.pairwise({"x": X, "y": [2]}, metric="similarity", condensed=True).tolist() == [0.5]
    assert lcis.pairwise([X], others=[Y], metric="length").tolist() == [[2]]


def test_blocks():
    keywords = lcis.ListOptions(
        positions=[[1, 2, 3], [1, 2, 3]],
        sort_order=["asc", "desc"],
        groups=["111", "222"],
        within=["qqq", "qqq"],
        match=["az", "by", "cx"],
        weights=[1, 2, 4],
        circular=False,
        repeats="each",
        threads=1,
        memory_limit=1e7,
        progress=None,
    )
    found = lcis.blocks(["abc", "xyz"], min_size=2, max_gap=3, **keywords)
    block = lcis.Block(("1", "2"), (False, False), list("abc"), [[0, 1, 2], [2, 1, 0]], "q", 7.0)
    assert found == lcis.Blocks([block], [], 0, 0, 0) == pickle.loads(pickle.dumps(found))
    assert_same(vars(found.blocks[0]), vars(block))
    assert_same((len(found), len(block), found.shared, found.weight), (3, 3, 3, 7.0))
    order = lcis.common_order(["abc", "xyz"], min_size=2, **keywords)
    assert_same((order.weight, order.groups[0].within), (7.0, "q"))


def test_cleaning():
    columns = {"positions": [1, 2, 3, 4], "within": "pppp", "weights": [1, 1, 1, 1]}
    rules = {"strict": True, "decreasing": False, "min_rate": 0, "max_rate": 9, "restart": 2}
    found = lcis.clean(
        [5, 0, 6, None], threads=1, memory_limit=1e7, progress=None, **columns, **rules
    )
    assert_same((len(found), found.length, found.weight), (2, 2, 2.0))
    arrays = found.mask, found.dropped, found.missing, found.restarts, found.groups[0].dropped
    assert_same([own.tolist() for own in arrays], [[True, False, True, True], [1], [3], [], [1]])
    assert_same((found.groups[0].names, found.groups[0].length), (("p",), 2))
    assert isinstance(found, lcis.Cleaned)
    assert isinstance(found.groups[0], lcis.CleanedGroup)
    assert len(lcis.clean([2, 1], tolerance=1)) == 2


def test_moves():
    found = lcis.moves("abc", "BCA", key=str.lower, weights=[1, 1, 1], repeats="all")
    step = lcis.Step(op="move", id="a", from_=0, to=2, after="c", item="A")
    assert_same(
        vars(found),
        vars(lcis.Moves(steps=[step], length=2, removed=0, inserted=0, moved=1, weight=2.0)),
    )


def test_pictures(tmp_path):
    lists = ["ab", "ab"]
    for result in (
        lcis.find(X),
        lcis.clean(X),
        lcis.moves(X, Y),
        lcis.common_order(lists),
        lcis.blocks(lists),
    ):
        picture = result.plot()
        picture.save(tmp_path / "x.svg")
        assert isinstance(picture, lcis.Picture)
        assert (tmp_path / "x.svg").read_text("utf-8") == picture.svg


def test_errors():
    for error, call in [
        (ValueError, lambda: lcis.length([float("nan")])),
        (ValueError, lambda: lcis.common_order(["aa", "a"])),
        (TypeError, lambda: lcis.length([1, "a"])),
        (MemoryError, lambda: lcis.length(range(10**5), range(10**5), memory_limit=1)),
    ]:
        with pytest.raises(error):
            call()
