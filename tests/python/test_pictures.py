import copy
import dataclasses
import pickle
import re
import weakref
from datetime import date
from decimal import Decimal
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import lcis

RANDOM = np.random.default_rng(1)
DROPPED, KEPT = "#e8821e", "#0b62a8"


def drawn(result):
    svg = result.plot().svg
    assert not re.search(r"\b(nan|inf)\b", " ".join(re.findall(r' d="([^"]*)"', svg)))
    return ElementTree.fromstring(svg)


def texts(result):
    return [element.text for element in drawn(result).findall("{*}text")]


def dots(result, colour):
    paths = [path for path in drawn(result).findall("{*}path") if path.get("stroke") == colour]
    return sum(path.get("d").count("h0") for path in paths)


def meter(size):
    values = RANDOM.random(size).cumsum() + 10
    values[size // 3] = 0
    return values


def shuffles(count, size):
    return [RANDOM.permutation(size) for _ in range(count)]


CASES = {
    "short lists": lambda: lcis.find([2, 3, 1], [2, 1, 3]),
    "nothing in common": lambda: lcis.find([1], [2]),
    "empty": lambda: lcis.find([], []),
    "short arrays": lambda: lcis.find(*shuffles(3, 50), weak=True),
    "one long input": lambda: lcis.find(RANDOM.random(50_000), decreasing=True),
    "infinities": lambda: lcis.find(np.array([-np.inf, 1e308, -1e308, 2, np.inf])),
    "huge integers": lambda: lcis.find([10**5000, 1, 10**5001]),
    "text": lambda: lcis.find(["<b>", "\ud800", "&"], ["<b>", "&"]),
    "dates": lambda: lcis.find([date(2024, 1, d) for d in (3, 1, 2)]),
    "gaps": lambda: lcis.find(pd.Series([3, None, 4, 1]), nan_policy="omit"),
    "categories": lambda: lcis.find(pd.Categorical(list("cab"), list("cba"), ordered=True)),
    "many inputs": lambda: lcis.find(*[[1, 2, 3]] * 20),
    "one of all": lambda: next(lcis.find_all([1, 0, 2])),
    "order": lambda: lcis.common_order({"<x>": "abcd", "y": "dcab"}, allow_reverse=True),
    "no shared item": lambda: lcis.common_order(["ab", "cd"]),
    "long order": lambda: lcis.common_order(shuffles(3, 9000)),
    "many groups": lambda: lcis.common_order([range(3000)] * 2, within=[np.arange(3000) // 2] * 2),
    "circle": lambda: lcis.common_order(["abcd", "cdab"], circular=True, sort_order="desc"),
    "blocks": lambda: lcis.blocks(["abcdefg", "abcgfed"], min_size=3, max_gap=1),
    "no block": lambda: lcis.blocks(["abc", "bca", "cab"]),
    "moves": lambda: lcis.moves("abcde", "bxcad"),
    "no moves": lambda: lcis.moves([], "a"),
    "moves of copies": lambda: lcis.moves(*RANDOM.integers(0, 9, (2, 200)), repeats="all"),
    "clean": lambda: lcis.clean(meter(5000), within=np.arange(5000) % 9, restart=5),
    "infinite positions": lambda: lcis.clean(
        -np.arange(3000), positions=[-np.inf, np.inf, 0] * 1000
    ),
    "items with no text": lambda: lcis.common_order([[10**5000, 1]] * 2),
    "clean of nothing": lambda: lcis.clean([]),
    "clean of gaps": lambda: lcis.clean([None, 3, np.inf, 1, 4], positions=[1, None, 2, 3, np.inf]),
    "clean of decimals": lambda: lcis.clean([Decimal("1.5"), Decimal(1), Decimal(2)]),
    "clean of text": lambda: lcis.clean("abazc", positions=pd.date_range("2024", periods=5)),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("case", CASES)
def test_every_result_has_a_picture_that_survives_pickling(case):
    result = CASES[case]()
    assert texts(result)[0]
    for same in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert same.plot().svg == result.plot().svg


def test_a_picture_shows_in_a_notebook_and_is_saved(tmp_path):
    picture = lcis.find([2, 3, 1]).plot()
    picture.save(tmp_path / "rise.svg")
    assert (tmp_path / "rise.svg").read_text() == picture._repr_svg_() == picture.svg
    with pytest.raises(ValueError, match="SVG"):
        picture.save(tmp_path / "rise.png")


@pytest.mark.parametrize("size", [7, 1500])
def test_a_subsequence_is_drawn_as_the_command_draws_it(command, size):
    inputs = RANDOM.integers(0, 500, (2, size)).tolist()
    files = [command.file("".join(f"{v}\n" for v in x), f"input {s}") for s, x in enumerate(inputs)]
    command(*files, "--plot", "x.svg")
    assert lcis.find(*inputs).plot().svg == (command.folder / "x.svg").read_text()


def test_moves_are_drawn_as_the_command_draws_them(command):
    old, new = list("abcdefg"), list("bxcagfd")
    files = command.file("\n".join(old), "old"), command.file("\n".join(new), "new")
    command("moves", *files, "--plot", "x.svg")
    paths = re.findall("<path.*", (command.folder / "x.svg").read_text())
    assert re.findall("<path.*", lcis.moves(old, new).plot().svg) == paths
    assert [path.count("M") for path in paths] == [3, 3, 2]  # Moved, staying, and the two axes.


def test_one_dropped_row_in_a_million_is_named():
    assert "index 333333" in texts(lcis.clean(meter(10**6)))


def test_a_dropped_row_that_stands_alone_is_drawn_among_thousands():
    values = np.arange(100_000.0)
    values[2:40_000:2] -= 2
    values[90_000] -= 5
    result = lcis.clean(values)
    path = next(p for p in reversed(drawn(result).findall("{*}path")) if p.get("stroke") == DROPPED)
    across = sorted(map(float, re.findall(r"M([\d.]+)", path.get("d"))))
    assert across[-1] - across[-2] > 300


def test_groups_and_lists_are_named():
    result = lcis.clean([1, 5, 0, 6, 2, 7], within=["van", "taxi"] * 3)
    assert "van: 1 of 3 dropped" in texts(result)
    assert dots(result, KEPT) == 2
    order = lcis.common_order({"fern": "ab", "moss": "ab"}, groups=[["c1"] * 2, ["LG2"] * 2])
    assert {"fern", "moss", "c1", "LG2", "a", "b"} <= set(texts(order))


def test_a_result_stays_light():
    values = RANDOM.permutation(10**6)
    result, alive = lcis.find(values), weakref.ref(values)
    before = result.plot().svg
    values[:] = 0
    del values
    assert alive() is None
    assert result.plot().svg == before
    for own in (result, lcis.clean(meter(10**6)), lcis.common_order(shuffles(2, 10**5))):
        assert len(pickle.dumps(own._sketch)) < 100_000


def test_the_sketch_is_none_of_the_fields():
    order = lcis.common_order(["ab", "ab"])
    again = lcis.CommonOrder(**vars(order))
    assert again == order
    assert "_sketch" not in dataclasses.asdict(order)
    with pytest.raises(ValueError, match="run the search again"):
        again.plot()
