"""Uses every public Python name of every release, as a script of that time would. It only grows."""

import pickle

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
