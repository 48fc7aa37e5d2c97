"""The package against plain Python."""

import pickle
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcis

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
orders = st.fixed_dictionaries({"weak": st.booleans(), "decreasing": st.booleans()})
small = st.lists(st.integers(0, 5), max_size=9)
awkward_numbers = st.sampled_from(
    [-(2**70), -1.5, -0.0, False, 1, 1.0, 2**53, 2.0**53, 2**53 + 1, 2**63, 2**64 - 1, float("inf")]
)


def holds(sequence, values):
    rest = iter(sequence)
    return all(value in rest for value in values)


def every_answer(inputs, weak=False, decreasing=False):
    def in_order(a, b):
        return weak if a == b else (a < b) != decreasing

    for size in range(len(inputs[0]), 0, -1):
        found = {
            values
            for values in combinations(inputs[0], size)
            if all(in_order(a, b) for a, b in pairwise(values))
            and all(holds(s, values) for s in inputs)
        }
        if found:
            return sorted(map(list, found))
    return [[]]


def check(inputs, plain, **order):
    answers = every_answer(plain, **order)
    result = lcis.find(*inputs, **order)
    assert result.values in answers
    assert lcis.length(*inputs, **order) == len(result) == len(answers[0])
    for sequence, indices in zip(plain, result.indices, strict=True):
        assert [sequence[i] for i in indices] == result.values
        assert indices == sorted(set(indices))


@seeded
@given(st.lists(small, min_size=1, max_size=4), orders)
def test_any_number_of_inputs(inputs, order):
    check(inputs, inputs, **order)


@seeded
@given(st.lists(st.lists(awkward_numbers, max_size=7), min_size=2, max_size=2), orders)
def test_mixed_numbers_compare_as_in_python(inputs, order):
    check(inputs, inputs, **order)


@seeded
@given(st.lists(st.text("ab\0é😀\ud800", max_size=8), min_size=2, max_size=2), st.booleans())
def test_strings(texts, as_list):
    check([texts[0], list(texts[1]) if as_list else texts[1]], texts)


@seeded
@given(st.data())
def test_arrays_of_any_type_stride_and_byte_order(data):
    arrays = []
    for _ in range(2):
        dtype = np.dtype(
            data.draw(st.sampled_from("<>")) + data.draw(st.sampled_from("?bBhHiIqQefd"))
        )
        values = data.draw(
            st.lists(st.sampled_from([0, 1, 2, 100, -1, 2**53, 2**53 + 1]), max_size=12)
        )
        with np.errstate(over="ignore"):
            arrays.append(
                np.array(values, np.int64).astype(dtype)[:: data.draw(st.sampled_from([1, 2, -1]))]
            )
    check(arrays, [array.tolist() for array in arrays])


@seeded
@given(small, small, orders)
def test_counting_and_listing(x, y, order):
    answers = every_answer([x, y], **order)
    assert [result.values for result in lcis.find_all(x, y, **order)] == answers
    assert lcis.count(x, y, **order) == len(answers)


@seeded
@given(small, st.lists(st.integers(0, 40), max_size=60), orders)
def test_the_stream_at_every_prefix(x, y, order):
    stream = lcis.Stream(y, **order)
    for end, value in enumerate(x, 1):
        stream.push(value)
        assert stream.length() == len(every_answer([x[:end], y], **order)[0])


@seeded
@given(st.lists(small, max_size=4), st.lists(small, max_size=3), orders)
def test_pairwise(rows, columns, order):
    def expected(others):
        return [[len(every_answer([x, y], **order)[0]) for y in others] for x in rows]

    assert lcis.pairwise(rows, **order).tolist() == expected(rows)
    assert lcis.pairwise(rows, others=columns, **order).tolist() == expected(columns)
    alike = [[lcis.similarity(x, y, **order) for y in columns] for x in rows]
    assert lcis.pairwise(rows, columns, metric="similarity", **order).tolist() == alike
    apart = [1 - lcis.similarity(x, y, **order) for x, y in combinations(rows, 2)]
    assert lcis.pairwise(rows, metric="distance", condensed=True, **order).tolist() == apart


@seeded
@given(st.lists(st.permutations("abcdef"), min_size=2, max_size=5))
def test_common_order(lists):
    order = lcis.common_order(lists)
    as_places = [[lists[0].index(item) for item in items] for items in lists]
    assert [lists[0].index(item) for item in order.kept] in every_answer(as_places)
    assert sorted(order.kept + order.dropped) == list("abcdef")


def test_common_order_with_positions_groups_and_repeats():
    order = lcis.common_order(
        ["abcde", "abcde"],
        positions=[[1, 2, 3, 4, None], np.array([3, 2, 2, 9, 9])],
        groups=["11122", "XXXYY"],
        allow_reverse=True,
    )
    assert (order.kept, order.unplaced) == (list("abcd"), 1)
    assert (order.groups[0].names, order.groups[0].reversed) == (("1", "X"), (False, True))
    with pytest.raises(ValueError, match="list 1 has 'b' at indices 0 and 2"):
        lcis.common_order(["abc", "babc"])
    assert lcis.common_order(["abc", "babc"], repeats="any").kept == list("abc")


def test_long_streams_and_huge_counts():
    rng = np.random.default_rng(1)
    x, y = rng.integers(0, 3000, 100_000), rng.integers(0, 2500, 4000)
    stream = lcis.Stream(y)
    stream.extend(x[:20_000].astype(float))
    stream.extend(iter(x[20_000:].tolist()))
    assert stream.length() == lcis.length(x, y)
    pairs = np.arange(40_000) ^ 1
    assert lcis.count(pairs, pairs) == 2**20_000


def test_results_pickle_and_read_well():
    result = lcis.find(np.arange(100), range(100))
    order = lcis.common_order(["abc", "cab"])
    assert pickle.loads(pickle.dumps((result, order))) == (result, order)
    assert result != lcis.find([1], [1])
    assert repr(result).startswith("Result(length=100, values=[0, 1, 2, 3, ..., 97, 98, 99]")
    assert repr(order) == "CommonOrder(length=2, shared=3, kept=['a', 'b'])"


@pytest.mark.parametrize("size", [4, 400])
def test_min_length(size):
    x, y = list(range(size)), [v ^ 1 for v in range(size)]
    half = size // 2
    assert [lcis.length(x, y, min_length=least) for least in (half, half + 1)] == [half, 0]
    assert lcis.find(x, y, min_length=half + 1).indices == [[], []]
    assert lcis.pairwise([x], [x, y], min_length=half + 1).tolist() == [[size, 0]]
