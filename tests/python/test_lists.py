"""blocks, and the keywords that it shares with common_order."""

import pickle

import pytest

import lcis


def test_blocks():
    found = lcis.blocks(["abcdefgz", "zabcgfedy"], min_size=3, max_gap=1)
    assert [(block.kept, block.reversed, block.indices[1]) for block in found.blocks] == [
        (list("defg"), (False, True), [7, 6, 5, 4]),
        (list("abc"), (False, False), [1, 2, 3]),
    ]
    assert (len(found), found.shared, found.dropped, found.absent) == (7, 8, ["z"], 1)
    assert pickle.loads(pickle.dumps(found)) == found


def test_ids_match_by_equality_and_not_by_hash():
    assert hash(-1) == hash(-2)
    assert lcis.common_order([[-1, -2, 1, (3,)], [-2, -1, 1.0, (3,)]]).shared == 4
    assert lcis.common_order([[-1, "a"], [-2, "a"]]).kept == ["a"]
    with pytest.raises(TypeError, match="unhashable"):
        lcis.common_order([[{1}, {2}], [{1}, {2}]])


@pytest.mark.parametrize(
    ("lists", "keywords", "kept"),
    [
        (["abcd", "cdab"], {"circular": True}, "abcd"),
        (["abc", "cab"], {"weights": [1, 1, 2.5]}, "c"),
        (["aba", "abaa"], {"repeats": "each"}, "aba"),
        (["abc", "xyz"], {"match": ["ax", "bx", "by", "cz"]}, "abc"),
        (
            ["abc", "abc"],
            {"positions": [[1, 2, 3], [9, 8, 7]], "sort_order": ["asc", "desc"]},
            "abc",
        ),
        (["abcab", "ababc"], {"within": [[1, 1, 1, 2, 2], [2, 2, 1, 1, 1]]}, "abcab"),
    ],
)
def test_keywords(lists, keywords, kept):
    assert lcis.common_order(lists, **keywords).kept == list(kept)
    assert set(kept) <= {
        i for b in lcis.blocks(lists, min_size=1, **keywords).blocks for i in b.kept
    }


@pytest.mark.parametrize(
    "keywords",
    [{"weights": [1, -1]}, {"weights": [1]}, {"match": ["a"]}, {"max_gap": -1}, {"min_size": 0}],
)
def test_bad_keywords(keywords):
    with pytest.raises(ValueError, match=r"weight|match|max_gap|min_size"):
        lcis.blocks(["ab", "ab"], **keywords)
